// The subject that comes with a map of its code: a target's own translator, or a mutant of it.
#include <stdexcept>

#include "props/check/expectation.h"
#include "props/check/run_counter.h"
#include "syntax/export/reporting.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

/// Translates once, and runs each input up to the first failure.
class Check {
 public:
  enum class Compare : std::uint8_t { in_lock_step, results };

  Check(const ast::Program& program, const Setting& setting, Compare compare)
      : program_(program),
        target_(*setting.target),
        compare_(compare),
        counts_(setting.options),
        analysis_(analyse_for(program, target_)),
        translation_(target_.translate(program, analysis_, setting.options)) {}

  Checked run(std::span<const Input> inputs, proofs::Prover* prover) && {
    for (const Input& input : inputs) {
      if (!counts_.has_failed()) run_on(input, &input == inputs.data());
    }
    if (!counts_.has_failed() && prover != nullptr && translation_->has_map())
      prove(*prover, inputs.empty() ? Input{} : inputs.front());
    return std::move(counts_).result();
  }

 private:
  void run_on(const Input& input, bool also_tight) {
    const Options& options = counts_.options();
    const RunResult result = run_once(*translation_, options, input);
    counts_.add(result);
    if (!also_tight || is<Inconclusive>(result.verdict)) return;
    for (const Options& tight : result.tighter_options) {
      if (counts_.has_failed()) return;
      const std::unique_ptr<Translation> other = translation_->for_tight_run(tight);
      counts_.add_tight(run_once(other ? *other : *translation_, tight, input));
    }
  }

  [[nodiscard]] RunResult run_once(const Translation& code, const Options& options, const Input& input) const {
    if (compare_ == Compare::in_lock_step && code.has_map())
      return run_in_lock_step(program_, code, language_, options, input);
    const Expectation expected(program_, analysis_, language_, options, input,
                               program_.header.empty() && code.has_map() ? Shown::nowhere : Shown::in_cells);
    RunResult result = expected.judge(code.patience(), [&](std::uint64_t fuel) {
      BareRun run = code.run(input, options, fuel);
      run.cells_wanted = 0;  // a replay runs in lock step, where a lack of memory is always a limit
      return run;
    });
    if (auto* failure = std::get_if<Failure>(&result.verdict)) failure->symptom = name_of(failure->kind);
    return result;
  }

  void prove(proofs::Prover& prover, const Input& input) {
    const proofs::Report report = translation_->prove_addresses(prover);
    counts_.tally().obligations = report.proved;
    counts_.tally().unknown_obligations = report.unknown;
    counts_.tally().solver_calls = report.solver_calls;
    if (!report.refutation) return;
    counts_.fail({.kind = Failure::Kind::address,
                  .at = report.refutation->at,
                  .subject = report.refutation->message,
                  .input = input,
                  .options = counts_.options(),
                  .symptom = std::string(name_of(Failure::Kind::address))});
  }

  const ast::Program& program_;
  const Target& target_;
  Language language_ = target_.language();
  Compare compare_;
  RunCounter counts_;
  syntax::Analysis analysis_;
  std::unique_ptr<Translation> translation_;
};

/// A candidate is judged by the oracle that found the failure.
class SameOracle final : public Pursuit {
 public:
  explicit SameOracle(const Failure& failure)
      : by_proof_(failure.kind == Failure::Kind::address), by_result_(failure.is_in_result) {}

  std::optional<Failure> failure_of(const Case& candidate, const Setting& setting) override {
    Check check(candidate.program, setting, by_result_ ? Check::Compare::results : Check::Compare::in_lock_step);
    if (!by_proof_) return std::move(check).run({&candidate.input, 1}, nullptr).failure;
    std::optional<Failure> failure = std::move(check).run({}, &prover_).failure;
    if (failure) failure->input = candidate.input;
    return failure;
  }

 private:
  bool by_proof_;
  bool by_result_;
  proofs::Prover prover_;
};

class OwnTranslator final : public Subject {
 public:
  [[nodiscard]] std::string name(const Setting& setting) const override {
    if (!setting.options.mutant.empty()) return setting.options.mutant;
    return std::string(setting.target->name()) + (setting.options.optimise ? "-optimised" : "");
  }

  [[nodiscard]] Trial trial(const Setting& /*setting*/, const Supply& supply, std::uint64_t index) const override {
    constexpr std::size_t inputs_per_program = 4;
    // A themed program costs as much as dozens of others, so they are few and come late.
    constexpr Reach reach{
        .first = 500, .period = 100, .items = 270, .depth = 40, .levels = 18, .cells = 4200, .calls = 300};
    std::optional<Trial> themed = supply.themed(index, reach);
    Trial trial = themed ? std::move(*themed) : Trial{supply.program(index, supply.size), {}};
    if (!themed) {
      trial.inputs =
          sample_inputs(trial.program, supply.language.ints, supply.seed * 1'000'003 + index, inputs_per_program);
    }
    // Variables that are put are read through the translator's own addresses, so its layout is not held against it.
    if (supply.oracles.result && trial.program.header.empty())
      trial.program = syntax::self_reporting(trial.program, supply.language.ints);
    return trial;
  }

  [[nodiscard]] Checked compare_results(const ast::Program& program, const Setting& setting,
                                        std::span<const Input> inputs) const override {
    return Check(program, setting, Check::Compare::results).run(inputs, nullptr);
  }

  [[nodiscard]] Checked check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
                              proofs::Prover* prover) const override {
    return Check(program, setting, Check::Compare::in_lock_step).run(inputs, prover);
  }

  [[nodiscard]] std::unique_ptr<Pursuit> pursue(const Case& /*failing*/, const Failure& failure,
                                                const Setting& /*setting*/) const override {
    return std::make_unique<SameOracle>(failure);
  }

  [[nodiscard]] Failure as_replayed(const std::string& text, const Failure& failure,
                                    const Setting& setting) const override {
    proofs::Prover prover;
    const std::optional<Failure> again =
        check(syntax::parse(text).program, setting, {&failure.input, 1}, &prover).failure;
    if (!again) throw std::logic_error("this program no longer fails once it is printed and read back:\n" + text);
    return *again;
  }

  [[nodiscard]] Provable provable(const ast::Program& program, const syntax::Analysis& analysis,
                                  const Setting& setting) const override {
    std::unique_ptr<Translation> translation = setting.target->translate(program, analysis, setting.options);
    return {translation->symbolic_code(), std::move(translation)};
  }
};

}  // namespace

// Nobody owns it, so that threads copy their settings without meeting at a count.
std::shared_ptr<const Subject> own_translator() {
  static const OwnTranslator translator;
  return {std::shared_ptr<const Subject>(), &translator};
}

}  // namespace epl::props
