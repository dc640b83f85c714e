add_executable(epl campaigns.cpp checking.cpp converting.cpp foreign_flags.cpp  interrupt.cpp json.cpp loading.cpp main.cpp
                   running.cpp summary.cpp parser/command.cpp parser/read_flags.cpp)
target_link_libraries(epl PRIVATE epl::props CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(epl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(epl PRIVATE EPL_VERSION="${PROJECT_VERSION}")
epl_settings(epl)

add_subdirectory(proving)
add_subdirectory(research)

epl_command_tests(cli.Commands tests/test_cli.py Commands unit)
epl_command_tests(cli.Large tests/test_cli.py Large large)
epl_command_tests(foreign.WaysIn tests/test_foreign.py WaysIn large)
epl_command_tests(foreign.Misbehaviour tests/test_foreign.py Misbehaviour unit)
epl_command_tests(foreign.Pascal tests/test_foreign.py Pascal large)
epl_command_tests(foreign.Example tests/test_foreign.py Example large)
epl_command_tests(foreign.Faults tests/test_foreign.py Faults mutant)
epl_command_tests(manual tests/test_manual.py Manual large)
