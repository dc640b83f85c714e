// A frame, by offsets from its display register, for a routine with N parameters and M words of variables:
//
//     -N-2      -N-1        -N … -1       0                1 … M
//   | result | return to | arguments | saved register | variables, with those of its blocks |
//
// The main program has level 0, and its `in/out` variables stand where arguments do.
#pragma once

#include <deque>

#include "compiler/code_map.h"
#include "machine/display/assembly.h"
#include "syntax/dialect.h"

namespace epl::display {

using Level = std::int16_t;

struct Dimension {
  Word lower;
  Word upper;
  [[nodiscard]] Address length() const { return upper - lower + 1; }
};

struct VariableEntry {
  const ast::Identifier* id;
  Level level;
  Address offset;
  std::vector<Dimension> dimensions{};
};

struct RoutineEntry {
  const ast::Routine* routine;  ///< null for the main program
  Label address;
  Level level;  ///< of its own frame
  Address parameters;
  Address size = 0;  ///< M. It is complete once the body has been translated.
};

/// Lines of the assembly.
struct LineRange {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// The lines that do one piece of address work. The proofs execute them, and trust nothing else here.
struct Site {
  enum class Role : std::uint8_t {
    address,  ///< of a place: from nothing for a name, and otherwise from the address of its array
    load,
    store,
    result,
    prologue,
    epilogue,
  };

  Role role;
  std::variant<const ast::Place*, const ast::Routine*> node;
  LineRange code;
  LineRange value{};  ///< the part of `code` that computes an index or a result
};

/// It points into the program, which must stay where it is, unchanged.
struct Translation {
  Assembly assembly;
  Image image;
  std::deque<VariableEntry> variables;
  std::deque<RoutineEntry> routines;
  CodeMap map;
  std::vector<Site> sites;
};

/// The true translator. The program must keep within the target's features. Throws TooLarge if it does not fit.
Translation translate(const ast::Program& program, Booleans booleans);

/// A line for each variable and routine.
std::string print_symbols(const Translation& translation);

}  // namespace epl::display
