# cmake -DSOURCE=… -DVERSION=… -DOUT=… -P commit.cmake
# Writes the definition of built_commit(), which provenance.h declares.

if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=* WORKING_DIRECTORY ${SOURCE}
                  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit)
  set(commit "version ${VERSION}")
endif()
file(WRITE ${OUT} "#include \"props/research/provenance.h\"\n"
                  "std::string_view epl::experiments::built_commit() { return \"${commit}\"; }\n")
