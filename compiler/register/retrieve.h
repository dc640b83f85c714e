// Stage one, Fig. 1: when a state of MC represents a state of the reference.
//
//   Rstore   each live location has an address, whose bytes hold its value unless that is undefined
//   Raloc    the addresses of an array's locations are arref(b, ml, sscl), for the base and multipliers in its
//            descriptor
//
// No two locations or descriptors overlap, each int is aligned, all lie below PTR, and after a block PTR is what it
// was. As for the other targets, only what either side has written since the last boundary is compared.
#pragma once

#include "compiler/mismatch.h"
#include "compiler/register/dictionary.h"
#include "semantics/state.h"

namespace epl::reg {

class Retrieve {
 public:
  using Verdict = std::optional<Mismatch>;

  explicit Retrieve(const Dictionary& dictionary) : dictionary_(dictionary) {}

  /// It looks at the machine state's log, which the caller then clears.
  Verdict retr(const semantics::State& state, const State& machine);

  /// Of a live scalar location.
  [[nodiscard]] Address address_of(semantics::Location location) const { return places_[location.id].address; }

  /// What the byte was part of at the last comparison. It may be asked until the reference goes on.
  [[nodiscard]] std::string name_at(Address address) const;

 private:
  using Location = semantics::Location;
  struct Place {
    Address address = 0;
    std::optional<Width> width{};  ///< none for an array
  };
  struct Live {
    const VariableEntry* entry;
    Int ptr;  ///< while this is the last variable
  };

  Verdict raloc(Location location, const VariableEntry& variable, std::size_t dimension, Address address);
  Verdict pair(Location location, Address address, Width width);
  [[nodiscard]] Verdict rstore(Location location) const;
  [[nodiscard, gnu::cold, gnu::noinline]] Verdict wrong_value(Location location, Int found) const;
  [[nodiscard]] Verdict written(Address address) const;
  [[nodiscard]] std::optional<Location> owner_of(Address address) const {
    return address < std::ssize(owners_) ? owners_[static_cast<std::size_t>(address)] : std::nullopt;
  }

  const Dictionary& dictionary_;
  const semantics::State* state_ = nullptr;
  const State* machine_ = nullptr;
  std::vector<Place> places_;  ///< by the location's id
  /// By byte: the location that it is part of, or the array whose descriptor it is in.
  std::vector<std::optional<Location>> owners_;
  std::vector<Live> live_;
};

}  // namespace epl::reg
