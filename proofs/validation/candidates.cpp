#include "proofs/validation/candidates.h"

#include <algorithm>
#include <map>

#include "proofs/validation/view.h"

namespace epl::symbolic {
namespace {

/// Says again, of what the cells and holders have now, what a state's terms say of what they had at the last cut.
class Restatement {
 public:
  Restatement(const Pair& pair, const std::vector<Span>& apart, const Context& context, const Activation& activation,
              Live live)
      : pair_(pair),
        any_(pair.source.terms(), cut_generation, pair.machine.memory.kinds()),
        holders_(holders_in(pair, apart, context.relation)),
        restated_([this](Term unknown, Substitution&) { return meaning_of(unknown); }) {
    add_cells(context, activation, live);
    for (const Holder& holder : holders_) {
      for (std::size_t i = 0; i < holder.name.parts().size(); ++i)
        recover_from(holder.name.parts().at(i), holder.value.parts().at(i));
    }
    for (const Term known : conjuncts_of(pair.source.facts)) {
      if (known->op == Operator::equals) eliminate_by(known->operands[0] - known->constant);
    }
  }
  Restatement(const Restatement&) = delete;
  Restatement& operator=(const Restatement&) = delete;

  std::optional<Term> operator()(Term term) { return restated_(term); }
  /// The cells among them are the machine's.
  [[nodiscard]] const std::vector<Holder>& holders() const { return holders_; }
  /// Those that the machine has written at a computed address.
  [[nodiscard]] const std::vector<Span>& elements() const { return elements_; }
  [[nodiscard]] Cell name_of(Span cell) const { return any_.read(cell); }

 private:
  void add_cells(const Context& context, const Activation& activation, Live live) {
    constexpr Wide small_frame = 48;
    const SourceState& source = pair_.source;
    const std::vector<Span> own = context.relation.own_cells(activation, source);
    const View view(context, activation, source, live);
    const Live framed = framed_live(context.subject, source, live);
    const auto is_scratch = [&](Span cell) {
      return context.relation.is_scratch(activation, source, framed, false, cell).is(true);
    };
    std::vector<Span> cells;
    for (const Visible& each : view.variables()) {
      if (!each.is_homeless && each.variable->type->is_scalar()) add_span(each.span, cells);
    }
    // Code may rely on the zeros in its scratch.
    const std::vector<Memory::Write> writes = pair_.machine.memory.writes();
    const bool is_filled = std::ranges::any_of(writes, &Memory::Write::fills);
    std::vector<Span> of_blocks;
    for (const syntax::VariableInfo* each : context.subject.flow.of_blocks) {
      if (is_filled && each->owner == activation.routine &&
          !context.subject.analysis.features.has(Feature::computed_bounds))
        of_blocks.push_back(span_of(*each, 0, context.subject, context.relation, source));
    }
    for (const Span region : own) {
      for (Wide i = 0; is_filled && i < *region.length.number() && *region.length.number() <= small_frame; ++i) {
        const Span cell{region.start + i, source.terms().number(1)};
        const auto holds = [&](Span span) { return span.holds(cell).is(true); };
        if (is_scratch(cell) && std::ranges::none_of(of_blocks, holds)) add_span(cell, cells);
      }
    }
    for (const Memory::Write& write : writes) {
      const auto holds = [&](Span region) { return region.holds(write.span).is(true); };
      if (write.fills || (is_scratch(write.span) && std::ranges::none_of(own, holds))) continue;
      add_span(write.span, is_fixed(write.span.start, source) ? cells : elements_);
    }
    for (const Span cell : cells) holders_.push_back({name_of(cell), pair_.machine.memory.read_plainly(cell), false});
  }

  /// Whether what the unknown stood for is no longer where it was.
  [[nodiscard]] bool is_gone(Term unknown) const {
    if (!unknown->is_unknown() || is_fixed(unknown, pair_.source)) return false;
    const std::optional<Memory::Content> content = Memory::content_of(unknown);
    if (!content) return true;
    return pair_.machine.memory.read_plainly(content->span).parts().at(content->part) != unknown;
  }

  // After i := i + 1, the old i is the new one less 1.
  void recover_from(Term name, Term value) {
    if (!name->is_unknown() || (name == value && Memory::content_of(name))) return;
    if (value->is_unknown() && is_gone(value) && (name == value || !recovered_.contains(value->id)))
      recovered_.insert_or_assign(value->id, name);
    if (value->op != Operator::sum || value->operands.size() != 1 || !is_gone(value->operands[0])) return;
    const Wide factor = value->factors[0];
    if (factor == 1 || factor == -1) recovered_.try_emplace(value->operands[0]->id, (name - value->constant) * factor);
  }

  // Where j = i + 1 was known, and i has been overwritten, the old i is j − 1.
  void eliminate_by(Term zero) {
    if (zero->op != Operator::sum) return;
    const auto is_lost = [&](Term part) { return is_gone(part) && !recovered_.contains(part->id); };
    const std::vector<Term> parts = parts_of(zero);
    if (zero->operands.size() < 2 || std::ranges::count_if(parts, is_lost) != 1) return;
    const Term lost = *std::ranges::find_if(parts, is_lost);
    const std::optional<Term> value = solved_for(lost, zero);
    if (const std::optional<Term> now = value ? restated_(*value) : std::nullopt) recovered_.emplace(lost->id, *now);
  }

  std::optional<Term> meaning_of(Term unknown) {
    if (const auto found = recovered_.find(unknown->id); found != recovered_.end()) return found->second;
    if (is_gone(unknown)) return std::nullopt;
    const std::optional<Memory::Content> content = Memory::content_of(unknown);
    if (!content) return unknown;
    const std::optional<Term> address = restated_(content->span.start);
    return address ? std::optional(name_of({*address, content->span.length}).parts().at(content->part)) : std::nullopt;
  }

  const Pair& pair_;
  Memory any_;
  std::vector<Holder> holders_;
  std::vector<Span> elements_;
  std::map<std::uint32_t, Term> recovered_;
  Substitution restated_;
};

/// The parts of the cell that count.
std::vector<std::size_t> parts_in_use(const Cell& cell) {
  std::vector<std::size_t> parts{0, 3};
  if (!cell.is_real.is(true)) parts.push_back(1);
  if (!cell.is_real.is(false)) parts.push_back(2);
  return parts;
}

void add_contents(const Cell& name, const Cell& value, Restatement& restated, std::vector<Term>& to) {
  for (const std::size_t part : parts_in_use(value)) {
    const std::optional<Term> now = restated(value.parts().at(part));
    if (now && name.parts().at(part)->is_unknown()) to.push_back(equal(name.parts().at(part), *now));
  }
}

/// That the machine has somewhere what the source has in a holder.
void add_mirrors(const std::vector<Holder>& holders, std::vector<Term>& to) {
  const auto is_new = [](const Holder& each) { return each.name.whole != each.value.whole; };
  const auto payload = [](const Cell& cell) { return cell.is_real.is(true) ? cell.key : cell.whole; };
  for (const Holder& source : holders) {
    for (const Holder& machine : holders) {
      if (!source.is_of_source || machine.is_of_source) continue;
      const Term one = payload(source.value);
      const Term other = payload(machine.value);
      const bool may_be_equal = is_new(source) && is_new(machine) && !one->is_unknown() && !equal(one, other).is(false);
      if (one != other && !may_be_equal) continue;
      if (!source.value.is_real.is(false)) to.push_back(represents(machine.name, source.name));
      for (const std::size_t part : parts_in_use(source.value))
        to.push_back(equal(machine.name.parts().at(part), source.name.parts().at(part)));
    }
  }
}

bool is_holder(Term term) { return term->is_unknown() && !Memory::content_of(term) && term->op != Operator::natural; }
Term without_negation(Term formula) { return formula->op == Operator::negation ? !formula : formula; }

/// It says no more than that a sum has not overflowed.
bool is_range_check(Term formula) {
  constexpr Wide large = 30'000;
  const Term bound = without_negation(formula);
  return bound->op == Operator::at_most && (bound->constant > large || bound->constant < -large);
}

/// Each fact makes all later questions harder. Large ones, and bounds on addresses in cells, are hardly ever needed.
bool is_promising(Term formula, const SourceState& source) {
  const Term bare = without_negation(formula);
  const std::vector<Term> parts = parts_of(formula);
  const auto is_of_frames = [&](Term part) { return part->is_unknown() && is_fixed(part, source); };
  const bool bounds_address = bare->op == Operator::at_most && !bare->operands[0]->is_unknown() &&
                              std::ranges::any_of(bare->operands[0]->operands, is_of_frames);
  if (bounds_address && std::ranges::none_of(parts, is_holder)) return false;
  const std::size_t largest = bare->op == Operator::conjunction ? 32 : 80;
  return parts.size() <= largest && !is_fixed(formula, source) &&
         std::ranges::none_of(parts, [](Term part) { return part->op == Operator::group; });
}

}  // namespace

std::vector<Term> candidates_from(const Pair& pair, const std::vector<Term>& earlier, const std::vector<Span>& apart,
                                  const Context& context, const Activation& activation, Live live) {
  Restatement restated(pair, apart, context, activation, live);
  std::vector<Term> found;
  // A holder may have been given what it is equal to, and a cell its kind. The hypotheses then do not name them.
  for (const Term fact : earlier) {
    if (without_negation(fact)->is_unknown() || std::ranges::any_of(parts_of(fact), is_holder)) found.push_back(fact);
  }
  for (const Term known : conjuncts_of(pair.source.facts)) {
    const std::optional<Term> now = restated(known);
    if (!now || (*now != known && is_range_check(known))) continue;
    found.push_back(*now);
    // A counter that has not reached its end is on one side of it.
    const Term equation = without_negation(*now);
    if (equation == *now || equation->op != Operator::equals || std::ranges::count(earlier, known) != 0) continue;
    found.push_back(equation->operands[0] < equation->constant);
    found.push_back(equation->constant < equation->operands[0]);
  }
  Substitution with_numbers = numbers_fixed_by(pair.source.facts);
  for (const Holder& holder : restated.holders()) {
    if (!holder.value.is_real.is(true) && holder.value.is_real != holder.name.is_real)
      found.push_back(!holder.name.is_real);
    add_contents(holder.name, holder.value, restated, found);
    if (holder.location != nullptr) {
      const Span cells{holder.name.whole,
                       pair.source.terms().number(context.relation.layout().extent(*holder.location))};
      found.push_back(context.relation.heap(pair.source).holds(cells) &&
                      context.relation.is_addressable(pair.source, cells));
    }
    if (const Term now = *with_numbers(holder.value.whole); now.number() && holder.value.is_real.is(false))
      found.push_back(equal(holder.name.whole, now));
  }
  for (const Span element : restated.elements()) {
    if (const std::optional<Term> address = restated(element.start))
      add_contents(restated.name_of({*address, element.length}), pair.machine.memory.read(element), restated, found);
  }
  add_mirrors(restated.holders(), found);

  std::vector<Term> candidates;
  for (const Term formula : found) {
    for (const Term each : conjuncts_of(formula)) {
      if (is_promising(each, pair.source)) candidates.push_back(each);
    }
  }
  return candidates;
}

}  // namespace epl::symbolic
