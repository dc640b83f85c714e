// The data behind the page, which does no statistics of its own.
#include <cmath>
#include <set>

#include "props/research/json_fields.h"
#include "props/research/report/analysis.h"
#include "props/research/report/report.h"

namespace epl::experiments {
namespace {

constexpr int report_version = 1;

Json unless_censored(double value) { return value == statistics::censored ? Json() : Json(value); }

Json json_of(const statistics::Median& median) {
  Json object{{"median", unless_censored(median.value)}, {"interval", nullptr}};
  if (const std::optional<statistics::Interval>& interval = median.interval) {
    object["interval"] = {{"low", unless_censored(interval->low)},
                          {"high", unless_censored(interval->high)},
                          {"confidence", interval->confidence}};
  }
  return object;
}

Json spread_of(const statistics::Sample& sample) {
  if (sample.empty()) return nullptr;
  Json object = json_of(statistics::median(sample));
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
    object["quartiles"].push_back(statistics::quantile(sample, share));
  return object;
}

Json json_of(const Cost& cost) {
  Json object = json_of(cost.median);
  for (const double value : cost.sample) object["trials"].push_back(unless_censored(value));
  object["comparison"] = nullptr;
  if (const std::optional<Comparison>& with = cost.comparison) {
    object["comparison"] = {
        {"u", with->test.u}, {"a12", with->test.a12}, {"p", with->test.p}, {"adjusted_p", with->adjusted_p}};
  }
  return object;
}

Json json_of(const Standing& standing) {
  return {{"mean_a12", standing.mean_a12}, {"ahead", standing.ahead},   {"behind", standing.behind},
          {"sign_p", standing.sign_p},     {"better", standing.better}, {"worse", standing.worse}};
}

Json json_of(const StrategySummary& summary, const props::Strategy& strategy, const Plan& plan) {
  Json object{{"name", name_of(strategy)},
              {"label", summary.label},
              {"trials", summary.trials},
              {"found", summary.found},
              {"always_found", summary.always_found},
              {"never_found", summary.never_found},
              {"programs", summary.programs},
              {"inconclusive", summary.inconclusive},
              {"cpu_seconds", summary.cpu_seconds},
              {"tokens_before", spread_of(summary.tokens_before)},
              {"tokens", spread_of(summary.tokens)},
              {"shrink_calls", spread_of(summary.shrink_calls)},
              {"features", summary.features},
              {"pairs", Json::array()}};
  for (std::size_t i = 0; i < measures.size(); ++i) {
    const std::optional<Standing>& standing = summary.standings.at(i);
    object["standing"][name_of(measures.at(i))] = standing ? json_of(*standing) : Json();
  }
  for (const Pair& pair : summary.pairs) {
    Json cell{{"mutant", plan.mutants.at(pair.mutant)},
              {"trials", pair.trials},
              {"found", pair.found},
              {"tokens", pair.tokens.empty() ? Json() : json_of(statistics::median(pair.tokens))}};
    for (std::size_t i = 0; i < measures.size(); ++i) cell[name_of(measures.at(i))] = json_of(pair.costs.at(i));
    object["pairs"].push_back(std::move(cell));
  }
  return object;
}

Json catalogue_of(const Plan& plan) {
  std::map<std::string_view, MutantInfo> known;
  for (const props::Target* target : props::targets()) {
    for (const MutantInfo& mutant : target->mutants()) known.emplace(mutant.name, mutant);
  }
  Json list = Json::array();
  for (const std::string& name : plan.mutants) {
    const auto info = known.find(name);
    list.push_back({{"name", name},
                    {"class", info != known.end() ? name_of(info->second.kind) : "unknown"},
                    {"description", info != known.end() ? info->second.description : ""}});
  }
  return list;
}

Json json_of(const Results& results) {
  const Plan& plan = results.heading.plan;
  std::set<std::string> machines;
  for (const Trial& trial : results.trials) machines.insert(trial.machine);
  const std::vector<StrategySummary> summaries = summarise_strategies(results);
  Json strategies = Json::array();
  for (std::size_t i = 0; i < summaries.size(); ++i)
    strategies.push_back(json_of(summaries[i], plan.strategies[i], plan));
  return {{"commit", results.heading.commit},
          {"machines", machines},
          {"seed", std::to_string(plan.seed)},
          {"trials", plan.trials},
          {"count", plan.count},
          {"language", plan.language},
          {"without", plan.without},
          {"missing", plan.total_trials() - results.trials.size()},
          {"significance", significance},
          {"mutants", catalogue_of(plan)},
          {"strategies", std::move(strategies)}};
}

Json json_of(const StateView& view) {
  Json rows = Json::array();
  for (const StateRow& row : view) rows.push_back(Json::array({row.name, row.value}));
  return rows;
}

Json json_of(const std::optional<std::size_t>& line) { return line ? Json(*line) : Json(); }

Json json_of(const Walkthrough& walk) {
  Json object{{"title", walk.title},   {"header", json_of(walk.header)}, {"source", walk.source},
              {"remark", walk.remark}, {"code", Json::array()},          {"steps", Json::array()},
              {"failure", nullptr}};
  for (const CodeLine& line : walk.code)
    object["code"].push_back({{"position", line.position}, {"text", line.text}, {"line", json_of(line.line)}});
  for (const Step& step : walk.steps) {
    object["steps"].push_back({{"number", step.number},
                               {"line", json_of(step.line)},
                               {"position", step.position},
                               {"reference", json_of(step.reference)},
                               {"machine", json_of(step.machine)}});
  }
  if (const std::optional<props::Failure>& failure = walk.failure) {
    object["failure"] = {{"kind", name_of(failure->kind)}, {"line", json_of(walk.failing_line)},
                         {"subject", failure->subject},    {"reference", failure->reference},
                         {"machine", failure->machine},    {"stage", failure->stage}};
  }
  return object;
}

}  // namespace

std::string report_json(const Report& report) {
  Json counterexamples = Json::array();
  for (const Walkthrough& walk : report.counterexamples) counterexamples.push_back(json_of(walk));
  return json_line({{"format_version", report_version},
                    {"experiment", report.results ? json_of(*report.results) : Json()},
                    {"counterexamples", std::move(counterexamples)}});
}

}  // namespace epl::experiments
