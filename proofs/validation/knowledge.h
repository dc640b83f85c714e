// What is known at a cut besides the relation: which cells are apart, and facts. A proof from the cut assumes this, so
// each state that arrives there must be shown to satisfy it.
//
// A fact speaks of the machine's memory, of where the frames are, and of *holders*: the source's own values for the
// cells that are apart, the operands that wait on either side, and open registers. It has unknowns for these, and its
// *instance* in a state has that state's terms in their place.
#pragma once

#include "proofs/logic/substitution.h"
#include "proofs/validation/context.h"

namespace epl::symbolic {

struct Knowledge {
  std::vector<Span> apart;
  std::vector<Term> facts;
  bool operator==(const Knowledge&) const = default;
};

struct Holder {
  Cell name;  ///< in facts
  Cell value;
  bool is_of_source;
  const syntax::Type* location = nullptr;  ///< its type, if the value is the address of one
};
std::vector<Holder> holders_in(Pair pair, const std::vector<Span>& apart, const Relation& relation);

/// It gives nothing for a formula that is no fact, as it has other unknowns. The pair must outlive it.
Substitution instances_in(const Pair& pair, const std::vector<Span>& apart, const Relation& relation);

/// Any related states of which that is known. The position, the inlined calls and the number of operands are `model`'s.
Pair states_with(const Knowledge& known, const Context& context, const Activation& activation, const Pair& model,
                 Live live);

}  // namespace epl::symbolic
