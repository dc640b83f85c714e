// The state of a run of the reference, as a retrieve relation sees it between two commands.
#pragma once

#include <string>
#include <vector>

#include "semantics/store.h"

namespace epl::semantics {

/// A variable or parameter whose block has been entered and not left.
struct LiveVariable {
  const ast::Identifier* id;
  Location location;
  ast::Passing passing;
};

/// What has happened since an observer last looked.
struct Changes {
  StoreChanges store;
  std::size_t variables_kept = 0;  ///< how many of the variables it saw are still there
  std::size_t calls_kept = 0;
  bool entered_or_left = true;  ///< a block or a routine

  [[nodiscard]] bool has_more_than_writes() const {
    return entered_or_left || !store.freed.empty() || !store.retagged.empty();
  }
};

/// STATE. The meaning of a program needs the store and the output alone; the rest is there to be observed.
struct State {
  State(Choice choice, std::uint64_t locations) : store(choice, locations) {}

  Store store;
  std::string output;
  SmallVector<LiveVariable, 64> variables;     ///< oldest first
  SmallVector<const ast::Routine*, 32> calls;  ///< in progress, oldest first
  SmallVector<Location, 32> pending;           ///< operands that are evaluated and not yet used
  std::optional<Operand> result;               ///< of the function that is being left
  const ast::Command* command = nullptr;       ///< the one that last did something
  Changes changes;
};

/// Marks by id each variable and cell that can be reached from live variables and pending operands.
std::vector<bool> reachable(const State& state);

/// A shortest way to write the location, such as `p^.a[3]`. An outer call's variable is marked as that.
std::string source_name(const State& state, Location location);

/// A value in a message.
std::string describe(const Value& value);

/// The names of the parts of a record, in the order of `Store::parts`.
std::vector<Name> field_names(const Store& store, Location record);

}  // namespace epl::semantics
