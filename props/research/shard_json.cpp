#include "props/research/shard_json.h"

#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/foreign.h"
#include "props/research/provenance.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

constexpr std::uint64_t shard_version = 1;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json identity_of(const props::Campaign& campaign) {
  const props::Options& options = campaign.setting.options;
  const Language language = campaign.language();
  std::vector<std::string_view> features;
  for (const Feature feature : language.features.list()) features.push_back(name_of(feature));
  Json identity{{"commit", built_commit()},
                {"generation", props::generation},
                {"seed", campaign.seed},
                {"count", campaign.count},
                {"strategy", name_of(campaign.strategy())},
                {"keep_going", campaign.keep_going},
                {"target", campaign.setting.target->name()},
                {"mutant", options.mutant},
                {"sequential", options.booleans == Booleans::sequential},
                {"collector", options.collector},
                {"memory", or_null(options.memory)},
                {"fuel", or_null(options.fuel)},
                {"registers", or_null(options.registers)},
                {"unoptimised", options.unoptimised},
                {"features", features},
                {"ints", {language.ints.min, language.ints.max}}};
  if (options.optimise) identity["optimise"] = true;
  for (const props::Label& label : campaign.setting.subject->identity())
    identity[label.key] = match(label.value, [](const auto& value) { return Json(value); });
  // As it reads back, so that a command with bytes that are no UTF-8 equals itself.
  return parse_json(json_line(identity));
}

std::vector<std::int64_t> ints_in(const Fields& fields, const std::string& key) {
  return props::read_values(join(fields.words(key), " "));
}

void read_shortages(const Fields& fields, props::Options& options) {
  if (fields.has("memory")) options.memory = fields.count("memory");
  if (fields.has("registers")) options.registers = fields.count("registers");
  options.unoptimised = fields.words("unoptimised");
}

props::Campaign read_campaign(const Fields& identity) {
  const props::Strategy strategy = props::strategy_named(identity.text("strategy"));
  const std::vector<std::int64_t> ints = ints_in(identity, "ints");
  if (ints.size() != 2) throw InputError("'ints' must be the least and the most");
  props::Campaign campaign{.setting = {&props::target_named(identity.text("target")), {}},
                           .features = {},
                           .literals = {ints[0], ints[1]},
                           .seed = identity.count("seed"),
                           .count = identity.count("count"),
                           .size = strategy.size,
                           .keep_going = identity.truth("keep_going"),
                           .generator = strategy.generator,
                           .oracles = strategy.oracles};
  for (const std::string& name : identity.words("features")) campaign.features.add(feature_named(name));
  props::Options& options = campaign.setting.options;
  if (!identity.text("mutant").empty()) options.mutant = props::mutant_named(identity.text("mutant")).second.name;
  options.booleans = identity.truth("sequential") ? Booleans::sequential : Booleans::strict;
  options.collector = identity.truth("collector");
  options.optimise = identity.has("optimise") && identity.truth("optimise");
  if (identity.has("fuel")) options.fuel = identity.count("fuel");
  read_shortages(identity, options);
  props::require_offered(*campaign.setting.target, options);
  campaign.setting.subject = props::stand_in_for(
      [&](const std::string& key) { return identity.has(key) ? std::optional(identity.text(key)) : std::nullopt; });
  return campaign;
}

/// The value of an enum that `name_of` gives this name, among those up to `last`.
template <class Kind>
Kind kind_named(const std::string& name, Kind last) {
  for (std::size_t i = 0; i <= static_cast<std::size_t>(last); ++i) {
    if (name_of(static_cast<Kind>(i)) == name) return static_cast<Kind>(i);
  }
  throw InputError(fmt::format("this epl knows no '{}'", name));
}

template <class Kind>
std::map<Kind, std::uint64_t> counts_by_name(const Fields& fields, Kind last) {
  std::map<Kind, std::uint64_t> counts;
  for (const std::string& name : fields.keys()) counts[kind_named(name, last)] = fields.count(name);
  return counts;
}

props::Counterexample read_counterexample(const Fields& fields, bool is_in_result) {
  const Fields shown = fields.object("failure");
  props::Counterexample found{
      fields.text("text"),
      {kind_named(shown.text("kind"), props::Failure::Kind::accepted), std::nullopt, shown.text("command"),
       shown.text("subject"), shown.text("reference"), shown.text("machine"), shown.words("instructions"),
       props::Input{ints_in(shown, "input"), shown.text("stdin")}},
      fields.count("tokens_before"),
      fields.count("tokens"),
      fields.count("shrink_calls"),
      fields.truth("fully_shrunk"),
      fields.count("index"),
      fields.has("fault") ? fields.text("fault") : ""};
  if (!found.text.ends_with('\n')) throw InputError("the 'text' of a counterexample must end with a line break");
  props::Failure& failure = found.failure;
  const std::vector<std::string_view> lines = split(found.text, '\n');
  if (const std::uint64_t line = shown.has("line") ? shown.count("line") : 0; line > 0 && line <= lines.size())
    failure.at = position_at(static_cast<std::size_t>(lines[line - 1].data() - found.text.data()));
  read_shortages(shown, failure.options);
  if (shown.has("stage")) failure.stage = shown.text("stage");
  failure.standard_error = shown.text("stderr");
  failure.is_in_result = is_in_result;
  if (fields.has("source")) {
    failure.source = fields.text("source");
    failure.source_stdin = fields.text("source_stdin");
  }
  return found;
}

}  // namespace

Json shard_json(const props::Campaign& campaign, const props::CampaignResult& result) {
  return {{"format_version", shard_version},
          {"part", name_of(campaign.shard.value())},
          {"failing_indices", result.failing_indices},
          {"campaign", identity_of(campaign)}};
}

props::Tally CampaignShards::read_tally(const Fields& output) {
  const Fields runs = output.object("runs");
  props::Tally tally{.programs = output.count("programs"),
                     .inconclusive = output.count("inconclusive"),
                     .disagreeing = output.count("disagreeing"),
                     .runs = runs.count("total"),
                     .normal_runs = runs.count("normal"),
                     .errors = counts_by_name(runs.object("errors"), ErrorKind::machine),
                     .unchecked = counts_by_name(runs.object("unchecked"), ErrorKind::machine),
                     .limits = counts_by_name(runs.object("limits"), Limit::dialect),
                     .tight_runs = runs.count("tight"),
                     .tight_limits = runs.count("tight_limits"),
                     .obligations = output.count("obligations"),
                     .unknown_obligations = output.count("unknown_obligations"),
                     .solver_calls = output.count("solver_calls"),
                     .calls = runs.count("calls"),
                     .timed_out_saying = runs.text("time_out_stderr")};
  if (campaign_->oracles.validation) {
    const Fields counts = output.object("validation");
    tally.validations = {counts.count("proved"), counts.count("refuted"), counts.count("bounded"),
                         counts.count("unknown")};
  }
  tally.activity.steps = runs.count("machine_steps");
  const Fields events = runs.object("events");
  for (const std::string& name : events.keys())
    tally.activity.events[*event_names_.insert(name).first] = events.count(name);
  const Fields features = output.object("features");
  for (const std::string& name : features.keys())
    tally.features.at(static_cast<std::size_t>(feature_named(name))) = features.count(name);
  const std::vector<std::string_view> names = campaign_->setting.target->instructions(campaign_->setting.options);
  for (std::size_t i = 0; i < names.size(); ++i)
    tally.activity.instructions[i] = !names[i].empty() && output.object("instructions").truth(std::string(names[i]));
  return tally;
}

void CampaignShards::add(const Source& file) {
  if (trim(file.text()).empty()) throw InputError(fmt::format("'{}' is empty; run its shard again", file.name()));
  const Json object = parse_json(file.text());
  try {
    const Fields output(object);
    if (!output.has("shard") || !output.has("verdict"))
      throw InputError("it is neither the --json output of a campaign with --shard, nor an experiment's results");
    const Fields shard = output.object("shard");
    for (const Fields& versioned : {output, shard}) versioned.require_version("a campaign's shard", shard_version);
    const Fields identity = shard.object("campaign");
    if (!campaign_) {
      campaign_ = read_campaign(identity);
      identity_ = json_line(object["shard"]["campaign"]);
    } else if (const std::optional<std::string> differs = identity.difference_from(Fields(parse_json(identity_)))) {
      throw InputError(fmt::format("it is of another campaign than '{}': {}", shards_[0].file.name, *differs));
    }
    props::CampaignResult result{read_tally(output), {}, output.amount("seconds"), output.truth("interrupted")};
    result.calls = output.has("calls") ? output.count("calls") : result.tally.calls;
    for (const Json& each : output.list("counterexamples"))
      result.counterexamples.push_back(read_counterexample(Fields(each), result.calls > 0));
    for (const std::int64_t index : ints_in(shard, "failing_indices"))
      result.failing_indices.push_back(static_cast<std::uint64_t>(index));
    // A stored shard may say `agree` though most of its programs went unjudged.
    const bool thinly_agrees =
        output.text("verdict") == "agree" && result.tally.disagreeing == 0 && result.tally.judged() > 0;
    if (output.count("seed") != campaign_->seed ||
        (output.text("verdict") != name_of(result.verdict()) && !thinly_agrees))
      throw InputError("its 'seed' or its 'verdict' contradicts the rest of it");
    shards_.push_back({{file.name(), props::shard_named(shard.text("part"))}, std::move(result)});
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot merge '{}': {}", file.name(), error.what()));
  }
}

std::optional<std::string> CampaignShards::difference_from(const props::Campaign& own) const {
  return Fields(identity_of(own)).difference_from(Fields(parse_json(identity_)));
}

}  // namespace epl::experiments
