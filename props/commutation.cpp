#include "props/commutation.h"

#include <algorithm>

#include "props/foreign/check.h"
#include "props/random.h"
#include "props/run_counter.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::props {
namespace {

class Check {
 public:
  Check(const ast::Program& program, const Setting& setting)
      : program_(program),
        target_(*setting.target),
        counts_(setting.options),
        analysis_(analyse_for(program, target_)),
        translation_(target_.translate(program, analysis_, setting.options)) {}

  Checked run(std::span<const Input> inputs, proofs::Prover* prover) && {
    for (const Input& input : inputs) {
      if (!counts_.has_failed()) run_on(input, &input == inputs.data());
    }
    if (!counts_.has_failed() && prover != nullptr) prove(*prover, inputs.empty() ? Input{} : inputs.front());
    return std::move(counts_).result();
  }

 private:
  void run_on(const Input& input, bool also_tight) {
    const Options& options = counts_.options();
    const RunResult result = run_in_lock_step(program_, *translation_, target_, options, input);
    counts_.add(result);
    if (!also_tight || is<Inconclusive>(result.verdict)) return;
    for (const Options& tight : result.tighter_options) {
      if (counts_.has_failed()) return;
      const bool same_code = tight.registers == options.registers && tight.unoptimised == options.unoptimised;
      const std::unique_ptr<Translation> other = same_code ? nullptr : target_.translate(program_, analysis_, tight);
      add_tight_run(counts_, run_in_lock_step(program_, same_code ? *translation_ : *other, target_, tight, input));
    }
  }

  void prove(proofs::Prover& prover, const Input& input) {
    const proofs::Report report = translation_->prove_addresses(prover);
    counts_.tally().obligations = report.proved;
    counts_.tally().unknown_obligations = report.unknown;
    counts_.tally().solver_calls = report.solver_calls;
    if (!report.refutation) return;
    counts_.fail({Failure::Kind::address,
                  report.refutation->at,
                  "",
                  report.refutation->message,
                  "",
                  "",
                  {},
                  input,
                  counts_.options()});
  }

  const ast::Program& program_;
  const Target& target_;
  RunCounter counts_;
  syntax::Analysis analysis_;
  std::unique_ptr<Translation> translation_;
};

}  // namespace

syntax::Analysis analyse_for(const ast::Program& program, const Target& target) {
  syntax::Analysis analysis = syntax::analyse(program, target.ints());
  syntax::require_features(analysis, target.features(), "the target " + std::string(target.name()));
  return analysis;
}

Checked check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
              proofs::Prover* prover) {
  if (setting.foreign) return check_foreign(program, setting, inputs);
  return Check(program, setting).run(inputs, prover);
}

void add_tight_run(RunCounter& counts, RunResult run) {
  Tally& tally = counts.tally();
  ++tally.tight_runs;
  tally.add(run.activity);
  if (is<Inconclusive>(run.verdict)) ++tally.tight_limits;
  if (auto* failure = std::get_if<Failure>(&run.verdict)) counts.fail(std::move(*failure));
}

semantics::Run run_reference(const ast::Program& program, const Input& input, const Setting& setting) {
  semantics::Settings settings = reference_settings(*setting.target, setting.options);
  settings.keep_values = false;
  return semantics::run(program, input.values, input.standard_input, settings);
}

bool is_well_defined(const semantics::Run& run, const Target& target) {
  const auto* error = std::get_if<ErrorKind>(&*run.ending);
  return error != nullptr ? target.checks(*error) : is<Normal>(*run.ending);
}

std::vector<Input> sample_inputs(const ast::Program& program, IntRange ints, std::uint64_t seed, std::size_t count) {
  const bool reads = ast::uses_get(program);
  if (!reads && program.header.empty()) return {{}};
  Random random(seed);
  std::vector<Input> inputs;
  for (std::size_t i = 0; i < count; ++i) {
    const bool at_boundaries = i >= count - (count - 1) / 2;
    const auto value = [&](std::size_t percent) {
      if (!at_boundaries || !random.percent(percent)) return random.between(-9, 9);
      const std::int64_t wide = random.between(-1000, 1000);
      return random.one_of<std::int64_t>(
          {ints.max, ints.min, ints.max - 1, ints.min + 1, ints.max / 2 + 1, wide, 0, -1});
    };
    Input input;
    while (input.values.size() < program.header.size()) input.values.push_back(value(70));
    // With enough inputs, the values that are most often special are all tried.
    const std::array special{std::int64_t{0}, std::int64_t{1}, std::int64_t{-1}, ints.max, ints.min};
    if (count >= 3 * special.size() && i + special.size() >= count)
      std::ranges::fill(input.values, special.at(i + special.size() - count));
    // The runs at the boundaries also come to the end of their standard input.
    for (std::int64_t words = !reads ? 0 : at_boundaries ? random.between(0, 4) : 40; words > 0; --words) {
      input.standard_input += std::to_string(value(20)) + (words > 1 ? " " : "\n");
    }
    if (std::ranges::find(inputs, input) == inputs.end()) inputs.push_back(std::move(input));
  }
  return inputs;
}

}  // namespace epl::props
