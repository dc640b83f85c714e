#include "proofs/inference/equations.h"

#include <algorithm>

#include "proofs/logic/valuation.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// Facts can follow so many cells of a variable that has none.
constexpr Wide most_followed = 16;
constexpr std::size_t most_fields = 1 << 20;

Wide number_of(Home::Area area) { return static_cast<Wide>(area); }

/// Adds the formulas, the first ones first, as far as all can hold together.
void add_consistent(std::span<const Term> formulas, Term& accepted, std::vector<Term>& added, Decider& decider) {
  if (formulas.empty()) return;
  Term all = accepted;
  for (const Term formula : formulas) all = all && formula;
  if (decider.solve(all) == Satisfiable::yes) {
    accepted = all;
    added.insert(added.end(), formulas.begin(), formulas.end());
  } else if (formulas.size() > 1) {
    add_consistent(formulas.first(formulas.size() / 2), accepted, added, decider);
    add_consistent(formulas.subspan(formulas.size() / 2), accepted, added, decider);
  }
}

}  // namespace

Equations::Equations(const Subject& subject, const Layout& standard, Terms& terms)
    : subject_(subject), standard_(standard), terms_(terms) {
  for (const syntax::VariableInfo& variable : subject.analysis.variables) {
    numbers_.emplace(&variable, numbers_.size());
    if (standard.is_result(variable)) keep(variable);
  }
}

void Equations::keep(const syntax::VariableInfo& variable) { kept_.insert(&variable); }

Term Equations::unknown(const char* name, std::size_t number) const {
  return terms_.unknown(name + std::to_string(number));
}

Term Equations::position(const syntax::Type& record, std::size_t field) const {
  return unknown("position", record.number * most_fields + field);
}

Term Equations::extent(const syntax::Type& type) const {
  if (is<syntax::RecordType>(type.shape)) return of_type("extent", type);
  const auto* array = std::get_if<syntax::ArrayType>(&type.shape);
  if (array == nullptr || !array->bounds) return terms_.number(1);
  return of_type("stride", *array->element) * (Wide{array->bounds->upper} - array->bounds->lower) +
         extent(*array->element);
}

Term Equations::extent(const syntax::VariableInfo& variable) const {
  return variable.passing == ast::Passing::by_value ? extent(*variable.type)
                                                    : terms_.number(standard_.extent(variable));
}

// Code may have worked a constant index into the address.
std::optional<Term> Equations::reaches(const Use& use, const CodeAddress& address, Wide constant) const {
  std::span<const Wide> strides = address.strides;
  if (use.variable == nullptr) {
    if (address.frame || strides.empty() || strides.front() != 1) return std::nullopt;
    strides = strides.subspan(1);
  }
  const auto is_index = [](const Use::Selector& each) { return each.whole->element() != nullptr; };
  const bool is_folded = std::ranges::count_if(use.path, is_index) != std::ssize(strides);
  Term sum = (use.variable != nullptr ? offset(*use.variable) : terms_.number(0)) + use.cell;
  Term all = terms_.truth(true);
  for (const Use::Selector& selector : use.path) {
    if (!is_index(selector)) {
      sum = sum + position(*selector.whole, selector.field);
      continue;
    }
    const auto* array = std::get_if<syntax::ArrayType>(&selector.whole->shape);
    const Term stride = of_type("stride", *selector.whole->element());
    const bool is_known = is_folded && selector.index;
    sum = sum + stride * ((is_known ? *selector.index : 0) - (array != nullptr ? array->bounds->lower : 0));
    if (is_known) continue;
    if (strides.empty()) return std::nullopt;
    all = all && equal(stride, strides.front());
    strides = strides.subspan(1);
  }
  return strides.empty() ? std::optional(all && equal(sum, constant)) : std::nullopt;
}

bool Equations::may_access(const Use& use, const CodeAddress& address, std::optional<Home> home) const {
  const auto is_index = [](const Use::Selector& each) { return each.whole->element() != nullptr; };
  const auto indices = static_cast<std::size_t>(std::ranges::count_if(use.path, is_index));
  if (use.variable == nullptr)
    return !address.frame && !address.strides.empty() && address.strides.size() <= indices + 1;
  if (!home || address.strides.size() > indices) return false;
  const bool is_fixed = kept_.contains(use.variable) && use.path.empty();
  return !is_fixed || *home == standard_.home(*use.variable);
}

void Equations::vote(Term formula, const syntax::VariableInfo* variable, int weight) {
  votes_.try_emplace(formula->id, Vote{formula, variable}).first->second.weight += weight;
}

void Equations::add_access(const Use& use, const CodeAddress& address, std::optional<Home> home, int weight) {
  if (!may_access(use, address, home)) return;
  const std::optional<Term> formula = reaches(use, address, use.variable != nullptr ? home->offset : address.constant);
  if (!formula) return;
  vote(use.variable != nullptr ? *formula && equal(area(*use.variable), number_of(home->area)) : *formula, use.variable,
       weight);
}

void Equations::add_size(Token::Kind kind, const Use& use, Wide cells, int weight) {
  if (kind == Token::Kind::allocate) vote(equal(of_type("allocation", *use.type), cells), nullptr, weight);
  if (kind == Token::Kind::clear) vote(extent(*use.type) <= cells, nullptr, weight);
  if (kind == Token::Kind::tag) vote(equal(of_type("overlay", *use.path.back().whole), cells), nullptr, weight);
}

// The conditions of `Layout::flaw`, so that the guess has a chance.
Term Equations::is_sound(const syntax::Type& type) const {
  Term all = extent(type) <= of_type("stride", type) && extent(type) <= of_type("allocation", type) &&
             of_type("allocation", type) <= 2 * standard_.extent(type) + 4096;
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  if (record == nullptr) return all;
  const auto span = [&](std::size_t i) { return Span{position(type, i), extent(*record->fields[i].type)}; };
  const Span whole{terms_.number(0), extent(type)};
  const Span overlay{record->tag ? span(*record->tag).end() : terms_.number(0), of_type("overlay", type)};
  all = all && 1 <= whole.length && whole.holds(overlay) &&
        (record->tag ? 0 <= overlay.length : equal(overlay.length, 0));
  for (std::size_t i = 0; i < record->fields.size(); ++i) {
    all = all && whole.holds(span(i)) &&
          (record->fields[i].variant ? overlay.holds(span(i)) : overlay.is_apart_from(span(i)));
    for (std::size_t k = 0; k < i; ++k) {
      if (record->fields[k].variant == record->fields[i].variant) all = all && span(i).is_apart_from(span(k));
    }
  }
  return all;
}

Term Equations::is_sound(const syntax::VariableInfo& variable) const {
  const Span span{offset(variable), extent(variable)};
  Term all = 0 <= span.start;
  if (const auto frame = frames_.find(variable.owner); frame != frames_.end())
    all = all && implies(equal(area(variable), number_of(Home::Area::frame)), span.end() <= frame->second);
  for (const syntax::VariableInfo* other = variable.previous; other != nullptr; other = other->previous)
    all = all && implies(equal(area(variable), area(*other)), span.is_apart_from({offset(*other), extent(*other)}));
  return implies(!equal(area(variable), number_of(Home::Area::none)), all);
}

Term Equations::is_standard(const syntax::Type& type) const {
  Term all = terms_.truth(true);
  if (const syntax::Type* element = type.element())
    all = equal(of_type("stride", *element), standard_.shape(*element).stride) && is_standard(*element);
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  for (std::size_t i = 0; record != nullptr && i < record->fields.size(); ++i)
    all = all && equal(position(type, i), standard_.shape(type).positions[i]) && is_standard(*record->fields[i].type);
  return all;
}

Term Equations::is_standard(const syntax::VariableInfo& variable) const {
  const Home home = standard_.home(variable);
  return equal(offset(variable), home.offset) && equal(area(variable), number_of(home.area)) &&
         is_standard(*variable.type);
}

int Equations::percent_against_standard() const {
  std::map<std::string, Wide> values;
  for (const auto& [variable, number] : numbers_) {
    values[offset(*variable)->name] = standard_.home(*variable).offset;
    values[area(*variable)->name] = number_of(standard_.home(*variable).area);
  }
  for (const syntax::Type& type : subject_.analysis.types) {
    const Shape& shape = standard_.shape(type);
    for (const char* size : {"stride", "allocation", "extent"}) values[of_type(size, type)->name] = shape.stride;
    values[of_type("overlay", type)->name] = shape.overlay;
    for (std::size_t i = 0; i < shape.positions.size(); ++i) values[position(type, i)->name] = shape.positions[i];
  }
  Valuation standard([&](const std::string& name, Wide /*argument*/) { return values.at(name); });
  if (std::ranges::any_of(frames_, [&](const auto& each) { return standard_.frame(*each.first) > each.second; }))
    return 100;
  int all = 0;
  int against = 0;
  for (const auto& [id, vote] : votes_) {
    all += vote.weight;
    against += standard.holds(vote.formula) ? 0 : vote.weight;
  }
  return against == 0 ? 0 : (100 * against + all - 1) / all;
}

std::optional<Layout> Equations::solve(Decider& decider) const {
  std::vector<Vote> votes;
  VariableSet named = kept_;
  for (const auto& [id, vote] : votes_) named.insert(votes.emplace_back(vote).variable);
  if (percent_against_standard() == 0) {
    Layout layout = standard_;
    for (const syntax::VariableInfo& variable : subject_.analysis.variables) {
      if (!named.contains(&variable) && !subject_.footprints.is_read(variable)) layout.set_home(variable, {});
    }
    return layout;
  }
  std::stable_sort(votes.begin(), votes.end(),
                   [](const Vote& one, const Vote& other) { return one.weight > other.weight; });

  Term accepted = terms_.truth(true);
  for (const syntax::Type& type : subject_.analysis.types) accepted = accepted && is_sound(type);
  for (const syntax::VariableInfo& variable : subject_.analysis.variables) {
    if (kept_.contains(&variable)) accepted = accepted && is_standard(variable);
    // A large variable that the source reads needs cells, even if the code never seems to reach it.
    const bool needs_cells = standard_.extent(variable) > most_followed && frames_.contains(variable.owner) &&
                             subject_.footprints.is_read(variable);
    if (needs_cells && named.insert(&variable).second)
      votes.push_back({equal(area(variable), number_of(standard_.home(variable).area)), &variable});
    accepted = accepted &&
               (named.contains(&variable) ? is_sound(variable) : equal(area(variable), number_of(Home::Area::none)));
  }
  std::vector<Term> formulas;
  formulas.reserve(votes.size());
  for (const Vote& vote : votes) formulas.push_back(vote.formula);
  std::vector<Term> added;
  add_consistent(formulas, accepted, added, decider);
  VariableSet placed = kept_;
  for (const Vote& vote : votes) {
    if (std::ranges::count(added, vote.formula) != 0) placed.insert(vote.variable);
  }
  // Where the code leaves a choice, the standard one reads best.
  formulas.clear();
  for (const syntax::Type& type : subject_.analysis.types) {
    if (!is_standard(type).is(true)) formulas.push_back(is_standard(type));
  }
  add_consistent(formulas, accepted, added, decider);
  return decider.solve(accepted) == Satisfiable::yes ? std::optional(read(decider, placed)) : std::nullopt;
}

Layout Equations::read(Decider& decider, const VariableSet& placed) const {
  const auto value = [&](Term term) { return Wide{decider.value(term).value_or(0)}; };
  Layout layout = standard_;
  for (const syntax::Type& type : subject_.analysis.types) {
    Shape shape{value(of_type("stride", type)), value(of_type("allocation", type))};
    for (std::size_t i = 0; i < standard_.shape(type).positions.size(); ++i)
      shape.positions.push_back(value(position(type, i)));
    if (is<syntax::RecordType>(type.shape)) shape.overlay = value(of_type("overlay", type));
    layout.set_shape(type, std::move(shape));
  }
  layout.set_statics(0);
  for (const syntax::RoutineInfo& routine : subject_.analysis.routines) layout.set_frame(routine, 0);
  for (const syntax::VariableInfo& variable : subject_.analysis.variables) {
    const Home home = placed.contains(&variable)
                          ? Home{static_cast<Home::Area>(value(area(variable))), value(offset(variable))}
                          : Home{};
    layout.set_home(variable, home);
    const Wide end = home.offset + layout.extent(variable);
    if (home.area == Home::Area::statics) layout.set_statics(std::max(layout.statics(), end));
    if (home.area == Home::Area::frame && variable.owner != nullptr)
      layout.set_frame(*variable.owner, std::max(layout.frame(*variable.owner), end));
  }
  return layout;
}

}  // namespace epl::symbolic
