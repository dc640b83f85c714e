epl_library(props
  SOURCES campaign.cpp commutation.cpp counterexample.cpp counterexample_header.cpp failure.cpp gen.cpp lock_step.cpp
          tally.cpp target.cpp targets/am.cpp
          generator/blocks.cpp generator/calls.cpp generator/commands.cpp generator/dynamic_data.cpp
          generator/expressions.cpp generator/model.cpp generator/places.cpp generator/swarm.cpp generator/types.cpp
          shrinker/candidates.cpp shrinker/commands.cpp shrinker/declarations.cpp shrinker/edits.cpp
          shrinker/names.cpp shrinker/routines.cpp shrinker/shrink.cpp shrinker/types.cpp shrinker/values.cpp
  USES epl::proofs rapidcheck
  PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
