add_executable(epl campaigns.cpp checking.cpp converting.cpp flags.cpp interrupt.cpp json.cpp loading.cpp main.cpp
                   running.cpp summary.cpp)
target_link_libraries(epl PRIVATE epl::props CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(epl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(epl PRIVATE EPL_VERSION="${PROJECT_VERSION}")
epl_settings(epl)

if(EPL_TESTS)
  foreach(suite Commands Large)
    add_test(NAME cli.${suite} COMMAND ${CMAKE_COMMAND} -E env EPL=$<TARGET_FILE:epl>
                                       ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tests/test_cli.py ${suite})
  endforeach()
  set_tests_properties(cli.Commands PROPERTIES LABELS unit)
  set_tests_properties(cli.Large PROPERTIES LABELS large)
endif()
