add_executable(epl campaigns.cpp checking.cpp flags.cpp interrupt.cpp json.cpp loading.cpp main.cpp running.cpp
                   summary.cpp)
target_link_libraries(epl PRIVATE epl::props CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(epl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(flags.cpp PROPERTIES COMPILE_DEFINITIONS EPL_VERSION="${PROJECT_VERSION}")
epl_settings(epl)
