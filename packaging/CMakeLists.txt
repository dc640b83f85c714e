# What a user of the installed project, or of FetchContent, gets. docs/install.md describes it.
include(campaign.cmake)

if(NOT PROJECT_IS_TOP_LEVEL AND NOT EPL_INSTALL)
  # A user of the library alone need not wait for the command. epl_add_campaign asks for it again.
  set_target_properties(epl epl_experiments PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(NOT EPL_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set_target_properties(epl PROPERTIES EXPORT_NAME command)
set_target_properties(epl_public PROPERTIES EXPORT_NAME epl)
install(TARGETS epl epl_public EXPORT epl INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
foreach(part support syntax semantics machine compiler retrieve proofs props)
  set_target_properties(epl_${part} PROPERTIES EXPORT_NAME ${part})
  install(TARGETS epl_${part} EXPORT epl ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/epl)
endforeach()
install(DIRECTORY ${EPL_PUBLIC_INCLUDE}/epl TYPE INCLUDE)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/epl)
write_basic_package_version_file(eplConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT epl NAMESPACE epl:: FILE eplTargets.cmake DESTINATION ${cmake_folder})
install(FILES eplConfig.cmake campaign.cmake ${CMAKE_CURRENT_BINARY_DIR}/eplConfigVersion.cmake
        DESTINATION ${cmake_folder})

add_custom_command(OUTPUT epl.1.gz DEPENDS epl make-man-page VERBATIM
  COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/make-man-page $<TARGET_FILE:epl> epl.1.gz)
add_custom_target(man_page ALL DEPENDS epl.1.gz)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/epl.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME epl)
install(FILES ../README.md ../LICENSE ../CITATION.cff TYPE DOC)
install(FILES ../LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY ../docs ../examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The epl contributors")
set(CPACK_PACKAGE_DESCRIPTION "A reference semantics, random programs, shrinking and Z3 proofs for translators of EPL.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, librapidcheck-dev, libz3-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, fp-compiler, libgtest-dev, python3")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)

epl_command_tests(packaging.Installed tests/test_packaging.py Installed large)
