epl_library(props
  SOURCES campaign.cpp commutation.cpp comparison.cpp counterexample.cpp counterexample_header.cpp failure.cpp gen.cpp
          language.cpp lock_step.cpp run_counter.cpp tally.cpp target.cpp
          targets/am.cpp targets/display.cpp targets/register.cpp targets/register_stages.cpp
          generator/blocks.cpp generator/calls.cpp generator/commands.cpp generator/dynamic_data.cpp
          generator/expressions.cpp generator/model.cpp generator/places.cpp generator/swarm.cpp generator/types.cpp
          shrinker/candidates.cpp shrinker/commands.cpp shrinker/declarations.cpp shrinker/edits.cpp
          shrinker/names.cpp shrinker/routines.cpp shrinker/shrink.cpp shrinker/types.cpp shrinker/values.cpp
          batches.cpp campaign_shards.cpp programs.cpp shard.cpp strategy.cpp
          guidance/coverage.cpp guidance/guide.cpp oracles/judge.cpp oracles/result.cpp
  USES epl::proofs rapidcheck
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads)

foreach(part experiments faults foreign library validation)
  add_subdirectory(${part})
endforeach()

epl_tests(props SOURCES tests/commutation_test.cpp tests/foreign_test.cpp tests/generator_test.cpp
          tests/own_fault_test.cpp USES epl::props)
epl_tests(large SOURCES tests/phrases_test.cpp tests/strategies_test.cpp USES epl::props LABEL large)
epl_tests(campaign SOURCES tests/campaigns.cpp tests/lemmas.cpp USES epl::props rapidcheck_gtest LABEL campaign)
epl_tests(mutant SOURCES tests/mutants.cpp USES epl::props LABEL mutant)

if(EPL_TESTS)
  file(GLOB regressions CONFIGURE_DEPENDS regressions/*.epl)
  foreach(file ${regressions})
    cmake_path(GET file STEM name)
    add_test(NAME regression.${name} COMMAND ${CMAKE_COMMAND} -DEPL=$<TARGET_FILE:epl> -DFILE=${file}
                                             -P ${PROJECT_SOURCE_DIR}/cmake/regression.cmake)
    set_tests_properties(regression.${name} PROPERTIES LABELS regression)
  endforeach()
endif()
