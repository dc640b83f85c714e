add_executable(epl campaigns.cpp checking.cpp converting.cpp foreign_flags.cpp inputs.cpp interrupt.cpp json.cpp
                   loading.cpp main.cpp progress.cpp running.cpp saving.cpp settings.cpp summary.cpp
                   parser/command.cpp parser/read_flags.cpp)
target_link_libraries(epl PRIVATE epl::props CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(epl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(epl PRIVATE EPL_VERSION="${PROJECT_VERSION}")
epl_settings(epl)
# A campaign is a tenth faster with this allocator. A sanitizer brings its own.
find_library(EPL_TCMALLOC tcmalloc_minimal)
if(EPL_TCMALLOC AND NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize" AND PROJECT_IS_TOP_LEVEL)
  target_link_libraries(epl PRIVATE ${EPL_TCMALLOC})
endif()
add_executable(epl::command ALIAS epl)

add_subdirectory(proving)
add_subdirectory(research)

epl_command_tests(cli.Commands tests/test_cli.py Commands unit)
epl_command_tests(cli.Large tests/test_cli.py Large large)
epl_command_tests(cli.Files tests/test_files.py Files large)
epl_command_tests(cli.NothingIsLost tests/test_files.py NothingIsLost unit)
epl_command_tests(cli.Limits tests/test_files.py Limits large)
epl_command_tests(foreign.WaysIn tests/test_foreign.py WaysIn large)
epl_command_tests(foreign.Misbehaviour tests/test_foreign.py Misbehaviour unit)
epl_command_tests(foreign.Earned tests/test_verdicts.py Earned unit)
epl_command_tests(foreign.NoWorkIsLost tests/test_verdicts.py NoWorkIsLost large)
epl_command_tests(foreign.Pascal tests/test_foreign.py Pascal large)
epl_command_tests(foreign.Example tests/test_foreign.py Example large)
epl_command_tests(foreign.Faults tests/test_foreign.py Faults mutant)
if(EPL_TESTS)
  set_tests_properties(foreign.Faults foreign.Example PROPERTIES COST 100)  # the longest, so they start first
endif()
epl_command_tests(manual tests/test_manual.py Manual large)
epl_command_tests(sources tests/test_sources.py Sources unit)
