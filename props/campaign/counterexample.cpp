#include "props/campaign/counterexample.h"

#include <algorithm>

#include "syntax/forms/spell.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/renaming.h"

namespace epl::props {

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
  // The size that counts is that of the text which the user reads.
  const auto tokens = [](const Failure& shown, const std::string& in_epl) {
    return shown.source.empty() ? syntax::count_tokens(in_epl) : forms::count_tokens(shown.source);
  };
  return {text,
          in(text),
          tokens(failure, syntax::print(original.program)),
          tokens(small.failure, body),
          small.shrunk.calls,
          small.shrunk.complete};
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
