#include "props/oracles/judge.h"

#include "props/oracles/result.h"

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

}  // namespace

Checked judge(const ast::Program& program, std::span<const Input> inputs, const Setting& setting, Oracles oracles,
              Provers& provers) {
  proofs::Prover* const prover = oracles.addresses ? &provers.addresses : nullptr;
  Checked checked{{.programs = 1, .inconclusive = 1}, std::nullopt};
  if (oracles.retrieve || setting.foreign) {
    checked = check(program, setting, inputs, prover);
  } else {
    if (oracles.result) checked = compare_results(program, setting, inputs);
    if (prover != nullptr && !checked.failure) {
      add_opinion(checked, check(program, setting, {}, prover));
      if (checked.failure) checked.failure->input = inputs.front();
    }
  }
  return checked;
}

}  // namespace epl::props
