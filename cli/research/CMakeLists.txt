epl_sources(epl commands.cpp experiment.cpp merge.cpp report.cpp)
target_link_libraries(epl PRIVATE epl::experiments)

epl_command_tests(cli.Experiments ../tests/test_research.py Experiments large)
epl_command_tests(cli.Shards ../tests/test_research.py Shards large)
# Debian's Selenium is installed for Debian's Python, which need not be the first on the path.
if(EXISTS /etc/debian_version)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()
epl_command_tests(cli.Page ../tests/test_report_page.py Page large)
