#include "cli/proving/report.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "support/text.h"

namespace epl::cli {
namespace {

std::string verdict_as_text(const props::Validation& result, const Source& source) {
  using Verdict = props::Validation::Verdict;
  if (result.verdict == Verdict::proved) {
    return fmt::format("proved: for all inputs and runs of any length, given enough memory ({} in {})\n",
                       counted(result.obligations, "obligation"), counted(result.pieces, "piece"));
  }
  const std::string gap = result.reason ? source.render(*result.reason, "not proved") : "";
  if (result.failure) return fmt::format("refuted\n{}{}", explain(*result.failure, source), gap);
  return fmt::format("{}: there is no proof, and no difference in {}\n{}", name_of(result.verdict),
                     counted(result.runs, "run"), gap);
}

}  // namespace

std::string validation_as_text(const props::Validation& result, const Source& source) {
  std::string text = verdict_as_text(result, source);
  if (result.layout.empty()) return text;
  text += result.verdict == props::Validation::Verdict::proved ? "layout:\n" : "layout, as far as it was guessed:\n";
  std::size_t width = 0;
  for (const symbolic::Whereabouts& each : result.layout) width = std::max(width, each.name.size());
  for (const auto& [at, name, place] : result.layout)
    text += fmt::format("  line {:<3} {:<{}}  {}\n", source.line_number(at), name, width, place);
  return text;
}

std::string validation_as_json(const props::Validation& result, const Source& source) {
  using Json = nlohmann::ordered_json;
  const std::optional<Position> at = result.reason    ? result.reason->at
                                     : result.failure ? result.failure->at
                                                      : std::nullopt;
  const std::string difference = result.failure ? explain(*result.failure, source) : "";
  Json object{{"verdict", name_of(result.verdict)},
              {"obligations", result.obligations},
              {"unknown_obligations", result.verdict == props::Validation::Verdict::unknown ? 1 : 0},
              {"solver_calls", result.solver_calls},
              {"pieces", result.pieces},
              {"runs", result.runs},
              {"line", at ? Json(source.line_number(*at)) : Json()},
              {"reason", result.reason    ? Json(result.reason->message)
                         : result.failure ? Json(difference)
                                          : Json()}};
  if (result.failure) {
    object["input"] = result.failure->input.values;
    object["stdin"] = result.failure->input.standard_input;
    object["difference"] = difference;
  }
  for (const auto& [declared, name, place] : result.layout)
    object["layout"].push_back({{"name", name}, {"line", source.line_number(declared)}, {"place", place}});
  object["format_version"] = 1;
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace epl::cli
