// Where the retrieve relation expects each location to be.
//
// The symbol table says where a variable starts, and nothing else is taken from it. The cells within a variable follow
// from its type alone: its scalars in the order of their declaration, with the variants of a record on top of each
// other. So this is a second account of the layout, and a fault in the translator's account shows against it.
#pragma once

#include "compiler/am/translation.h"
#include "syntax/analysis.h"

namespace epl::am {

/// The part that follows from the types. An array with computed bounds, which the AM does not take, counts as one cell.
class Extents {
 public:
  explicit Extents(const syntax::Analysis& analysis);

  /// The cells that a value of the type takes.
  [[nodiscard]] Address extent(const syntax::Type& type) const { return types_[type.number].extent; }
  /// The cells of its frame that the variable takes: an address or a descriptor, if it is a `var` parameter.
  [[nodiscard]] Address extent(const syntax::VariableInfo& variable) const;
  /// The cells of a record that come before a field.
  [[nodiscard]] Address position(const syntax::Type& record, std::size_t field) const {
    return positions_[types_[record.number].first_position + field];
  }

 private:
  struct Shape {
    Address extent = 1;
    std::size_t first_position = 0;
  };

  Shape record_shape(const syntax::RecordType& record);

  std::vector<Shape> types_;
  std::vector<Address> positions_;  ///< of the fields of one record after another
};

class Layout : public Extents {
 public:
  struct Variable {
    const syntax::VariableInfo* info;
    bool is_static;
    Address offset;  ///< a static address, or Lecture 16's `off`
  };

  Layout(const syntax::Analysis& analysis, const Symbols& symbols);

  [[nodiscard]] const Variable& variable(const ast::Identifier* id) const { return variables_.at(id); }
  [[nodiscard]] const syntax::Type& result_type(const ast::Routine* function) const { return *results_.at(function); }

 private:
  NodeMap<ast::Identifier, Variable> variables_;
  NodeMap<ast::Routine, const syntax::Type*> results_;
};

}  // namespace epl::am
