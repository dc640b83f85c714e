epl_sources(epl_props errors.cpp facts.cpp rewrites.cpp sizes.cpp sketch.cpp spelling.cpp themes.cpp values.cpp)
epl_tests(themes SOURCES tests/themes_test.cpp USES epl::props LABEL large)
