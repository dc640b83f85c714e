#include "props/check/proof/validation.h"

#include <array>

#include "machine/empty_listing.h"
#include "props/check/proof/refuter.h"
#include "props/check/proof/translated.h"
#include "support/match.h"

namespace epl::props {

std::string_view name_of(Validation::Verdict verdict) {
  constexpr std::array names{"proved", "refuted", "bounded", "unknown"};
  return names.at(static_cast<std::size_t>(verdict));
}

symbolic::Simulated Validator::simulate(const ast::Program& program, const Setting& setting) const {
  return symbolic::simulate(Translated(program, setting).task, {resource_limit_, record_});
}

Validation Validator::validate(const ast::Program& program, const Setting& given) {
  const Setting setting = given.subject->with_fixed_code(program, given);
  Validation result;
  std::optional<Translated> translated;
  try {
    translated.emplace(program, setting);
  } catch (const EmptyListing& empty) {
    result.reason = Diagnostic{std::nullopt, empty.what()};
  }
  std::optional<symbolic::Gap> gap;
  if (translated) {
    symbolic::Simulated simulated = symbolic::simulate(translated->task, {resource_limit_, record_});
    result = {Validation::Verdict::unknown, simulated.pieces, simulated.obligations, simulated.solver_calls};
    gap = std::move(simulated.gap);
    result.layout = std::move(simulated.layout);
  }
  if (gap) result.reason = Diagnostic{gap->at, gap->reason};
  // The proof reads no symbol table, and so would pass over a fault in ours that has left this code as it should be.
  if (!result.reason && translated->provable.mapped && translated->provable.mapped->has_map()) {
    result.reason = translated->provable.mapped->prove_addresses(addresses_).refutation;
    if (result.reason) result.reason->message += "; no run of this program shows that in its result";
  }

  // Even a proved translation is run: that tests the proof's own assumptions, such as a sound heap.
  Refuter refuter(program, setting);
  if (!refuter.tries_samples() && gap && !refuter.tries_around(gap->suspects)) {
    const auto differs = [&](const symbolic::Candidate& candidate) { return refuter.tries(candidate); };
    result.solver_calls += symbolic::search(translated->task, differs).solver_calls;
  }
  result.runs = refuter.runs();
  result.failure = refuter.failure();
  result.verdict = result.failure                              ? Validation::Verdict::refuted
                   : !result.reason                            ? Validation::Verdict::proved
                   : !translated || (gap && gap->is_undecided) ? Validation::Verdict::unknown
                                                               : Validation::Verdict::bounded;
  return result;
}

}  // namespace epl::props
