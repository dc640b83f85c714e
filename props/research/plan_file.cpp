// An experiment file is a JSON object whose keys are the flags of `epl experiment`.
#include <fmt/core.h>

#include <algorithm>

#include "props/research/json_fields.h"
#include "props/research/plan.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

constexpr std::uint64_t experiment_file_version = 1;

void take_over(const Fields& fields, Request& request) {
  if (fields.has("format") && fields.text("format") != "epl-experiment")
    throw InputError(fmt::format("this is a file of the format '{}', and no experiment file", fields.text("format")));
  if (fields.has("format_version")) fields.require_version("an experiment file", experiment_file_version);
  std::vector<std::string> known{"format", "format_version"};
  const auto take = [&]<class Value>(const std::string& key, Value& value, auto read) {
    known.push_back(key);
    if (!fields.has(key)) return;
    Value written = (fields.*read)(key);
    if (value == Value{}) value = std::move(written);
  };
  take("target", request.target, &Fields::text);
  take("mutants", request.mutants, &Fields::words);
  take("generators", request.generators, &Fields::words);
  take("oracles", request.oracles, &Fields::words);
  take("sizes", request.sizes, &Fields::words);
  take("cross", request.cross, &Fields::truth);
  take("prove", request.prove, &Fields::truth);
  take("trials", request.trials, &Fields::count);
  take("count", request.count, &Fields::count);
  take("seed", request.seed, &Fields::count);
  take("language", request.language, &Fields::text);
  take("without", request.without, &Fields::words);
  for (const std::string& key : fields.keys()) {
    if (std::ranges::count(known, key) != 0) continue;
    const std::string near = suggestion(key, known);
    throw InputError(
        fmt::format("there is no key '{}'{}", key, near.empty() ? "; the keys are: " + join(known, ", ") : near));
  }
}

}  // namespace

Request with_file(Request request, const Source& file) {
  const Json object = parse_json(file.text());
  try {
    take_over(Fields(object), request);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.name(), error.what()));
  }
  return request;
}

}  // namespace epl::experiments
