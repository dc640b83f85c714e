epl_library(proofs
  SOURCES prover.cpp solver.cpp am/addresses.cpp am/claims.cpp am/symbolic_machine.cpp
  USES epl::retrieve
  PRIVATE PkgConfig::z3)
