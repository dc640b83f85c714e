epl_library(proofs
  SOURCES solver/solver.cpp
          addresses/cache.cpp addresses/places.cpp addresses/proof.cpp addresses/prover.cpp
          addresses/am/addresses.cpp addresses/am/claims.cpp
          addresses/display/addresses.cpp addresses/display/claims.cpp addresses/display/fragment.cpp
          addresses/register/addresses.cpp addresses/register/claims.cpp
          logic/decider.cpp logic/linear.cpp logic/real.cpp logic/term.cpp logic/valuation.cpp logic/witnesses.cpp
          logic/substitution.cpp
          symbolic/footprints.cpp symbolic/homeless.cpp symbolic/layout.cpp symbolic/layout_check.cpp
          symbolic/flow.cpp symbolic/flow_calls.cpp symbolic/machine.cpp symbolic/memory.cpp symbolic/path.cpp
          symbolic/semantics_expressions.cpp symbolic/semantics_places.cpp symbolic/semantics_steps.cpp
          machines/am.cpp machines/am_arithmetic.cpp machines/display.cpp machines/register.cpp
          relations/am.cpp relations/am_preamble.cpp relations/display.cpp relations/frames.cpp relations/register.cpp
          validation/attempt.cpp validation/attempt_claims.cpp validation/piece.cpp validation/search.cpp
          validation/attempt_apart.cpp validation/attempt_roots.cpp validation/candidates.cpp validation/inlining.cpp
          validation/invariant.cpp validation/knowledge.cpp validation/liveness.cpp validation/simulation.cpp
          validation/trace.cpp validation/validate.cpp validation/view.cpp validation/whereabouts.cpp
          inference/alignment.cpp inference/am_scanner.cpp inference/display_scanner.cpp inference/equations.cpp
          inference/infer.cpp inference/source_tokens.cpp inference/stack_scan.cpp
  USES epl::retrieve
  PRIVATE PkgConfig::epl_z3)
epl_tests(proofs SOURCES tests/am_test.cpp tests/display_test.cpp tests/layout_test.cpp tests/lemma_test.cpp
                         tests/logic_test.cpp tests/solver_test.cpp
          USES epl::proofs PkgConfig::epl_z3)
epl_tests(theorem SOURCES theorems/arrays.cpp theorems/frames.cpp theorems/records.cpp USES epl::proofs PkgConfig::epl_z3
          LABEL proofs)
