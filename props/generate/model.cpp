#include "props/generate/model.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <stdexcept>

namespace epl::props::model {

using Kind = Type::Kind;

Types::Types() {
  all_.reserve(std::numeric_limits<TypeSet>::digits);
  for (const Kind kind : {Kind::integer, Kind::boolean, Kind::real}) add(kind);
}

Type& Types::add(Kind kind) {
  if (all_.size() == std::numeric_limits<TypeSet>::digits) throw std::logic_error("the generator made too many types");
  Type& type = all_.emplace_back();
  type.kind = kind;
  type.holds = type.self = TypeSet{1} << (all_.size() - 1);
  of_kind_[static_cast<std::size_t>(kind)] |= type.self;
  return type;
}

const Type& Types::find_or_add(Kind kind, const Type& part, std::int64_t lower, std::int64_t upper) {
  for (TypeSet rest = of_kind(kind); rest != 0; rest &= rest - 1) {
    const Type& known = all_[static_cast<std::size_t>(std::countr_zero(rest))];
    if (known.part == &part && known.lower == lower && known.upper == upper) return known;
  }
  Type& type = add(kind);
  type.part = &part;
  type.lower = lower;
  type.upper = upper;
  if (kind != Kind::pointer) type.holds |= part.holds;
  if (kind == Kind::array) type.cells = (upper - lower + 1) * part.cells;
  return type;
}

const Type& Types::pointer(const Type& target) { return find_or_add(Kind::pointer, target); }

const Type& Types::array(std::int64_t lower, std::int64_t upper, const Type& element) {
  return find_or_add(Kind::array, element, lower, upper);
}

const Type& Types::open_array(const Type& element) { return find_or_add(Kind::open_array, element); }

Type& Types::record() {
  Type& type = add(Kind::record);
  type.cells = 0;
  return type;
}

Scope::Scope() {
  constexpr std::size_t usual_entries = 64;
  entries_.reserve(usual_entries);
}

void Scope::close(Mark mark) {
  for (; entries_.size() > mark.entries; entries_.pop_back()) of_kind_[entries_.back().meaning.index()].pop_back();
  holds_.truncate(numbers_of<Variable>().size());
  for (; hidden_.size() > mark.hidden; hidden_.pop_back()) set_usable(hidden_.back(), true);
}

void Scope::hide(std::size_t entry) {
  set_usable(entry, false);
  hidden_.push_back(entry);
}

void Scope::set_usable(std::size_t entry, bool usable) {
  entries_[entry].usable = usable;
  const auto* variable = std::get_if<Variable>(&entries_[entry].meaning);
  if (variable == nullptr) return;
  const Numbers& variables = numbers_of<Variable>();
  const auto at = static_cast<std::size_t>(std::ranges::lower_bound(variables, entry) - variables.begin());
  holds_[at] = usable ? variable->type->holds : 0;
}

void Scope::set_usable(Mark since, bool usable) {
  const Numbers& variables = numbers_of<Variable>();
  for (std::size_t at = variables.size(); at-- > 0 && variables[at] >= since.entries;) {
    Entry& entry = entries_[variables[at]];
    entry.usable = usable;
    holds_[at] = usable ? std::get<Variable>(entry.meaning).type->holds : 0;
  }
  const Numbers& routines = numbers_of<Routine*>();
  for (std::size_t at = routines.size(); at-- > 0 && routines[at] >= since.entries;)
    entries_[routines[at]].usable = usable;
}

std::size_t Scope::count_holders(TypeSet wanted) const {
  std::size_t count = 0;
  for (const TypeSet holds : holds_) count += (holds & wanted) != 0 ? 1 : 0;
  return count;
}

// It is behind all variables that have at most `which` holders up to and including themselves.
const Entry& Scope::holder(TypeSet wanted, std::size_t which) const {
  std::size_t count = 0;
  std::size_t before = 0;
  for (const TypeSet holds : holds_) {
    count += (holds & wanted) != 0 ? 1 : 0;
    before += count <= which ? 1 : 0;
  }
  return entries_[numbers_of<Variable>()[before]];
}

}  // namespace epl::props::model
