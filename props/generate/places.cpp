// Variables and their parts, with indices that stay within bounds unless the program risks otherwise.
#include "props/generate/builder.h"
#include "syntax/build.h"

namespace epl::props {
namespace {

using namespace ast;
using Kind = model::Type::Kind;

constexpr std::string_view counter_letters = "ijkl";

Expr plus(Expr value, std::int64_t amount) {
  if (amount == 0) return value;
  return binary(std::move(value), amount > 0 ? BinaryOp::add : BinaryOp::subtract, number(std::abs(amount)));
}

}  // namespace

Name counter_name(std::size_t number) { return Name(counter_letters.substr(number, 1)); }

bool Generator::has_counter_left() const { return body_.counters.size() + 1 < counter_letters.size(); }

// One letter is always left, for a command that finds no other variable to assign.
Generator::Counter Generator::next_counter() {
  body_.counters_needed = std::max(body_.counters_needed, body_.counters.size() + 1);
  return {counter_name(body_.counters.size()), 0, 0};
}

std::optional<Generator::TypedPlace> Generator::find_place(TypeSet wanted, Indices indices, bool in_windows_only) {
  // A window is open for a few commands only, so it is much preferred.
  const auto weight_of = [&](const TypedPlace& window) -> std::size_t {
    return (window.type->holds & wanted) != 0 ? 6 : 0;
  };
  const std::size_t variables = in_windows_only ? 0 : scope_.count_holders(wanted);
  std::size_t total = variables;
  for (const TypedPlace& window : body_.windows) total += weight_of(window);
  std::size_t drawn = random_.below(total);
  std::optional<TypedPlace> found;
  if (drawn < variables) {
    const model::Entry& entry = scope_.holder(wanted, drawn);
    found.emplace(InPlace{[&] {
      return TypedPlace{named(entry.name), std::get<model::Variable>(entry.meaning).type};
    }});
  } else if (drawn < total) {
    auto window = body_.windows.begin();
    for (drawn -= variables; drawn >= weight_of(*window); ++window) drawn -= weight_of(*window);
    found.emplace(*window);
  }
  if (found) narrow(*found, wanted, indices);
  return found;
}

Generator::TypedPlace Generator::descend(TypedPlace whole, TypeSet wanted, Indices indices) {
  narrow(whole, wanted, indices);
  return whole;
}

void Generator::narrow(TypedPlace& found, TypeSet wanted, Indices indices) {
  for (;;) {
    const Type& type = *found.type;
    const bool further = (type.holds & ~type.self & wanted) != 0;
    if (!further || ((type.self & wanted) != 0 && chance("place.whole"))) return;
    if (type.kind != Kind::record) {
      Box<Expr> chosen = index(found, indices);
      found.place.node.emplace<Element>(Element{std::move(found.place), std::move(chosen)});
      found.type = type.part;
    } else {
      const model::Field* part = &random_.pick(type.fields);
      while ((part->type->holds & wanted) == 0) part = &random_.pick(type.fields);
      found.place.node.emplace<Field>(Field{std::move(found.place), part->name});
      found.type = part->type;
    }
  }
}

Expr Generator::index(const TypedPlace& array, Indices indices) {
  if (array.type->kind == Kind::open_array) return open_index(array.place);
  const std::int64_t lower = array.type->lower;
  const std::int64_t upper = array.type->upper;
  const bool may_compute = indices == Indices::any && index_depth_ < 2;
  const auto inner = [&](const Type& type) {
    ++index_depth_;
    Expr made = expr(type, 1);
    --index_depth_;
    return made;
  };
  const bool astray = risks(Hazard::index, "hazard.index");
  if (astray && may_compute && chance("hazard.any-index")) return inner(types_.integer());
  const std::int64_t miss = astray ? random_.one_of({-1, 1}) : 0;
  for (auto counter = body_.counters.rbegin(); counter != body_.counters.rend(); ++counter) {
    const std::int64_t slack = (upper - lower) - (counter->upper - counter->lower);
    if (counter->open_array || slack < 0 || !chance("index.counter")) continue;
    const std::int64_t first = lower + (astray ? (miss > 0 ? slack : 0) + miss : random_.between(0, slack));
    const bool is_small = std::max(std::abs(first), std::abs(counter->lower)) < ints_.max / 4;
    if (is_small && chance("index.reversed"))
      return binary(number(first + counter->upper), BinaryOp::subtract, read(counter->name));
    if (is_small || first == counter->lower) return plus(read(counter->name), first - counter->lower);
  }
  if (astray) return number(miss > 0 ? upper + 1 : lower - 1);
  if (may_compute && upper > lower && sometimes(Feature::modulo, "index.by-mod")) {
    // (E mod n + n) mod n lies in 0..n-1, whatever the sign of E
    const std::int64_t length = upper - lower + 1;
    Expr shifted = plus(binary(inner(types_.integer()), BinaryOp::modulo, number(length)), length);
    return plus(binary(std::move(shifted), BinaryOp::modulo, number(length)), lower);
  }
  if (may_compute && upper > lower && sometimes(Feature::conditional, "index.by-conditional")) {
    return {Conditional{inner(types_.boolean()), number(upper), number(lower)}};
  }
  return int_constant(chance("index.at-a-bound") ? random_.one_of({lower, upper}) : random_.between(lower, upper));
}

Expr Generator::open_index(const Place& array) {
  const Expr last{High{array}};
  if (risks(Hazard::index, "hazard.open-index")) return chance("open-index.above") ? plus(last, 1) : number(-1);
  for (const Counter& counter : body_.counters) {
    if (counter.open_array == std::get<Named>(array.node).name && chance("open-index.counter"))
      return read(counter.name);
  }
  if (sometimes(Feature::division, "open-index.half")) return binary(last, BinaryOp::divide, number(2));
  return chance("open-index.last") ? last : number(0);
}

}  // namespace epl::props
