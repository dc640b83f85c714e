# The stable interface. A user's own translator may well have a syntax/ast.h, so users get copies under epl/ and never
# see our folders.
set(EPL_PUBLIC_INCLUDE ${PROJECT_BINARY_DIR}/include CACHE INTERNAL "")
foreach(header include/epl/property.h syntax/ast.h syntax/box.h syntax/dialect.h syntax/name.h support/source.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${header})
  file(READ ${PROJECT_SOURCE_DIR}/${header} text)
  string(REPLACE "#include \"" "#include \"epl/" text "${text}")
  string(REPLACE "include/epl/" "" name ${header})
  file(CONFIGURE OUTPUT ${EPL_PUBLIC_INCLUDE}/epl/${name} CONTENT "@text@" @ONLY)
endforeach()

add_library(epl_public INTERFACE)
add_library(epl::epl ALIAS epl_public)
target_include_directories(epl_public INTERFACE $<BUILD_INTERFACE:${EPL_PUBLIC_INCLUDE}>)
target_compile_features(epl_public INTERFACE cxx_std_20)
target_link_libraries(epl_public INTERFACE $<LINK_ONLY:epl::props> rapidcheck)

epl_tests(library SOURCES ${PROJECT_SOURCE_DIR}/examples/library/my_translator_test.cpp
                          ${PROJECT_SOURCE_DIR}/examples/library/my_translator.cpp
                  USES epl::epl)
if(EPL_TESTS)
  # The tests of the packages link and run it. Here it is compiled and linted with the rest.
  add_library(library_example OBJECT ${PROJECT_SOURCE_DIR}/examples/library/main.cpp)
  target_link_libraries(library_example PRIVATE epl::epl)
  epl_settings(library_example)
endif()
