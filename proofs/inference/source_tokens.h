#pragma once

#include "proofs/inference/token.h"

namespace epl::symbolic {

/// A place of the source, from its variable or from the last pointer that is followed.
struct Use {
  struct Selector {
    const syntax::Type* whole;
    std::size_t field = 0;
    std::optional<Wide> index{};  ///< if it is a constant
  };

  const syntax::VariableInfo* variable;  ///< null behind a pointer or a `var` parameter
  const syntax::Type* type;
  std::vector<Selector> path{};
  Wide cell = 0;  ///< 1 for an open array's `high`
};

struct SourceToken : Token {
  std::optional<Use> use{};
  const syntax::RoutineInfo* callee = nullptr;
  bool is_inlined = false;  ///< it is in the code only if a call has been inlined
};

/// Behind the arguments of a call come the tokens of the callee too, so many calls deep.
std::vector<SourceToken> tokens_of(const syntax::RoutineInfo& routine, const Subject& subject, bool stores_arguments,
                                   std::size_t inlining);

}  // namespace epl::symbolic
