# A project of its own that tests its translator with epl. docs/install.md explains it.
cmake_minimum_required(VERSION 3.25)
project(my_translator LANGUAGES CXX)

set(EPL_GIT_URL "" CACHE STRING "Where to fetch epl from. Without it, epl must be installed.")
if(EPL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(epl GIT_REPOSITORY ${EPL_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(epl)
else()
  find_package(epl 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)
enable_testing()

# As a function, in a GoogleTest suite
add_executable(my_translator_test my_translator.cpp my_translator_test.cpp)
target_link_libraries(my_translator_test PRIVATE epl::epl GTest::gtest_main)
add_test(NAME property COMMAND my_translator_test)

# As a command
add_executable(my_translator my_translator.cpp main.cpp)
target_link_libraries(my_translator PRIVATE epl::epl)
epl_add_campaign(campaign TRANSLATOR my_translator COUNT 100 FLAGS --language procedures --without procedures,constants)
