#include "proofs/symbolic/memory.h"

#include <fmt/core.h>

#include <algorithm>

#include "proofs/logic/real.h"

namespace epl::symbolic {

Cell Cell::unknown(Terms& terms, const std::string& name, bool may_be_real, const std::vector<Term>& arguments) {
  const Term whole = terms.unknown(name, arguments);
  if (!may_be_real) return of_int(whole);
  return {terms.flag(name + "_is_real", arguments), whole, terms.unknown(name + "_real", arguments)};
}

Term Cell::as_real() const { return is_real.is(true) ? key : choose(is_real, key, widened(whole)); }

Cell choose(Term condition, const Cell& if_true, const Cell& if_false) {
  return {choose(condition, if_true.is_real, if_false.is_real), choose(condition, if_true.whole, if_false.whole),
          choose(condition, if_true.key, if_false.key)};
}

Term represents(const Cell& machine, const Cell& source) {
  if (machine == source) return source.whole.terms().truth(true);
  const Term same_int = !machine.is_real && equal(machine.whole, source.whole);
  if (source.is_real.is(false)) return same_int;
  return choose(source.is_real, machine.suits_real() && equal(machine.as_real(), source.key), same_int);
}

Memory::Memory(Terms& terms, int generation, bool may_hold_reals)
    : terms_(&terms), generation_(generation), may_hold_reals_(may_hold_reals) {}

void Memory::know(Term address, Term whole, int width) {
  known_.emplace_back(Span{address, terms_->number(width)}, whole);
}

Cell Memory::initial(Term address, int width) const {
  for (const auto& [where, whole] : known_) {
    if (where.start == address && where.length.number() == width) return Cell::of_int(whole);
  }
  return Cell::unknown(*terms_, fmt::format("{}{}", width == 1 ? "cell" : "word", generation_), may_hold_reals_,
                       {address});
}

Cell Memory::read(Term address, int width) const {
  std::vector<std::pair<Term, Cell>> cases;  // the latest first
  for (auto write = writes_.rbegin(); write != writes_.rend(); ++write) {
    const auto& [start, length] = write->span;
    const bool is_alike = !write->fills && length.number() == width;
    const Term gives = write->fills ? start <= address && address + width <= start + length
                       : is_alike   ? equal(address, start)
                                    : terms_->truth(false);
    if (!gives.is(false)) cases.emplace_back(gives, write->value);
    if (gives.is(true)) break;
    if (is_alike || (write->fills && width == 1)) continue;
    // Part of one value, read as part of another, could be anything.
    const Term overlaps = start < address + width && address < start + length;
    if (!overlaps.is(false)) cases.emplace_back(overlaps, Cell::of_int(terms_->fresh()));
  }
  Cell value = !cases.empty() && cases.back().first.is(true) ? cases.back().second : initial(address, width);
  for (auto each = cases.rbegin(); each != cases.rend(); ++each) value = choose(each->first, each->second, value);
  return value;
}

void Memory::write(Term address, const Cell& value, int width) {
  const Write write{{address, terms_->number(width)}, value, false};
  // Dropping what is overwritten keeps the list short. Doing so only back to a filling keeps two lists easy to join.
  for (auto earlier = writes_.end(); earlier != writes_.begin() && !(--earlier)->fills;) {
    if (earlier->span != write.span) continue;
    writes_.erase(earlier);
    break;
  }
  writes_.push_back(write);
  touch(write);
}

void Memory::fill(Span span, const Cell& value) {
  if (span.length.number() == 0) return;
  writes_.push_back({span, value, true});
  touch(writes_.back());
}

void Memory::touch(const Write& write) {
  const auto is_same = [&](const Write& other) { return other.span == write.span && other.fills == write.fills; };
  if (std::ranges::none_of(touched_, is_same)) touched_.push_back(write);
}

std::optional<Memory> Memory::join(Term condition, const Memory& if_true, const Memory& if_false) {
  const auto [own, other] = std::ranges::mismatch(if_true.writes_, if_false.writes_);
  std::vector<Write> later(own, if_true.writes_.end());
  later.insert(later.end(), other, if_false.writes_.end());
  if (std::ranges::any_of(later, &Write::fills)) return std::nullopt;
  Memory joined = if_true;
  joined.writes_.resize(static_cast<std::size_t>(own - if_true.writes_.begin()));
  // Each write gives its address the final value, so their order does not matter even if two addresses are equal.
  for (const Write& write : later) {
    const Term address = write.span.start;
    const auto width = static_cast<int>(*write.span.length.number());
    joined.write(address, choose(condition, if_true.read(address, width), if_false.read(address, width)), width);
  }
  joined.touched_ = if_true.touched_;
  for (const Write& write : if_false.touched_) joined.touch(write);
  return joined;
}

}  // namespace epl::symbolic
