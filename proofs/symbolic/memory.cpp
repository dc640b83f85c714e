#include "proofs/symbolic/memory.h"

#include <fmt/core.h>

#include <algorithm>

#include "proofs/logic/real.h"

namespace epl::symbolic {

namespace {

/// What the name of each of `Cell::parts` ends in.
constexpr std::array<const char*, 4> part_names{"_is_real", "", "_real", "_is_marked"};
constexpr int word_width = 4;

}  // namespace

Cell Cell::unknown(Terms& terms, const std::string& name, CellKinds kinds, const std::vector<Term>& arguments) {
  Cell cell = of_int(terms.unknown(name, arguments));
  if (kinds.reals) cell.is_real = terms.flag(name + part_names[0], arguments);
  if (kinds.reals) cell.key = terms.unknown(name + part_names[2], arguments);
  if (kinds.marks) cell.is_marked = terms.flag(name + part_names[3], arguments);
  return cell;
}

Term Cell::as_real() const { return is_real.is(true) ? key : choose(is_real, key, widened(whole)); }

Cell choose(Term condition, const Cell& if_true, const Cell& if_false) {
  return {choose(condition, if_true.is_real, if_false.is_real), choose(condition, if_true.whole, if_false.whole),
          choose(condition, if_true.key, if_false.key), choose(condition, if_true.is_marked, if_false.is_marked)};
}

Term represents(const Cell& machine, const Cell& source) {
  if (machine == source) return source.whole.terms().truth(true);
  const Term same_mark = equal(machine.is_marked, source.is_marked);
  const Term same_int = !machine.is_real && equal(machine.whole, source.whole);
  if (source.is_real.is(false)) return same_int && same_mark;
  return choose(source.is_real, machine.suits_real() && equal(machine.as_real(), source.key), same_int) && same_mark;
}

struct Memory::Kept {
  Memory earlier;
  std::vector<Span> spans;
  std::vector<Span> changed;
};

Memory::Memory(Terms& terms, int generation, CellKinds kinds)
    : terms_(&terms), generation_(generation), kinds_(kinds) {}

void Memory::know(Term address, Term whole, int width) {
  known_.emplace_back(Span{address, terms_->number(width)}, whole);
}

void Memory::keep(Memory earlier, std::vector<Span> kept, std::vector<Span> changed) {
  kept_ = std::make_shared<Kept>(Kept{std::move(earlier), std::move(kept), std::move(changed)});
}

Cell Memory::initial(Term address, int width) const {
  for (const auto& [where, whole] : known_) {
    if (where.start == address && where.length.number() == width) return Cell::of_int(whole);
  }
  const Cell any =
      Cell::unknown(*terms_, fmt::format("{}{}", width == 1 ? "cell" : "word", generation_), kinds_, {address});
  if (!kept_) return any;
  const Span value{address, terms_->number(width)};
  Term is_kept = terms_->truth(false);
  for (const Span span : kept_->spans) is_kept = is_kept || span.holds(value);
  for (const Span span : kept_->changed) is_kept = is_kept && span.is_apart_from(value);
  return is_kept.is(false) ? any : choose(is_kept, kept_->earlier.read(value), any);
}

std::optional<Memory::Content> Memory::content_of(Term unknown) {
  const std::string_view name = unknown->name;
  if (!name.starts_with("cell") && !name.starts_with("word")) return std::nullopt;
  if (unknown->operands.empty()) return std::nullopt;
  const std::string_view ending = name.substr(std::min(name.find('_'), name.size()));
  return Content{{unknown->operands[0], unknown.terms().number(name.starts_with("cell") ? 1 : word_width)},
                 static_cast<std::size_t>(std::ranges::find(part_names, ending) - part_names.begin())};
}

std::vector<Memory::Write> Memory::writes() const {
  std::vector<Write> all = kept_ ? kept_->earlier.writes() : std::vector<Write>{};
  all.insert(all.end(), writes_.begin(), writes_.end());
  return all;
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

Cell Memory::read_plainly(Span value) const {
  for (auto write = writes_.rbegin(); write != writes_.rend(); ++write) {
    if (write->fills ? write->span.holds(value).is(true) : write->span == value) return write->value;
  }
  const Cell first = initial(value.start, value.width());
  return kept_ && first == kept_->earlier.read(value) ? kept_->earlier.read_plainly(value) : first;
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
