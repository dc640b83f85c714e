// What the relations of the AM and of the display machine share: frames whose cells a layout gives out.
#pragma once

#include "proofs/validation/relation.h"

namespace epl::symbolic {

class FramedRelation : public Relation {
 public:
  FramedRelation(const Subject& subject, Layout layout, Terms& terms);

  [[nodiscard]] const Layout& layout() const override { return layout_; }
  Term element(SourceState& /*state*/, const Location& array, Term distance) const override {
    return array.address + distance * layout_.shape(*array.type->element()).stride;
  }

 protected:
  /// Whether a cell of that area, by its offset, belongs to one of the live variables of a routine.
  [[nodiscard]] Term is_taken(Term offset, Home::Area area, Live live) const;
  /// The cells that the routine's variables need, whatever the layout gives them.
  [[nodiscard]] Wide cells_needed(const syntax::RoutineInfo& routine) const { return needed_.frame(routine); }
  /// Its expressions, places, commands and declarations, and the letters of its texts.
  [[nodiscard]] Wide program_length() const { return program_length_; }
  [[nodiscard]] Wide inputs() const { return std::ssize(subject_.program.header); }
  [[nodiscard]] Span span_from(Term first_cell, const syntax::VariableInfo& variable) const {
    return {first_cell + layout_.home(variable).offset, terms_.number(layout_.extent(variable))};
  }
  /// The routine and those around it, by their depth.
  [[nodiscard]] static std::vector<const syntax::RoutineInfo*> chain_of(const syntax::RoutineInfo& routine);
  /// The claim that the machine passes what the source does.
  static Claim passes(std::span<const Cell> machine, std::span<const Cell> source, Terms& terms, std::string otherwise);

  const Subject& subject_;
  Terms& terms_;

 private:
  /// From the first to behind the last, with neighbours joined.
  using Runs = std::vector<std::pair<Wide, Wide>>;

  Layout layout_;
  Layout needed_;
  Wide program_length_ = 0;
  mutable std::map<std::pair<Live, Home::Area>, Runs> taken_;
};

}  // namespace epl::symbolic
