#include "props/generator/model.h"

#include <limits>
#include <stdexcept>

#include "support/match.h"

namespace epl::props::model {

using Kind = Type::Kind;

Types::Types() {
  for (const Kind kind : {Kind::integer, Kind::boolean, Kind::real}) add({kind});
}

Type& Types::add(Type type) {
  if (type.kind != Kind::record) {
    for (Type& known : all_) {
      if (known.kind == type.kind && known.part == type.part && known.lower == type.lower &&
          known.upper == type.upper) {
        return known;
      }
    }
  }
  if (all_.size() == std::numeric_limits<TypeSet>::digits) throw std::logic_error("the generator made too many types");
  type.self = TypeSet{1} << all_.size();
  type.holds |= type.self;
  if (type.kind == Kind::pointer) pointers_ |= type.self;
  return all_.emplace_back(std::move(type));
}

const Type& Types::pointer(const Type& target) { return add({.kind = Kind::pointer, .part = &target}); }

const Type& Types::array(std::int64_t lower, std::int64_t upper, const Type& element) {
  return add({Kind::array, 0, element.holds, (upper - lower + 1) * element.cells, &element, lower, upper});
}

const Type& Types::open_array(const Type& element) { return add({Kind::open_array, 0, element.holds, 1, &element}); }

Type& Types::record() { return add({.kind = Kind::record, .cells = 0}); }

void Scope::close(Mark mark) {
  entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(mark.entries), entries_.end());
  for (; hidden_.size() > mark.hidden; hidden_.pop_back()) entries_[hidden_.back()].usable = true;
}

void Scope::hide(std::size_t entry) {
  entries_[entry].usable = false;
  hidden_.push_back(entry);
}

void Scope::set_usable(Mark since, bool usable) {
  for (std::size_t i = since.entries; i < entries_.size(); ++i) {
    if (is<Variable>(entries_[i].meaning) || is<Routine*>(entries_[i].meaning)) entries_[i].usable = usable;
  }
}

}  // namespace epl::props::model
