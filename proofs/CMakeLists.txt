epl_library(proofs
  SOURCES prover.cpp solver.cpp am/addresses.cpp am/claims.cpp am/symbolic_machine.cpp
  USES epl::retrieve
  PRIVATE PkgConfig::z3)
epl_tests(proofs SOURCES tests/am_test.cpp USES epl::proofs PkgConfig::z3)
