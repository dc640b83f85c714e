# cmake -DEPL=… -DFILE=… -P regression.cmake
# A counterexample for a mutant must still fail under it. With the true translator, every one must agree.

function(expect status command)
  execute_process(COMMAND ${EPL} ${command} ${FILE} RESULT_VARIABLE found)
  if(NOT found EQUAL status)
    message(FATAL_ERROR "epl ${command} exits with ${found}, not ${status}")
  endif()
endfunction()

file(STRINGS ${FILE} mutant REGEX "^// mutant: ")
if(mutant)
  expect(1 replay)
else()
  expect(0 replay)
endif()
expect(0 check)
