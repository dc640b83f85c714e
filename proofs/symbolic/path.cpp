#include "proofs/symbolic/path.h"

#include <fmt/core.h>

#include "support/match.h"

namespace epl::symbolic {

void Path::stop_if(Term condition, decltype(Stop::cause) cause) {
  if (condition.is(false) || guard.is(false)) return;
  // No step of the source fails after it has had an effect, so an error there cannot be the source's.
  if (is<ErrorKind>(cause) && !effects.empty()) cause = Astray{"it can stop with an error after its output"};
  stops.push_back({guard && condition, cause});
  guard = guard && !condition;
}

Term Path::stops_with(ErrorKind kind) const {
  Term any = terms().truth(false);
  for (const Stop& stop : stops) {
    if (is<ErrorKind>(stop.cause) && std::get<ErrorKind>(stop.cause) == kind) any = any || stop.when;
  }
  return any;
}

void Path::put(std::string_view text) {
  if (text.empty()) return;
  if (effects.empty() || effects.back().kind != Effect::Kind::text) put(Effect::Kind::text, terms().number(0));
  effects.back().text += text;
}

Term Path::get() {
  const Term number = terms().number(words_read++);
  stop_if(!terms().flag(fmt::format("reads{}", memory.generation()), {number}), ErrorKind::input);
  put(Effect::Kind::get, terms().number(0));
  return terms().unknown(fmt::format("read{}", memory.generation()), {number});
}

// The allocator's contract, which is trusted. The unknown may be any address of the heap, also one that was in use.
Term Path::new_cell(int number) const {
  return places_new_cells ? terms().number(Wide{number} * (1 << 20) + (Wide{1} << 32U))
                          : terms().unknown(fmt::format("new{}", memory.generation()), {terms().number(number)});
}

Term Path::allocate(Term size) {
  const Term cell = new_cell(cells_made++);
  put(Effect::Kind::allocate, size);
  memory.fill({cell, size}, Cell::of_int(terms().number(0)));
  return cell;
}

Term same_effects(const Path& left, const Path& right) {
  Term same = left.terms().truth(left.effects.size() == right.effects.size());
  for (std::size_t i = 0; i < left.effects.size() && !same.is(false); ++i) {
    const Effect& one = left.effects[i];
    const Effect& other = right.effects[i];
    same =
        same && left.terms().truth(one.kind == other.kind && one.text == other.text) && equal(one.value, other.value);
  }
  return same;
}

}  // namespace epl::symbolic
