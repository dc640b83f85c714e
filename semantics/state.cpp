#include "semantics/state.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/match.h"
#include "syntax/printer.h"

namespace epl::semantics {
namespace {

/// How a search came to a location: from an earlier step, by taking its part or following it.
struct Step {
  Location location;
  std::optional<std::size_t> from;
  std::size_t part;  ///< or, with no earlier step, the number of the variable
};

std::string variable_name(const State& state, std::size_t number) {
  const ast::Identifier* id = state.variables[number].id;
  const auto later = std::span(state.variables).subspan(number + 1);
  const auto calls = std::ranges::count(later, id, &LiveVariable::id);
  return calls == 0 ? id->name.text() : fmt::format("({} of the call {} back)", id->name.text(), calls);
}

std::string selector(const Store& store, Location from, std::size_t part) {
  const Type& type = store.type(from);
  if (const auto* array = std::get_if<ArrayType>(&type.shape)) {
    return fmt::format("[{}]", array->lower + static_cast<std::int64_t>(part));
  }
  return is<RecordType>(type.shape) ? "." + field_names(store, from)[part].text() : "^";
}

std::string spell(const State& state, const std::vector<Step>& steps, std::size_t at) {
  constexpr std::size_t longest = 120;
  std::string selectors;
  for (; steps[at].from; at = *steps[at].from) {
    if (selectors.size() < longest) {
      selectors.insert(0, selector(state.store, steps[*steps[at].from].location, steps[at].part));
    }
  }
  return variable_name(state, steps[at].part) + (selectors.size() < longest ? "" : "…") + selectors;
}

}  // namespace

std::vector<bool> reachable(const State& state) {
  const Store& store = state.store;
  std::vector<bool> reached(store.id_limit());
  std::vector<Location> to_visit;
  const auto reach = [&](Location location) {
    if (!store.holds(location) || reached[store.whole(location).id]) return;
    reached[store.whole(location).id] = true;
    to_visit.push_back(store.whole(location));
  };
  for (const LiveVariable& variable : state.variables) reach(variable.location);
  for (const Location operand : state.pending) reach(operand);
  if (state.result && state.result->is<Location>()) reach(state.result->as<Location>());
  while (!to_visit.empty()) {
    const Location next = to_visit.back();
    to_visit.pop_back();
    if (const Operand value = store.contents(next); value.is<Location>()) reach(value.as<Location>());
    to_visit.insert(to_visit.end(), store.parts(next).begin(), store.parts(next).end());
  }
  return reached;
}

std::string source_name(const State& state, Location location) {
  const Store& store = state.store;
  std::vector<Step> steps;
  std::vector<bool> seen(store.id_limit());
  const auto add = [&](const Step& step) {
    if (!store.holds(step.location) || seen[step.location.id]) return;
    seen[step.location.id] = true;
    steps.push_back(step);
  };
  for (std::size_t i = 0; i < state.variables.size(); ++i) add({state.variables[i].location, std::nullopt, i});
  for (std::size_t at = 0; at < steps.size(); ++at) {
    const Location here = steps[at].location;
    if (here == location) return spell(state, steps, at);
    if (const Operand value = store.contents(here); value.is<Location>()) add({value.as<Location>(), at, 0});
    for (std::size_t part = 0; part < store.parts(here).size(); ++part) add({store.parts(here)[part], at, part});
  }
  return "a cell that no variable leads to";
}

std::string describe(const Value& value) {
  return match(
      value, [](Undefined) -> std::string { return "undefined"; }, [](NilPointer) -> std::string { return "nil"; },
      [](Location) -> std::string { return "a pointer"; },
      [](auto plain) { return syntax::print(ast::Constant{plain}); });
}

std::vector<Name> field_names(const Store& store, Location record) {
  const auto& shape = std::get<RecordType>(store.type(record).shape);
  std::vector<Name> names;
  for (const FieldType& field : shape.fixed) names.push_back(field.name);
  if (const std::optional<std::size_t> variant = store.variant(record)) {
    for (const FieldType& field : shape.variants[*variant]) names.push_back(field.name);
  }
  return names;
}

}  // namespace epl::semantics
