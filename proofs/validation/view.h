// The variables that an activation can name, with their addresses. Only their cells can be apart.
#pragma once

#include "proofs/validation/context.h"

namespace epl::symbolic {

struct Visible {
  const syntax::VariableInfo* variable;
  Span span;
  std::size_t level;  ///< 0 in a real frame, and else the number of the inlined call
  bool is_own;        ///< it ends with this activation
  bool is_homeless;
};

/// The live variables of the routine whose frame is on top, when those of the running one are `live`.
Live framed_live(const Subject& subject, const SourceState& source, Live live);

/// Whether the term is the same throughout an activation, as it depends on nothing but where the frames are.
bool is_fixed(Term term, const SourceState& source);

class View {
 public:
  View(const Context& context, const Activation& activation, const SourceState& source, Live live);

  /// Without those that have no fixed address, or have no cell and are never read.
  [[nodiscard]] const std::vector<Visible>& variables() const { return variables_; }
  /// The variable of which the value is plainly a part, or null.
  [[nodiscard]] const Visible* holding(Span value) const;
  /// The values of the variable, if they are few enough to be followed one by one.
  [[nodiscard]] std::vector<Span> values_of(const Visible& visible) const;
  /// The values of variables that these writes have plainly set.
  [[nodiscard]] std::vector<Span> set_by(const std::vector<Memory::Write>& writes) const;
  /// Whether a call can reach the variable through these, which may be `var` parameters.
  [[nodiscard]] bool is_reached(const Visible& visible, const VariableSet& named) const;
  /// Whether the `var` parameter of a real frame can refer to a part of the variable.
  [[nodiscard]] bool may_refer(const syntax::VariableInfo& parameter, const Visible& visible) const;

 private:
  const Context& context_;
  bool has_inlined_;
  std::vector<Visible> variables_;
};

/// Adds what is not there yet.
void add_span(Span span, std::vector<Span>& to);

}  // namespace epl::symbolic
