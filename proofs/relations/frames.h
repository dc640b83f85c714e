// The standard layout of a frame on the AM and on the display machine: parameters and variables in the order of their
// declaration, each scalar in one cell, and blocks side by side in the same cells.
#pragma once

#include "proofs/validation/relation.h"

namespace epl::symbolic {

class FramedRelation : public Relation {
 public:
  FramedRelation(const Subject& subject, Terms& terms);

  Term element(SourceState& /*state*/, const Location& array, Term distance) const override {
    return array.address + distance * subject_.extents.extent(*array.type->element());
  }

 protected:
  /// The cells that the live variables of one routine take, or the `in/out` variables up to one.
  [[nodiscard]] Wide cells_of(Live live) const { return live != nullptr ? ends_.at(live) : 0; }
  /// The most that are alive at once.
  [[nodiscard]] Wide cells_of(const syntax::RoutineInfo& routine) const { return sizes_.at(&routine); }
  /// Its expressions, places, commands and declarations, and the letters of its texts.
  [[nodiscard]] Wide program_length() const { return program_length_; }
  [[nodiscard]] Wide inputs() const { return std::ssize(subject_.program.header); }
  [[nodiscard]] Span span_of(const syntax::VariableInfo& variable, Term first_cell) const {
    return {first_cell + cells_of(variable.previous), terms_.number(subject_.extents.extent(variable))};
  }
  /// The routine and those around it, by their depth.
  [[nodiscard]] static std::vector<const syntax::RoutineInfo*> chain_of(const syntax::RoutineInfo& routine);
  /// The claim that the machine passes what the source does.
  static Claim passes(std::span<const Cell> machine, std::span<const Cell> source, Terms& terms, std::string otherwise);

  const Subject& subject_;
  Terms& terms_;

 private:
  Wide program_length_ = 0;
  std::unordered_map<Live, Wide> ends_;
  std::unordered_map<const syntax::RoutineInfo*, Wide> sizes_;
};

}  // namespace epl::symbolic
