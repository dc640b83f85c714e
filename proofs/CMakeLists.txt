epl_library(proofs
  SOURCES places.cpp proof.cpp prover.cpp solver.cpp am/addresses.cpp am/claims.cpp am/symbolic_machine.cpp
          display/addresses.cpp display/claims.cpp display/symbolic_machine.cpp
          register/addresses.cpp register/claims.cpp
  USES epl::retrieve
  PRIVATE PkgConfig::z3)
epl_tests(proofs SOURCES tests/am_test.cpp tests/display_test.cpp USES epl::proofs PkgConfig::z3)
