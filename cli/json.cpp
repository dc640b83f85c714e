#include "cli/json.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "props/research/shard_json.h"
#include "support/match.h"

namespace epl::cli::json {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

void write(const Json& value) { fmt::print("{}\n", value.dump(-1, ' ', false, Json::error_handler_t::replace)); }

void write_object(Json object) {
  object["format_version"] = format_version;
  write(object);
}

Json to_json(const semantics::Observed& observed);

Json to_json(const std::vector<semantics::NamedValue>& values) {
  // The names differ, so this spares the object a search for each.
  Json object = Json::object();
  auto& entries = static_cast<Json::object_t::Container&>(object.get_ref<Json::object_t&>());
  entries.reserve(values.size());
  for (const semantics::NamedValue& each : values) entries.emplace_back(each.name, to_json(each.value));
  return object;
}

Json to_json(const semantics::Observed& observed) {
  return match(
      observed.value,
      [](semantics::ObservedPointer pointer) {
        return pointer == semantics::ObservedPointer::nil ? Json() : Json("pointer");
      },
      [](const std::vector<semantics::Observed>& elements) {
        Json list = Json::array();
        for (const semantics::Observed& element : elements) list.push_back(to_json(element));
        return list;
      },
      [](const std::vector<semantics::NamedValue>& fields) { return to_json(fields); },
      [](auto plain) { return Json(plain); });
}

Json to_json(const Ending& ending, const std::string& output, std::uint64_t steps) {
  Json object{{"outcome", outcome_of(ending)}, {"error", nullptr}, {"output", output}, {"steps", steps}};
  match(
      ending, [](Normal) {}, [&](ErrorKind kind) { object["error"] = name_of(kind); },
      [&](Limit limit) { object["limit"] = name_of(limit); },
      [&](const Stuck& stuck) { object["reason"] = stuck.reason; });
  return object;
}

Json line_of(const std::optional<Position>& at, const Source& source) {
  return at ? Json(source.line_number(*at)) : Json();
}

Json to_json(const props::Failure& failure, const Source& source) {
  return {{"kind", name_of(failure.kind)},
          {"line", line_of(failure.at, source)},
          {"command", failure.command},
          {"subject", failure.subject},
          {"reference", failure.reference},
          {"machine", failure.machine},
          {"instructions", failure.instructions},
          {"input", failure.input.values},
          {"stdin", failure.input.standard_input},
          {"memory", failure.options.memory ? Json(*failure.options.memory) : Json()},
          {"registers", failure.options.registers ? Json(*failure.options.registers) : Json()},
          {"unoptimised", failure.options.unoptimised},
          {"stage", failure.stage.empty() ? Json() : Json(failure.stage)},
          {"stderr", failure.standard_error}};
}

/// With the program in the user's language, if the failure has one.
Json with_source(Json object, const props::Failure& failure) {
  if (!failure.source.empty()) object.update({{"source", failure.source}, {"source_stdin", failure.source_stdin}});
  return object;
}

Json to_json(const props::Counterexample& found) {
  return with_source({{"program", found.program()},
                      {"text", found.text},
                      {"tokens", found.tokens},
                      {"tokens_before", found.tokens_before},
                      {"shrink_calls", found.shrink_calls},
                      {"fully_shrunk", found.fully_shrunk},
                      {"failure", to_json(found.failure, Source("", found.text))}},
                     found.failure);
}

template <class Key>
Json by_name(const std::map<Key, std::uint64_t>& counts) {
  Json object = Json::object();
  for (const auto& [key, count] : counts) object[std::string(name_of(key))] = count;
  return object;
}

Json to_json(const props::Tally& tally) {
  Json events = Json::object();
  for (const auto& [event, count] : tally.activity.events) events[std::string(event)] = count;
  return {{"total", tally.runs},
          {"normal", tally.normal_runs},
          {"errors", by_name(tally.errors)},
          {"unchecked", by_name(tally.unchecked)},
          {"limits", by_name(tally.limits)},
          {"tight", tally.tight_runs},
          {"tight_limits", tally.tight_limits},
          {"machine_steps", tally.activity.steps},
          {"calls", tally.calls},
          {"time_out_stderr", tally.timed_out_saying},
          {"events", events}};
}

Json to_json(const FileCheck& check) {
  const props::Checked& checked = check.checked;
  const Json object{{"verdict", name_of(verdict_of(checked.tally))},
                    {"file", check.source.name()},
                    {"runs", to_json(checked.tally)},
                    {"failure", checked.failure ? to_json(*checked.failure, check.source) : Json()}};
  return checked.failure ? with_source(object, *checked.failure) : object;
}

}  // namespace

void print(const semantics::Run& run) {
  Json object = to_json(*run.ending, run.output, run.steps);
  object["store"] = is<Normal>(*run.ending) ? to_json(run.values) : Json();
  write_object(std::move(object));
}

void print(const props::ListingRun& run) {
  Json object = to_json(run.ending, run.output, run.steps);
  object.update(to_json(run.state));
  write_object(std::move(object));
}

void print_listing(const std::string& listing, const std::string& symbols) {
  write_object({{"listing", listing}, {"symbols", symbols}});
}

void print_converted(std::string_view form, const std::string& program) {
  write_object({{"form", form}, {"program", program}});
}

void print_check(const FileCheck& check) { write_object(to_json(check)); }

void print_replay(const std::vector<FileCheck>& checks, props::Verdict verdict) {
  Json files = Json::array();
  for (const FileCheck& check : checks) files.push_back(to_json(check));
  write_object({{"verdict", name_of(verdict)}, {"files", files}});
}

void print_proof(std::string_view verdict, const proofs::Report& report, const Source& source,
                 const std::string& reason) {
  write_object({{"verdict", verdict},
                {"obligations", report.proved},
                {"unknown_obligations", report.unknown},
                {"solver_calls", report.solver_calls},
                {"line", line_of(report.refutation ? report.refutation->at : std::nullopt, source)},
                {"reason", reason.empty() ? Json() : Json(reason)}});
}

void print_shrunk(props::Verdict verdict, const props::Counterexample* counterexample) {
  Json object{{"verdict", name_of(verdict)}};
  if (counterexample != nullptr) object.update(to_json(*counterexample));
  write_object(std::move(object));
}

void print_generated(std::uint64_t seed, std::string_view key, const std::vector<std::string>& items) {
  write_object({{"seed", seed}, {key, items}});
}

void print_campaign(const props::Campaign& campaign, const props::CampaignResult& result, props::Verdict verdict,
                    const std::vector<SavedFiles>& saved) {
  const props::Tally& tally = result.tally;
  Json counterexamples = Json::array();
  for (const props::Counterexample& found : result.counterexamples) {
    const auto& [file, source_file] = saved.at(counterexamples.size());
    counterexamples.push_back({{"file", file ? Json(file->string()) : Json()},
                               {"index", found.index},
                               {"fault", found.fault.empty() ? Json() : Json(found.fault)}});
    counterexamples.back().update(to_json(found));
    if (source_file) counterexamples.back()["source_file"] = source_file->string();
  }
  Json features = Json::object();
  for (const Feature feature : usable(campaign.language().features).list()) {
    features[std::string(name_of(feature))] = tally.features.at(static_cast<std::size_t>(feature));
  }
  Json instructions = Json::object();
  const std::vector<std::string_view> names = campaign.setting.target->instructions(campaign.setting.options);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!names[i].empty()) instructions[std::string(names[i])] = tally.activity.instructions[i];
  }
  Json object{{"verdict", name_of(verdict)},
              {"seed", campaign.seed},
              {"target", campaign.setting.target->name()},
              {"strategy", name_of(campaign.strategy())},
              {"programs", tally.programs},
              {"inconclusive", tally.inconclusive},
              {"disagreeing", tally.disagreeing},
              {"judged", tally.judged()},
              {"calls", result.calls},
              {"obligations", tally.obligations},
              {"unknown_obligations", tally.unknown_obligations},
              {"solver_calls", tally.solver_calls},
              {"seconds", result.seconds},
              {"interrupted", result.interrupted},
              {"runs", to_json(tally)},
              {"features", features},
              {"instructions", instructions},
              {"counterexamples", counterexamples}};
  if (!result.breakdown.empty()) object["broken"] = result.breakdown;
  if (campaign.oracles.validation) {
    const auto [proved, refuted, bounded, unknown] = tally.validations;
    object["validation"] = {{"proved", proved}, {"refuted", refuted}, {"bounded", bounded}, {"unknown", unknown}};
  }
  if (campaign.shard) object["shard"] = experiments::shard_json(campaign, result);
  write_object(std::move(object));
}

void print_mutants(std::span<const props::Target* const> targets) {
  Json list = Json::array();
  for (const props::Target* target : targets) {
    for (const MutantInfo& mutant : target->mutants()) {
      list.push_back({{"name", mutant.name},
                      {"target", target->name()},
                      {"class", name_of(mutant.kind)},
                      {"description", mutant.description}});
    }
  }
  write(list);
}

}  // namespace epl::cli::json
