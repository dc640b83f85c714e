epl_library(fuzz SOURCES readers.cpp USES epl::experiments PRIVATE nlohmann_json::nlohmann_json)
epl_tests(fuzz SOURCES tests/findings_test.cpp USES epl::fuzz)

# Only Clang can link it.
add_executable(fuzzer EXCLUDE_FROM_ALL fuzzer.cpp)
target_link_libraries(fuzzer PRIVATE epl::fuzz)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
epl_settings(fuzzer)
