#include "proofs/validation/view.h"

#include <algorithm>

namespace epl::symbolic {

Live framed_live(const Subject& subject, const SourceState& source, Live live) {
  return source.inlined.empty() ? live : subject.flow.steps[source.inlined.front().step].after;
}

bool is_fixed(Term term, const SourceState& source) {
  if (term.number()) return true;
  const auto is_in_a_frame = [&](Term part) {
    return std::ranges::any_of(
        source.frames, [&](Term frame) { return frame == part || std::ranges::count(frame->operands, part) != 0; });
  };
  return std::ranges::all_of(parts_of(term), [&](Term part) { return !part->is_unknown() || is_in_a_frame(part); });
}

void add_span(Span span, std::vector<Span>& to) {
  if (std::ranges::count(to, span) == 0) to.push_back(span);
}

View::View(const Context& context, const Activation& activation, const SourceState& source, Live live)
    : context_(context), has_inlined_(!source.inlined.empty()) {
  const Subject& subject = context.subject;
  const auto add = [&](const syntax::VariableInfo& variable, std::size_t level, bool is_own) {
    const bool is_homeless = level > 0 || context.relation.layout().home(variable).area == Home::Area::none;
    if (is_homeless && !subject.footprints.is_read(variable)) return;
    const Span span = span_of(variable, level, subject, context.relation, source);
    if (span.length.number() && is_fixed(span.start, source))
      variables_.push_back({&variable, span, level, is_own, is_homeless});
  };
  for (const syntax::VariableInfo* outer : subject.footprints.around(*activation.routine)) add(*outer, 0, false);
  for (std::size_t level = 0; level <= source.inlined.size(); ++level) {
    const Live last = level < source.inlined.size() ? subject.flow.steps[source.inlined[level].step].after : live;
    for (const syntax::VariableInfo* own : declared_between(nullptr, last)) add(*own, level, true);
  }
}

const Visible* View::holding(Span value) const {
  const auto found = std::ranges::find_if(variables_, [&](const Visible& each) {
    const std::optional<Wide> offset = (value.start - each.span.start).number();
    return offset && *offset >= 0 && *offset + value.width() <= *each.span.length.number();
  });
  return found != variables_.end() ? &*found : nullptr;
}

std::vector<Span> View::values_of(const Visible& visible) const {
  constexpr Wide most = 16;
  const Wide length = *visible.span.length.number();
  const int width = context_.relation.width(*visible.variable->type);
  std::vector<Span> values;
  for (Wide at = 0; at < length && length <= most * width; at += width)
    values.push_back({visible.span.start + at, visible.span.start.terms().number(width)});
  return values;
}

std::vector<Span> View::set_by(const std::vector<Memory::Write>& writes) const {
  std::vector<Span> values;
  for (const Memory::Write& write : writes) {
    if (!write.fills && holding(write.span) != nullptr) add_span(write.span, values);
    for (std::size_t i = 0; write.fills && i < variables_.size(); ++i) {
      for (const Span value : values_of(variables_[i])) {
        if (write.span.holds(value).is(true)) add_span(value, values);
      }
    }
  }
  return values;
}

// It was bound before its own routine's frame, and any later one, was made.
bool View::may_refer(const syntax::VariableInfo& parameter, const Visible& visible) const {
  const syntax::VariableInfo& variable = *visible.variable;
  return variable.passing == ast::Passing::by_value && context_.subject.footprints.is_passed(variable) &&
         visible.level == 0 && (variable.owner == nullptr || variable.owner->depth < parameter.owner->depth);
}

bool View::is_reached(const Visible& visible, const VariableSet& named) const {
  return std::ranges::any_of(named, [&](const syntax::VariableInfo* each) {
    if (each == visible.variable) return true;
    if (each->passing == ast::Passing::by_value) return false;
    return has_inlined_ ? context_.subject.footprints.is_passed(*visible.variable) : may_refer(*each, visible);
  });
}

}  // namespace epl::symbolic
