epl_library(compiler
  SOURCES mutant.cpp am/emit.cpp am/symbol_table.cpp am/translate_blocks.cpp am/translate_commands.cpp
          am/translate_expressions.cpp am/translate_variables.cpp am/update.cpp am/mutants/addresses.cpp
          am/mutants/catalogue.cpp am/mutants/control.cpp am/mutants/expressions.cpp am/mutants/hard.cpp
          am/mutants/optimisations.cpp am/mutants/storage.cpp am/optimiser/calls.cpp am/optimiser/dead_stores.cpp
          am/optimiser/optimiser.cpp am/optimiser/ranges.cpp am/optimiser/ranges_loops.cpp am/optimiser/survey.cpp
          display/emit.cpp display/expressions.cpp display/mutants.cpp display/scopes.cpp display/statements.cpp
          register/allocator.cpp register/dictionary.cpp register/mc.cpp register/mutants.cpp
          register/translate_commands.cpp register/translate_expressions.cpp
  USES epl::syntax epl::machine)

# The retrieve relation alone sees the semantic domains, so no translator can link to the reference.
epl_library(retrieve
  SOURCES am/retrieve.cpp am/retrieve_frames.cpp am/retrieve_heap.cpp am/retrieve_layout.cpp
          display/retrieve.cpp display/retrieve_layout.cpp register/retrieve.cpp
  USES epl::compiler epl::semantics)

epl_tests(compiler SOURCES tests/am_test.cpp tests/display_test.cpp tests/optimiser_test.cpp tests/register_test.cpp
          USES epl::compiler)
