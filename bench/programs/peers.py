#!/usr/bin/env python3
"""peers.py NAME ROUNDS: the three EPL programs, command for command, with local variables."""
import sys


def sieve(rounds: int) -> int:
    composite, primes = [False] * 100000, 0
    while rounds > 0:
        i = 0
        while i < 100000:
            composite[i] = False
            i = i + 1
        primes = 0
        i = 2
        while i < 100000:
            if not composite[i]:
                primes = primes + 1
                j = i + i
                while j < 100000:
                    composite[j] = True
                    j = j + i
            i = i + 1
        rounds = rounds - 1
    return primes


def fibonacci(n: int) -> int:
    if n < 2:
        return n
    return fibonacci(n - 1) + fibonacci(n - 2)


def calls(rounds: int) -> int:
    value = 0
    while rounds > 0:
        value = fibonacci(24)
        rounds = rounds - 1
    return value


def matrix(rounds: int) -> int:
    a = [[i - 2 * j for j in range(61)] for i in range(61)]
    c = [[0] * 61 for _ in range(61)]
    while rounds > 0:
        i = 1
        while i <= 60:
            j = 1
            while j <= 60:
                total, k = 0, 1
                while k <= 60:
                    total = total + a[i][k] * a[k][j]
                    k = k + 1
                c[i][j] = total
                j = j + 1
            i = i + 1
        rounds = rounds - 1
    return c[7][11]


if __name__ == "__main__":
    print({"sieve": sieve, "calls": calls, "matrix": matrix}[sys.argv[1]](int(sys.argv[2])))
