# docs/architecture.md says what each folder is for. Each includes only those before it.
epl_library(props
  SOURCES targets/am.cpp targets/am_views.cpp targets/display.cpp targets/register.cpp targets/register_stages.cpp
          targets/target.cpp
          check/expectation.cpp check/failure.cpp check/inputs.cpp check/lock_step.cpp check/oracles.cpp
          check/own_translator.cpp check/run_counter.cpp check/subject.cpp check/tally.cpp
          generate/blocks.cpp generate/calls.cpp generate/commands.cpp generate/dynamic_data.cpp
          generate/expressions.cpp generate/model.cpp generate/padding.cpp generate/places.cpp generate/policy.cpp
          generate/probes.cpp generate/swarm.cpp generate/types.cpp generate/breaches.cpp generate/liveness.cpp generate/masks.cpp
          shrink/candidates.cpp shrink/commands.cpp shrink/declarations.cpp shrink/names.cpp shrink/routines.cpp
          shrink/same_failure.cpp shrink/shrink.cpp shrink/traits.cpp shrink/types.cpp shrink/values.cpp
          shrink/short_names.cpp shrink/without.cpp shrink/combining.cpp shrink/few_calls.cpp shrink/pairs.cpp
          shrink/slices.cpp
          foreign/black_box.cpp foreign/caller.cpp foreign/process.cpp foreign/runner.cpp foreign/translators.cpp
          foreign/trials.cpp foreign/dialect_detours.cpp foreign/dialect_runner.cpp foreign/dialect_shrinking.cpp
          foreign/dialect_asking.cpp foreign/printed_ints.cpp foreign/refusing.cpp foreign/calling_pursuit.cpp
          foreign/packs/fixed_forms.cpp foreign/packs/in_a_dialect.cpp foreign/packs/joining.cpp
          foreign/packs/settling.cpp
          foreign/detection/capacities.cpp foreign/detection/detection.cpp foreign/detection/framing.cpp
          foreign/detection/interview.cpp foreign/detection/lines.cpp foreign/detection/messages.cpp
          foreign/detection/numbers.cpp foreign/detection/opening.cpp foreign/detection/questions.cpp
          foreign/detection/reading.cpp foreign/detection/spellings.cpp foreign/detection/summary.cpp
          foreign/detection/survey.cpp foreign/detection/traps.cpp
          campaign/batches.cpp campaign/campaign.cpp campaign/counterexample.cpp campaign/grouping.cpp
          campaign/header.cpp campaign/merge.cpp campaign/property.cpp campaign/rc_programs.cpp campaign/search.cpp
          campaign/shard.cpp campaign/strategy.cpp
  USES epl::proofs rapidcheck
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads)
target_include_directories(epl_props PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

add_subdirectory(check/proof)
add_subdirectory(generate/fit)
add_subdirectory(generate/themes)
add_subdirectory(research)

epl_tests(props SOURCES tests/commutation_test.cpp tests/few_calls_test.cpp tests/foreign_test.cpp
          tests/generator_test.cpp tests/own_fault_test.cpp USES epl::props)
epl_tests(detection SOURCES tests/detection_test.cpp USES epl::props)
epl_tests(large SOURCES tests/breaches_test.cpp tests/liveness_test.cpp tests/phrases_test.cpp tests/strategies_test.cpp USES epl::props LABEL large)
epl_tests(campaign SOURCES tests/campaigns.cpp tests/lemmas.cpp USES epl::props rapidcheck_gtest LABEL campaign)
epl_tests(mutant SOURCES tests/mutants.cpp USES epl::props LABEL mutant)

if(EPL_TESTS)
  # What was found may be a wrapper, which would take longer to start than the compiler takes to run.
  execute_process(COMMAND ${Python3_EXECUTABLE} -c "import sys; print(sys.executable, end='')" OUTPUT_VARIABLE python)
  target_compile_definitions(detection_tests PRIVATE EPL_PYTHON="${python}")
  file(GLOB regressions CONFIGURE_DEPENDS regressions/*.epl)
  foreach(file ${regressions})
    cmake_path(GET file STEM name)
    add_test(NAME regression.${name} COMMAND ${CMAKE_COMMAND} -DEPL=$<TARGET_FILE:epl> -DFILE=${file}
                                             -P ${PROJECT_SOURCE_DIR}/cmake/regression.cmake)
    set_tests_properties(regression.${name} PROPERTIES LABELS regression)
  endforeach()
endif()
