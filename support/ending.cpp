#include "support/ending.h"

#include "support/match.h"

namespace epl {

std::string_view name_of(ErrorKind kind) {
  constexpr std::array names{"bounds", "division",      "overflow", "nil",       "variant",
                             "input",  "uninitialised", "dangling", "no-result", "machine"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(Limit limit) {
  constexpr std::array names{"fuel", "memory", "depth", "output", "time", "capacity", "dialect"};
  return names.at(static_cast<std::size_t>(limit));
}

std::string_view outcome_of(const Ending& ending) {
  return match(
      ending, [](Normal) { return "ok"; }, [](ErrorKind) { return "error"; }, [](Limit) { return "limit"; },
      [](const Stuck&) { return "stuck"; });
}

std::string describe(const Ending& ending) {
  constexpr std::array limits{"runs out of fuel (--fuel sets it)",
                              "overflows its stack, heap or store (--memory enlarges the AM's)",
                              "reaches the limit on the depth of calls (200,000) or of waiting operands",
                              "reaches the limit of 64 MiB of output",
                              "waits for a command beyond --timeout",
                              "meets a limit of the command's own",
                              "does what its dialect leaves open"};
  return match(
      ending, [](Normal) -> std::string { return "ends normally"; },
      [](ErrorKind kind) { return "stops with the error " + std::string(name_of(kind)); },
      [&](Limit limit) -> std::string { return limits.at(static_cast<std::size_t>(limit)); },
      [](const Stuck& stuck) { return "is stuck: " + stuck.reason; });
}

}  // namespace epl
