epl_library(semantics
  SOURCES environment.cpp meaning_blocks.cpp meaning_commands.cpp meaning_expressions.cpp meaning_types.cpp
          meaning_watched.cpp observable.cpp operators.cpp state.cpp store.cpp
  USES epl::syntax)
epl_tests(semantics SOURCES tests/meaning_test.cpp USES epl::semantics)
