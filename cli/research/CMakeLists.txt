epl_sources(epl commands.cpp experiment.cpp merge.cpp optional_files.cpp report.cpp shard_json.cpp)
target_link_libraries(epl PRIVATE epl::experiments)
# It alone needs the heavy header of CLI11.
set_source_files_properties(optional_files.cpp TARGET_DIRECTORY epl PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

epl_command_tests(cli.Experiments ../tests/test_research.py Experiments unit)
epl_command_tests(cli.Shards ../tests/test_research.py Shards unit)
# Debian's Selenium is installed for Debian's Python, which need not be the first on the path.
if(EXISTS /etc/debian_version)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()
epl_command_tests(cli.Page ../tests/test_report_page.py Page large)
