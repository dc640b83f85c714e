// Puts one program before the oracles.
#pragma once

#include "props/check/subject.h"

namespace epl::props {

class Validator;

/// The solvers of one thread, with all that they have proved. Each starts when it is first needed.
struct Provers {
  proofs::Prover addresses;
  std::shared_ptr<Validator> validator;
};

/// A program is judged by a run or by full validation. Its addresses alone leave it inconclusive.
Checked judge(const ast::Program& program, std::span<const Input> inputs, const Setting& setting, Oracles oracles,
              Provers& provers);

}  // namespace epl::props
