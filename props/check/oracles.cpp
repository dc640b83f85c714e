#include "props/check/oracles.h"

#include "props/check/proof/validation.h"

namespace epl::props {
namespace {

/// Adds what a further oracle says of the same program.
void add_opinion(Checked& checked, Checked more) {
  const bool judged = checked.tally.inconclusive == 0 || more.tally.inconclusive == 0;
  checked.tally.add(more.tally);
  checked.tally.programs = 1;
  checked.tally.inconclusive = judged ? 0 : 1;
  checked.failure = std::move(more.failure);
}

Checked validate(const ast::Program& program, const Setting& setting, Validator& validator) {
  Validation validation;
  try {
    validation = validator.validate(program, setting);
  } catch (const NoCode&) {
    validation.verdict = Validation::Verdict::unknown;
  }
  Tally tally{.programs = 1, .obligations = validation.obligations, .solver_calls = validation.solver_calls};
  Validations& counts = tally.validations;
  switch (validation.verdict) {
    case Validation::Verdict::proved: counts.proved = 1; break;
    case Validation::Verdict::refuted: counts.refuted = tally.disagreeing = 1; break;
    case Validation::Verdict::bounded: counts.bounded = tally.inconclusive = 1; break;
    case Validation::Verdict::unknown: counts.unknown = tally.inconclusive = 1; break;
  }
  return {std::move(tally), std::move(validation.failure)};
}

}  // namespace

Checked judge(const ast::Program& program, std::span<const Input> inputs, const Setting& setting, Oracles oracles,
              Provers& provers) {
  proofs::Prover* const prover = oracles.addresses ? &provers.addresses : nullptr;
  Checked checked{{.programs = 1, .inconclusive = 1}, std::nullopt};
  if (oracles.retrieve) {
    checked = check(program, setting, inputs, prover);
  } else {
    if (oracles.result) checked = setting.subject->compare_results(program, setting, inputs);
    if (prover != nullptr && !checked.failure) {
      add_opinion(checked, check(program, setting, {}, prover));
      if (checked.failure) checked.failure->input = inputs.front();
    }
  }
  if (!oracles.validation || checked.failure) return checked;
  if (!provers.validator) provers.validator = std::make_shared<Validator>();
  add_opinion(checked, validate(program, setting, *provers.validator));
  return checked;
}

}  // namespace epl::props
