// What a symbolic run of the source and one of a machine have in common: a guard, a memory, effects and ways to stop.
#pragma once

#include <variant>

#include "proofs/symbolic/memory.h"
#include "support/ending.h"

namespace epl::symbolic {

/// Something that a run does beyond its memory.
struct Effect {
  enum class Kind : std::uint8_t { text, put_int, put_bool, put_real, get, allocate, free };
  Kind kind;
  Term value;  ///< what is written, the size that is allocated, or the address that is freed; 0 for the others
  std::string text{};
};

/// The machine meets an instruction that is undefined, or that the symbolic machine does not follow.
struct Astray {
  std::string_view why;
};
/// The machine finds its store too small. That is a limit, which is allowed only where the source lacks room too.
struct NoRoom {};
/// The source reads a cell that holds no value of its type, which it cannot in a state that the relation describes.
struct IllTyped {};

struct Stop {
  Term when;
  std::variant<ErrorKind, Astray, NoRoom, IllTyped> cause;
};

struct Path {
  explicit Path(Memory initial, Term condition) : guard(condition), memory(std::move(initial)) {}

  Term guard;  ///< the run comes this way, and has not stopped
  Memory memory;
  std::vector<Effect> effects;
  /// They exclude each other and the guard.
  std::vector<Stop> stops;
  int words_read = 0;  ///< in this generation of the memory, as are the next
  int cells_made = 0;
  /// For a run from the start, which only has to find inputs: new cells then lie at fixed addresses, far apart.
  bool places_new_cells = false;

  [[nodiscard]] Terms& terms() const { return guard.terms(); }

  void stop_if(Term condition, decltype(Stop::cause) cause);
  /// That it has stopped with the error.
  [[nodiscard]] Term stops_with(ErrorKind kind) const;
  void put(Effect::Kind kind, Term value) { effects.push_back({kind, value}); }
  void put(std::string_view text);

  // The world outside is the same for both sides: the next word of the input, and the next cells from the allocator.
  Term get();
  Term allocate(Term size);
  [[nodiscard]] Term new_cell(int number) const;
};

/// The names of the unknowns that a run from the start depends on, which is generation 0.
inline constexpr std::string_view input_name = "input";    ///< of an `in/out` variable's number
inline constexpr std::string_view word_name = "read0";     ///< of a word's number in the standard input
inline constexpr std::string_view is_int_name = "reads0";  ///< whether that word is an int in range

inline Term input(Terms& terms, std::size_t number) {
  return terms.unknown(std::string(input_name), {terms.number(static_cast<Wide>(number))});
}

/// Whether two runs have had the same effects.
Term same_effects(const Path& left, const Path& right);

}  // namespace epl::symbolic
