// A layout with unknowns for its numbers, and what the code says of them.
#pragma once

#include <map>

#include "proofs/inference/source_tokens.h"
#include "proofs/logic/decider.h"

namespace epl::symbolic {

class Equations {
 public:
  /// The arguments must outlive it.
  Equations(const Subject& subject, const Layout& standard, Terms& terms);

  /// The code reaches the place at that address. `home` is the address's constant, if the place starts at a variable.
  void add_access(const Use& use, const CodeAddress& address, std::optional<Home> home, int weight);
  /// The same, but it only asks whether the address has the right form, and the right number if that is fixed.
  [[nodiscard]] bool may_access(const Use& use, const CodeAddress& address, std::optional<Home> home) const;
  void add_size(Token::Kind kind, const Use& use, Wide cells, int weight);
  /// It is where the standard layout has it.
  void keep(const syntax::VariableInfo& variable);
  void set_frame(const syntax::RoutineInfo& routine, Wide cells) { frames_.try_emplace(&routine, cells); }
  [[nodiscard]] const std::map<const syntax::RoutineInfo*, Wide>& frames() const { return frames_; }

  /// A layout that meets as many as it can, those with most weight first. A variable of which they say nothing has no
  /// cell, unless it is read and the standard layout meets them all.
  [[nodiscard]] std::optional<Layout> solve(Decider& decider) const;
  /// By weight, and rounded up.
  [[nodiscard]] int percent_against_standard() const;

 private:
  struct Vote {
    Term formula;
    const syntax::VariableInfo* variable;
    int weight = 0;
  };

  void vote(Term formula, const syntax::VariableInfo* variable, int weight);
  /// Nothing if the address has other strides than the place has indices.
  [[nodiscard]] std::optional<Term> reaches(const Use& use, const CodeAddress& address, Wide constant) const;

  [[nodiscard]] Term unknown(const char* name, std::size_t number) const;
  [[nodiscard]] Term offset(const syntax::VariableInfo& variable) const {
    return unknown("offset", numbers_.at(&variable));
  }
  /// The number of its `Home::Area`.
  [[nodiscard]] Term area(const syntax::VariableInfo& variable) const {
    return unknown("area", numbers_.at(&variable));
  }
  [[nodiscard]] Term of_type(const char* name, const syntax::Type& type) const {
    return unknown(name, standard_.representative(type).number);
  }
  [[nodiscard]] Term position(const syntax::Type& record, std::size_t field) const;
  [[nodiscard]] Term extent(const syntax::Type& type) const;
  [[nodiscard]] Term extent(const syntax::VariableInfo& variable) const;

  [[nodiscard]] Term is_sound(const syntax::Type& type) const;
  [[nodiscard]] Term is_sound(const syntax::VariableInfo& variable) const;
  [[nodiscard]] Term is_standard(const syntax::Type& type) const;
  [[nodiscard]] Term is_standard(const syntax::VariableInfo& variable) const;

  [[nodiscard]] Layout read(Decider& decider, const VariableSet& placed) const;

  const Subject& subject_;
  const Layout& standard_;
  Terms& terms_;
  std::unordered_map<const syntax::VariableInfo*, std::size_t> numbers_;
  std::map<std::uint32_t, Vote> votes_;
  VariableSet kept_;
  std::map<const syntax::RoutineInfo*, Wide> frames_;
};

}  // namespace epl::symbolic
