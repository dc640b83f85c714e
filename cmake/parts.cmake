# How a folder becomes a library, and its tests/ a test program.

if(EPL_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
endif()

# Much of the time for a file goes into the headers and the templates that all files share. So a target is compiled, and
# linted, as one unit. These folders are units of their own, which keeps each unit short enough to share the cores evenly.
function(epl_group target)
  foreach(source ${ARGN})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE relative)
    set(group all)
    if(relative MATCHES "^(props/generate|cli/parser)/")
      string(MAKE_C_IDENTIFIER ${CMAKE_MATCH_1} group)
    endif()
    set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# epl_sources(TARGET file…) adds the files of a subdirectory to its folder's target.
function(epl_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  epl_group(${target} ${ARGN})
endfunction()

function(epl_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # A fused multiply-add would round differently on the two paths.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wno-missing-field-initializers
                                           -ffp-contract=off
                                           $<$<BOOL:${EPL_WERROR}>:-Werror>)
  # GCC 12 reports both of these falsely, inside std::string and std::variant.
  target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>")
  # GCC would copy two fields that were just written as one vector, which has to wait for both writes.
  target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>")
  target_link_libraries(${target} PRIVATE fmt::fmt)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${EPL_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  epl_group(${target} ${sources})
endfunction()

# epl_library(NAME SOURCES file… [USES library…] [PRIVATE library…])
function(epl_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;PRIVATE")
  add_library(epl_${name} STATIC ${arg_SOURCES})
  add_library(epl::${name} ALIAS epl_${name})
  target_include_directories(epl_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(epl_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
  epl_settings(epl_${name})
endfunction()

# epl_tests(NAME SOURCES file… USES library… [LABEL label])
function(epl_tests name)
  if(NOT EPL_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL" "SOURCES;USES")
  if(NOT arg_LABEL)
    set(arg_LABEL unit)
  endif()
  add_executable(${name}_tests ${arg_SOURCES})
  target_link_libraries(${name}_tests PRIVATE ${arg_USES} GTest::gtest_main)
  target_compile_definitions(${name}_tests PRIVATE EPL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The time goes into the libraries, so optimising the tests would only slow the build.
  target_compile_options(${name}_tests PRIVATE -O0)
  epl_settings(${name}_tests)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS ${arg_LABEL})
endfunction()

# epl_command_tests(NAME FILE SUITE LABEL) runs one suite of a Python test of the command.
function(epl_command_tests name file suite label)
  if(EPL_TESTS)
    cmake_path(ABSOLUTE_PATH file)
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E env EPL=$<TARGET_FILE:epl> ${Python3_EXECUTABLE} -B ${file} ${suite})
    set_tests_properties(${name} PROPERTIES LABELS ${label})
  endif()
endfunction()
