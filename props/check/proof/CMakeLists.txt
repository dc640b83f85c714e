epl_sources(epl_props refuter.cpp validation.cpp)

epl_tests(validation SOURCES tests/agreement_test.cpp tests/damage.cpp tests/exhaustion_test.cpp tests/foreign_test.cpp
                             tests/layouts.cpp tests/listings_test.cpp
                             tests/rewriting.cpp tests/soundness_test.cpp tests/tiny_programs.cpp tests/verdict_test.cpp
          USES epl::props LABEL validation)
