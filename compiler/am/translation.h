// Translates a program to AM code. Beside the code comes what the checks and the proofs need to know about it.
#pragma once

#include "compiler/am/symbol_table.h"
#include "compiler/code_map.h"
#include "machine/am/machine.h"
#include "syntax/dialect.h"

namespace epl::am {

struct CodeRange {
  CodeAddress begin = 0;
  CodeAddress end = 0;
};

/// The instructions that do one piece of address work. The proofs execute them, and trust nothing else here.
struct Site {
  enum class Role : std::uint8_t {
    address,     ///< of a place: from nothing for a name, and otherwise from the address of its base
    load,        ///< from the address of a place to its value
    store,       ///< from its address and a value
    load_local,  ///< a name's value, with no address on the way
    store_local,
    descriptor,  ///< `high` for an array that is passed to an open parameter
    allocation,  ///< from the address of a pointer, `new`
    clearing,    ///< of a block's variable
    call,
    entry,  ///< a routine's arguments go to its frame
    statics,
  };

  Role role;
  /// The call of the main program, its entry and the statics have a null routine.
  std::variant<const ast::Place*, const ast::Call*, const ast::Routine*, const ast::Identifier*> node;
  CodeRange code;
  CodeRange index{};  ///< the part of `code` that computes an index
};

struct Options {
  Booleans booleans = Booleans::strict;
  HeapMode heap = HeapMode::manual;
};

/// It points into the program, which must stay where it is, unchanged.
struct Translation {
  Code code;
  Symbols symbols;
  CodeMap map;
  std::vector<Site> sites;
  Address statics = 0;
  bool sets_ep = false;
  bool has_map = true;  ///< if not, `map` and `sites` say nothing
  Runtime runtime;
};

/// The true translator. The program must meet the context conditions and have no computed bounds.
Translation translate(const ast::Program& program, Options options);
/// The same, with the optimisations of compiler/am/optimiser/plan.h.
Translation translate_optimised(const ast::Program& program, Options options);

}  // namespace epl::am
