epl_sources(epl prove.cpp report.cpp)

epl_command_tests(cli.Prove ../tests/test_prove.py Prove validation)
epl_command_tests(cli.SecondOpinion ../tests/test_prove.py SecondOpinion validation)
if(EPL_TESTS)
  set_tests_properties(cli.SecondOpinion PROPERTIES SKIP_REGULAR_EXPRESSION "skipped=")
endif()
