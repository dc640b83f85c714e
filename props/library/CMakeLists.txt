epl_sources(epl_props property.cpp)
target_include_directories(epl_props PUBLIC ${PROJECT_SOURCE_DIR}/include)
add_library(epl::epl ALIAS epl_props)

epl_tests(library SOURCES ${PROJECT_SOURCE_DIR}/examples/library/my_translator_test.cpp
                          ${PROJECT_SOURCE_DIR}/examples/library/my_translator.cpp
                  USES epl::epl)
