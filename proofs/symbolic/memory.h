#pragma once

#include <array>
#include <memory>

#include "proofs/logic/term.h"

namespace epl::symbolic {

/// What the cells of a machine may hold besides plain ints.
struct CellKinds {
  bool reals = false;
  bool marks = false;  ///< the mark by which a collector tells a heap address from other ints
};

/// An int, or on the AM perhaps a real. Only one of `whole` and `key` counts.
struct Cell {
  Term is_real;
  Term whole;
  Term key;
  Term is_marked = whole.terms().truth(false);
  bool operator==(const Cell&) const = default;

  static Cell of_int(Term whole) { return {whole.terms().truth(false), whole, whole.terms().number(0)}; }
  static Cell of_real(Term key) { return {key.terms().truth(true), key.terms().number(0), key}; }
  static Cell of_address(Term whole, Term is_marked) {
    return {whole.terms().truth(false), whole, whole.terms().number(0), is_marked};
  }
  static Cell unknown(Terms& terms, const std::string& name, CellKinds kinds, const std::vector<Term>& arguments = {});

  [[nodiscard]] std::array<Term, 4> parts() const { return {is_real, whole, key, is_marked}; }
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

  [[nodiscard]] Term end() const { return start + length; }
  [[nodiscard]] Term holds(Span part) const { return start <= part.start && part.end() <= end(); }
  [[nodiscard]] Term is_apart_from(Span other) const { return end() <= other.start || other.end() <= start; }
  /// Of the one value that it holds.
  [[nodiscard]] int width() const { return static_cast<int>(length.number().value()); }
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
  Memory(Terms& terms, int generation, CellKinds kinds);

  /// Says what the memory held before any write. An address that is spelled in another way does not learn of it,
  /// which only leaves more cases open. It is a hypothesis, so each caller says why it holds.
  void know(Term address, Term whole, int width = 1);

  /// The same for whole spans: where it is `kept` and not `changed`, it held what `earlier` holds.
  void keep(Memory earlier, std::vector<Span> kept, std::vector<Span> changed);

  [[nodiscard]] Cell read(Term address, int width = 1) const;
  [[nodiscard]] Cell read(Span value) const { return read(value.start, value.width()); }
  /// A guess: the same, as if no write hit it that does not plainly do so.
  [[nodiscard]] Cell read_plainly(Span value) const;
  void write(Term address, const Cell& value, int width = 1);
  /// Values that are wider than 1 can only be read back from a filling of zeros.
  void fill(Span span, const Cell& value);

  /// What has been written since `settle`.
  [[nodiscard]] const std::vector<Write>& touched() const { return touched_; }
  [[nodiscard]] std::optional<Span> last_write() const {
    return writes_.empty() || writes_.back().fills ? std::nullopt : std::optional(writes_.back().span);
  }
  void settle() { touched_.clear(); }

  [[nodiscard]] int generation() const { return generation_; }
  [[nodiscard]] CellKinds kinds() const { return kinds_; }
  /// All that have been made, also to the memory that it keeps parts of.
  [[nodiscard]] std::vector<Write> writes() const;

  /// An unknown that stands for a part of what some memory held at first.
  struct Content {
    Span span;
    std::size_t part;  ///< in `Cell::parts`
  };
  static std::optional<Content> content_of(Term unknown);

  /// The memory that is `if_true` or `if_false`. Both must stem from one memory. Nothing if they were filled apart.
  static std::optional<Memory> join(Term condition, const Memory& if_true, const Memory& if_false);

 private:
  struct Kept;

  [[nodiscard]] Cell initial(Term address, int width) const;
  void touch(const Write& write);

  Terms* terms_;
  int generation_;
  CellKinds kinds_;
  std::shared_ptr<const Kept> kept_;
  std::vector<std::pair<Span, Term>> known_;
  std::vector<Write> writes_;
  std::vector<Write> touched_;
};

}  // namespace epl::symbolic
