#pragma once

#include <memory>

#include "proofs/logic/term.h"

namespace epl::symbolic {

/// An int, or on the AM perhaps a real. Only one of `whole` and `key` counts.
struct Cell {
  Term is_real;
  Term whole;
  Term key;
  bool operator==(const Cell&) const = default;

  static Cell of_int(Term whole) { return {whole.terms().truth(false), whole, whole.terms().number(0)}; }
  static Cell of_real(Term key) { return {key.terms().truth(true), key.terms().number(0), key}; }
  static Cell unknown(Terms& terms, const std::string& name, bool may_be_real, const std::vector<Term>& arguments = {});

  /// The key of its value as a real.
  [[nodiscard]] Term as_real() const;
  /// A real variable holds a real, or the int 0 that it started with.
  [[nodiscard]] Term suits_real() const { return is_real || equal(whole, 0); }
};

Cell choose(Term condition, const Cell& if_true, const Cell& if_false);

/// Whether a machine's cell stands for the value that the source has.
Term represents(const Cell& machine, const Cell& source);

/// Addresses from `start` on.
struct Span {
  Term start;
  Term length;
  bool operator==(const Span&) const = default;
};

/// An unknown memory, and the writes that have been made to it. A value takes `width` addresses and is aligned to them.
class Memory {
 public:
  struct Write {
    Span span;
    Cell value;
    bool fills;  ///< each address of the span gets the value; otherwise the span is one value's
    bool operator==(const Write&) const = default;
  };

  /// Memories of different generations have nothing to do with each other.
  Memory(Terms& terms, int generation, bool may_hold_reals);

  /// Says what the memory held before any write. An address that is spelled in another way does not learn of it,
  /// which only leaves more cases open. It is a hypothesis, so each caller says why it holds.
  void know(Term address, Term whole, int width = 1);

  [[nodiscard]] Cell read(Term address, int width = 1) const;
  void write(Term address, const Cell& value, int width = 1);
  /// Values that are wider than 1 can only be read back from a filling of zeros.
  void fill(Span span, const Cell& value);

  /// What has been written since `settle`.
  [[nodiscard]] const std::vector<Write>& touched() const { return touched_; }
  void settle() { touched_.clear(); }

  [[nodiscard]] int generation() const { return generation_; }
  [[nodiscard]] bool may_hold_reals() const { return may_hold_reals_; }

  /// The memory that is `if_true` or `if_false`. Both must stem from one memory. Nothing if they were filled apart.
  static std::optional<Memory> join(Term condition, const Memory& if_true, const Memory& if_false);

 private:
  [[nodiscard]] Cell initial(Term address, int width) const;
  void touch(const Write& write);

  Terms* terms_;
  int generation_;
  bool may_hold_reals_;
  std::vector<std::pair<Span, Term>> known_;
  std::vector<Write> writes_;
  std::vector<Write> touched_;
};

}  // namespace epl::symbolic
