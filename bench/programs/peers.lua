-- lua peers.lua NAME ROUNDS: the three EPL programs, command for command, with local variables.
local programs = {}

function programs.sieve(rounds)
  local composite, primes = {}, 0
  while rounds > 0 do
    local i = 0
    while i < 100000 do
      composite[i] = false
      i = i + 1
    end
    primes = 0
    i = 2
    while i < 100000 do
      if not composite[i] then
        primes = primes + 1
        local j = i + i
        while j < 100000 do
          composite[j] = true
          j = j + i
        end
      end
      i = i + 1
    end
    rounds = rounds - 1
  end
  return primes
end

local function fibonacci(n)
  if n < 2 then return n end
  return fibonacci(n - 1) + fibonacci(n - 2)
end

function programs.calls(rounds)
  local value = 0
  while rounds > 0 do
    value = fibonacci(24)
    rounds = rounds - 1
  end
  return value
end

function programs.matrix(rounds)
  local a, c = {}, {}
  for i = 1, 60 do
    a[i], c[i] = {}, {}
    for j = 1, 60 do a[i][j] = i - 2 * j end
  end
  while rounds > 0 do
    local i = 1
    while i <= 60 do
      local j = 1
      while j <= 60 do
        local sum, k = 0, 1
        while k <= 60 do
          sum = sum + a[i][k] * a[k][j]
          k = k + 1
        end
        c[i][j] = sum
        j = j + 1
      end
      i = i + 1
    end
    rounds = rounds - 1
  end
  return c[7][11]
end

print(programs[arg[1]](math.tointeger(arg[2])))
