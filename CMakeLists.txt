cmake_minimum_required(VERSION 3.25)
project(epl VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Shows whether a translator is correct")

option(EPL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EPL_INSTALL "Install the command and the library" ${PROJECT_IS_TOP_LEVEL})
option(EPL_WERROR "Treat warnings as errors" OFF)
option(EPL_UNITY "Compile each library as one unit: faster from scratch, slower after a small edit" ON)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(epl_z3 REQUIRED IMPORTED_TARGET z3)

include(cmake/parts.cmake)

# In the order of their dependencies. docs/architecture.md says what each may include.
foreach(folder support syntax semantics machine compiler proofs props include cli)
  add_subdirectory(${folder})
endforeach()

add_subdirectory(packaging)

if(EPL_TESTS)
  add_subdirectory(bench)
  add_subdirectory(fuzz)
  add_test(NAME layers COMMAND ${PROJECT_SOURCE_DIR}/scripts/check-layers)
  set_tests_properties(layers PROPERTIES LABELS unit)
endif()
