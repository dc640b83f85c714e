epl_library(proofs
  SOURCES solver/solver.cpp
          addresses/cache.cpp addresses/places.cpp addresses/proof.cpp addresses/prover.cpp
          addresses/am/addresses.cpp addresses/am/claims.cpp addresses/am/symbolic_machine.cpp
          addresses/display/addresses.cpp addresses/display/claims.cpp addresses/display/symbolic_machine.cpp
          addresses/register/addresses.cpp addresses/register/claims.cpp
          logic/decider.cpp logic/linear.cpp logic/real.cpp logic/term.cpp logic/valuation.cpp logic/witnesses.cpp
          symbolic/flow.cpp symbolic/flow_calls.cpp symbolic/machine.cpp symbolic/memory.cpp symbolic/path.cpp
          symbolic/semantics_expressions.cpp symbolic/semantics_places.cpp symbolic/semantics_steps.cpp
          machines/am.cpp machines/am_arithmetic.cpp machines/display.cpp machines/register.cpp
          relations/am.cpp relations/am_preamble.cpp relations/display.cpp relations/frames.cpp relations/register.cpp
          validation/attempt.cpp validation/attempt_claims.cpp validation/piece.cpp validation/search.cpp
          validation/simulation.cpp validation/trace.cpp
  USES epl::retrieve
  PRIVATE PkgConfig::epl_z3)
epl_tests(proofs SOURCES tests/am_test.cpp tests/display_test.cpp tests/lemma_test.cpp tests/logic_test.cpp
                         tests/solver_test.cpp
          USES epl::proofs PkgConfig::epl_z3)
epl_tests(theorem SOURCES theorems/arrays.cpp theorems/frames.cpp theorems/records.cpp USES epl::proofs PkgConfig::epl_z3
          LABEL proofs)
