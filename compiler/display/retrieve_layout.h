// Where the retrieve relation expects each location to be. The symbol table says where a block's variable starts and
// how many words a frame reserves. Levels, the places of arguments and the layout of arrays follow from the program.
#pragma once

#include <unordered_map>

#include "compiler/display/translation.h"
#include "syntax/analysis.h"

namespace epl::display {

class Layout {
 public:
  struct Variable {
    const syntax::VariableInfo* info;
    Level level;
    Address offset;
  };
  struct Frame {
    Level level;
    Address parameters;
    Address reserved;
  };

  Layout(const syntax::Analysis& analysis, const Translation& translation);

  [[nodiscard]] const Variable& variable(const ast::Identifier* id) const { return variables_.at(id); }
  /// Null stands for the main program.
  [[nodiscard]] const Frame& frame(const ast::Routine* routine) const { return frames_.at(routine); }

  /// The words that a value of the type takes: its scalars, row by row. It stops growing at the memory's size.
  static Address extent(const syntax::Type& type);

 private:
  std::unordered_map<const ast::Identifier*, Variable> variables_;
  std::unordered_map<const ast::Routine*, Frame> frames_;
};

}  // namespace epl::display
