#include "props/campaign/counterexample.h"

#include <algorithm>
#include <numeric>

#include "syntax/forms/spell.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/renaming.h"

namespace epl::props {
namespace {

/// The size that counts is that of the text which the user reads.
std::size_t tokens_shown(const Failure& failure, const std::string& in_epl) {
  return failure.source.empty() ? syntax::count_tokens(in_epl) : forms::count_tokens(failure.source);
}

/// Nothing unless it fails, and much as before.
std::optional<Failure> like(const Failure& failure, const std::optional<Trial>& trial, const Setting& usual) try {
  if (!trial) return std::nullopt;
  std::optional<Failure> found = check(trial->program, trial->within(usual), trial->inputs, nullptr).failure;
  const bool is_alike = found && (is_wrong_run(failure.kind) ? is_wrong_run(found->kind) : found->kind == failure.kind);
  return is_alike ? found : std::nullopt;
} catch (const TooLarge&) {
  return std::nullopt;
} catch (const Interrupted&) {
  return std::nullopt;
}

}  // namespace

std::string_view Counterexample::program() const {
  std::string_view rest = text;
  while (rest.starts_with("//")) rest.remove_prefix(rest.find('\n') + 1);
  return rest;
}

Counterexample make_counterexample(const ast::Program& program, const Failure& failure, const Setting& setting,
                                   const Language& language, const std::string& origin, const ShrinkPlan& plan) {
  Case original{program, failure.input};
  syntax::replace_names(original.program, syntax::is_keyword);
  const ShrunkFailure small = shrink_failure(original, failure, setting, language, plan);
  const std::string body = syntax::print(small.shrunk.smallest.program);
  const auto in = [&](const std::string& text) { return setting.subject->as_replayed(text, small.failure, setting); };
  const std::string text = write_header(setting, in(body), origin) + body;
  return {text,
          in(text),
          tokens_shown(failure, syntax::print(original.program)),
          tokens_shown(small.failure, body),
          small.shrunk.calls,
          small.shrunk.complete};
}

Counterexample make_counterexample(Trial& trial, Failure failure, const Setting& usual, const Language& language,
                                   const std::string& origin, ShrinkPlan plan) {
  const std::size_t tokens_before = tokens_shown(failure, syntax::print(trial.program));
  const std::string theme = trial.theme;
  const std::uint64_t budget = plan.budget.value_or(usual.subject->costs().shrink_budget);
  std::uint64_t calls = 0;
  bool needs_its_theme = false;
  if (const std::optional<Retreat> retreat = trial.retreat; retreat && failure.kind != Failure::Kind::flaky) {
    std::int64_t agrees = retreat->least - 1;
    std::int64_t fails = retreat->extent;
    for (std::int64_t tried = retreat->least; fails - agrees > 1 && 4 * calls < budget && !plan.interrupted();
         tried = std::midpoint(agrees, fails)) {
      std::optional<Trial> less = retreat->at(tried);
      std::optional<Failure> found = like(failure, less, usual);
      calls += found ? 2U : 1U;  // a failure is asked for again
      (found ? fails : agrees) = tried;
      if (found) std::tie(trial, failure) = std::pair(std::move(*less), std::move(*found));
    }
    needs_its_theme = fails > retreat->usual;
  }
  plan.budget = budget - std::min(budget, calls);
  Counterexample small = make_counterexample(trial.program, failure, trial.within(usual), language, origin, plan);
  small.tokens_before = tokens_before;
  small.shrink_calls += calls;
  if (needs_its_theme) small.fault = theme;
  return small;
}

bool keep_smallest(std::vector<Counterexample>& kept, const Counterexample& found) {
  const auto same = std::ranges::find(kept, found.fault, &Counterexample::fault);
  if (same != kept.end() && same->tokens <= found.tokens) return false;
  (same == kept.end() ? kept.emplace_back() : *same) = found;
  return true;
}

Checked replay(const ast::Program& program, const Header& header, proofs::Prover* prover) {
  Checked checked = check(program, header.setting, {&header.input, 1}, prover);
  // Runs that agree say nothing about a fault that only a proof showed.
  const bool is_proved = header.setting.subject->oracles({}).addresses;
  const bool proof_is_missing = prover == nullptr || checked.tally.unknown_obligations > 0;
  if (!checked.failure && is_proved && header.refuted_by_proof && proof_is_missing) checked.tally.inconclusive = 1;
  return checked;
}

}  // namespace epl::props
