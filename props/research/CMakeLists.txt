find_package(Boost 1.74 REQUIRED)
find_file(EPL_D3 d3.min.js PATHS /usr/share/nodejs/d3/dist NO_DEFAULT_PATH REQUIRED DOC "D3 5, as one script")
find_file(EPL_D3_LICENCE NAMES copyright LICENSE PATHS /usr/share/doc/node-d3 NO_DEFAULT_PATH REQUIRED
          DOC "The licence of D3, which each report repeats")

set(here ${CMAKE_CURRENT_SOURCE_DIR})
file(GLOB page ${here}/report/page/*)
add_custom_command(OUTPUT page_template.cpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -DPAGE=${here}/report/page -DD3=${EPL_D3} -DD3_LICENCE=${EPL_D3_LICENCE}
                           -DOUT=page_template.cpp -P ${here}/report/embed.cmake
  DEPENDS ${page} ${EPL_D3} report/embed.cmake)

# The commit is looked up again when git's HEAD has moved, or the code that is measured has changed.
execute_process(COMMAND git rev-parse --path-format=absolute --git-path logs/HEAD WORKING_DIRECTORY ${here}
                OUTPUT_VARIABLE head_log OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT EXISTS "${head_log}")
  set(head_log "")
endif()
add_custom_command(OUTPUT built_commit.cpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION} -DOUT=built_commit.cpp
                           -P ${here}/commit.cmake
  DEPENDS commit.cmake ${head_log} epl_props epl_proofs epl_retrieve epl_compiler epl_machine epl_semantics epl_syntax)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/page_template.cpp ${CMAKE_CURRENT_BINARY_DIR}/built_commit.cpp)
set_source_files_properties(${generated} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

epl_library(experiments
  SOURCES csv.cpp experiment.cpp export_file.cpp journal.cpp json_fields.cpp plan.cpp plan_file.cpp provenance.cpp
          results.cpp shard_json.cpp trial.cpp statistics/statistics.cpp
          report/analysis.cpp report/report.cpp report/report_json.cpp report/state_view.cpp report/walkthrough.cpp
          ${generated}
  USES epl::props
  PRIVATE Boost::headers nlohmann_json::nlohmann_json Threads::Threads)

epl_tests(experiments SOURCES tests/statistics_test.cpp USES epl::experiments)
