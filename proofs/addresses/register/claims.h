// What the register machine's address code has to do, for all bounds.
//
// `Make` shows that the code at a block's entry leaves a descriptor in which each multiplier is the size of the
// dimensions before it. `Element` shows, from any such descriptor, that the address is arref's.
#pragma once

#include <span>

#include "machine/register/state.h"
#include "proofs/addresses/outcome.h"

namespace epl::proofs::register_claim {

/// An instruction, with its displacement counted from the descriptor; or what other code does to a register.
struct Step {
  enum class Kind : std::int32_t {
    plain,
    value,    ///< `first` gets the next subscript or bound
    clobber,  ///< `first` gets anything
    use,      ///< the place is reached at `number` + the registers `first` and `second`
    unknown,
  };
  enum class Source : std::int32_t { none, in_register, immediate, in_store };

  Kind kind;
  std::int32_t op = 0;
  std::int32_t first = 0;
  Source source = Source::none;
  std::int32_t second = 0;
  std::int32_t number = 0;
};

/// The address is arref's, one-to-one on the rectangle, aligned and below PTR, and no value on the way leaves 32 bits.
struct Element {
  std::int32_t rank;
  std::int32_t width;
};
struct Make {
  std::int32_t rank;
  std::int32_t width;
};
/// An instruction reaches a variable with the right width and, for a scalar, at the right address.
struct Access {
  std::int32_t width;
  std::int32_t width_used;
  std::int32_t missed_by;
};
/// A scalar or a descriptor is aligned, starts at or after `taken`, and ends at or before the first PTR.
struct Fixed {
  std::int32_t taken;
  std::int32_t start;
  std::int32_t alignment;
  std::int32_t room_short_by;
};
/// The facts about products that `Element` takes instances of.
struct Products {};

using Claim = std::variant<Element, Make, Access, Fixed, Products>;

Outcome prove(const Claim& claim, std::span<const Step> code, Prover& prover);

}  // namespace epl::proofs::register_claim
