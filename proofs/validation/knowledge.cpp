#include "proofs/validation/knowledge.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "proofs/validation/view.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// An int's key counts for nothing, and two states that are the same may differ in it. So no fact may depend on it.
std::array<Term, 4> meaningful_parts(Cell cell) {
  cell.key = choose(cell.is_real, cell.key, cell.key.terms().number(0));
  return cell.parts();
}

/// Gives each holder the cell that `visit` returns for it.
template <class Visit>
void for_each_holder(Pair& pair, const std::vector<Span>& apart, const Relation& relation, Visit visit) {
  SourceState& source = pair.source;
  Terms& terms = source.terms();
  const CellKinds kinds = source.memory.kinds();
  for (const Span span : apart) {
    const Cell value = visit(Holder{Cell::unknown(terms, "own", kinds, {span.start}), source.memory.read(span), true});
    source.memory.write(span.start, value, span.width());
  }
  source.memory.settle();
  std::size_t count = 0;
  const auto next_name = [&] { return terms.unknown(fmt::format("held{}", count++)); };
  for (InlinedCall& call : source.inlined) {
    for (auto& [of, value] : call.held.values) {
      const bool is_truth = value.kind == Value::Kind::boolean;
      const Cell name = is_truth ? Cell::of_int(next_name()) : cell_for(Value{value.kind, next_name()}, source);
      const Cell cell = visit(Holder{name, cell_for(value, source), true});
      value.term = is_truth ? !equal(cell.whole, 0) : value.kind == Value::Kind::real ? cell.key : cell.whole;
    }
    for (auto& [of, location] : call.held.locations) {
      const Cell name = cell_for(Location{next_name(), location.type, location.variable}, relation, source);
      location.address = visit(Holder{name, cell_for(location, relation, source), true, location.type}).whole;
      if (is<syntax::OpenArrayType>(location.type->shape))
        location.high = visit(Holder{Cell::of_int(next_name()), Cell::of_int(location.high), true}).whole;
    }
  }
  MachineState& machine = pair.machine;
  for (std::size_t i = 0; i < machine.operands.size(); ++i)
    machine.operands[i] =
        visit(Holder{Cell::unknown(terms, fmt::format("operand{}", i), kinds), machine.operands[i], false});
  for (std::size_t i = 0; i < machine.registers.size(); ++i) {
    if (!relation.is_open(i)) continue;
    const Cell name = Cell::of_int(terms.unknown(fmt::format("register{}", i)));
    machine.registers[i] = visit(Holder{name, Cell::of_int(machine.registers[i]), false}).whole;
  }
}

bool is_of_source(Term term) {
  return std::ranges::any_of(parts_of(term),
                             [](Term part) { return part->name.starts_with("own") || part->name.starts_with("held"); });
}

/// Where a fact says what the source's holder is equal to, it gets that term, and both sides then compute the same
/// terms. The machine's gets only one that is fixed.
Term defined(Term name, bool is_source, const std::vector<Term>& facts, const SourceState& source) {
  if (!name->is_unknown()) return name;
  std::optional<Term> best;
  for (const Term fact : facts) {
    if (fact == name || (name->is_truth_value() && fact == !name)) return name.terms().truth(fact == name);
    if (fact->op != Operator::equals || name->is_truth_value()) continue;
    const std::optional<Term> value = solved_for(name, fact->operands[0] - fact->constant);
    if (!value || is_of_source(*value)) continue;
    if (is_fixed(*value, source)) return *value;
    if (is_source && (!best || (*value)->is_unknown())) best = value;
  }
  return best.value_or(name);
}

/// A routine's scalar has a value from its entry on. One around the activation may be out of date in its cell, unless
/// the activation can read it.
std::vector<Visible> typed_in(const View& view, const Context& context, const Activation& activation) {
  std::vector<Visible> typed;
  for (const Visible& each : view.variables()) {
    const syntax::VariableInfo& variable = *each.variable;
    const bool has_value = variable.passing == ast::Passing::by_reference
                               ? each.level == 0
                               : variable.type->is_scalar() && !context.subject.flow.of_blocks.contains(&variable);
    if (has_value && (each.is_own || context.subject.footprints.of(*activation.routine).reads.contains(&variable)))
      typed.push_back(each);
  }
  return typed;
}

/// Tells the memory which cells hold a plain int, so that the machine's arithmetic need not allow for reals and marks.
void know_plain_ints(const std::vector<Visible>& typed, const Knowledge& known, Pair& pair) {
  Memory& memory = pair.machine.memory;
  const auto know = [&](Span span) {
    const Cell cell = memory.read(span);
    // The cell may also be read at an address that is spelled in another way.
    pair.source.assume(!cell.is_real && !cell.is_marked);
    memory.know(span.start, cell.whole, span.width());
  };
  for (const auto& [variable, span, level, is_own, is_homeless] : typed) {
    const bool is_plain = variable->type->is(ast::BaseType::integer) || variable->type->is(ast::BaseType::boolean);
    if (is_plain && variable->passing == ast::Passing::by_value && std::ranges::count(known.apart, span) == 0)
      know(span);
  }
  const auto is_ruled_out = [&](Term flag) { return flag.is(false) || std::ranges::count(known.facts, !flag) != 0; };
  for (const Term fact : known.facts) {
    const std::optional<Memory::Content> content =
        fact->op == Operator::negation ? Memory::content_of(!fact) : std::nullopt;
    // Another unknown in the address may be about to get a term.
    if (!content || std::ranges::any_of(parts_of(content->span.start),
                                        [](Term part) { return part->is_unknown() && part->op != Operator::natural; }))
      continue;
    const Cell cell = memory.read(content->span);
    if (is_ruled_out(cell.is_real) && is_ruled_out(cell.is_marked)) know(content->span);
  }
}

void assume_types(const std::vector<Visible>& typed, const View& view, const Context& context,
                  const Activation& activation, SourceState& source) {
  Semantics semantics(context.subject, context.relation, *activation.routine, source);
  for (const Visible& each : typed) {
    const std::optional<Span> referent = semantics.assume_typed(*each.variable, each.span);
    if (!referent) continue;
    // It refers to the heap, or to a variable that is passed and is older than the parameter.
    for (const Span own : context.relation.own_cells(activation, source)) source.assume(own.is_apart_from(*referent));
    for (const Visible& other : view.variables()) {
      if (!other.is_own && !view.may_refer(*each.variable, other)) source.assume(other.span.is_apart_from(*referent));
    }
  }
}

}  // namespace

std::vector<Holder> holders_in(Pair pair, const std::vector<Span>& apart, const Relation& relation) {
  std::vector<Holder> holders;
  for_each_holder(pair, apart, relation, [&](const Holder& holder) { return holders.emplace_back(holder).value; });
  return holders;
}

Substitution instances_in(const Pair& pair, const std::vector<Span>& apart, const Relation& relation) {
  std::map<std::uint32_t, Term> values;
  for (const Holder& holder : holders_in(pair, apart, relation)) {
    for (std::size_t i = 0; i < holder.name.parts().size(); ++i)
      values.emplace(holder.name.parts().at(i)->id, meaningful_parts(holder.value).at(i));
  }
  return Substitution([&pair, values = std::move(values)](Term unknown, Substitution& instance) -> std::optional<Term> {
    if (const auto found = values.find(unknown->id); found != values.end()) return found->second;
    const std::optional<Memory::Content> content = Memory::content_of(unknown);
    if (!content) return is_fixed(unknown, pair.source) ? std::optional(unknown) : std::nullopt;
    const std::optional<Term> address = instance(content->span.start);
    if (!address) return std::nullopt;
    return meaningful_parts(pair.machine.memory.read(*address, content->span.width())).at(content->part);
  });
}

Pair states_with(const Knowledge& known, const Context& context, const Activation& activation, const Pair& model,
                 Live live) {
  const Relation& relation = context.relation;
  SourceState source = source_in(activation, relation, model.source.terms());
  source.inlined = model.source.inlined;
  Semantics(context.subject, relation, *activation.routine, source).assume_any_bounds(live);
  MachineState machine =
      relation.resting(activation, source, framed_live(context.subject, source, live), cut_generation);
  machine.pc = model.machine.pc;
  // Any other run ends here, with a limit.
  source.assume(relation.machine().has_room(machine));
  source.memory = machine.memory;
  Pair pair{std::move(source), std::move(machine)};
  if (context.is_plain()) return pair;

  const View view(context, activation, pair.source, live);
  const std::vector<Visible> typed = typed_in(view, context, activation);
  know_plain_ints(typed, known, pair);
  pair.source.memory = pair.machine.memory;
  pair.source.apart = known.apart;
  pair.machine.operands = model.machine.operands;
  for_each_holder(pair, known.apart, relation, [&](const Holder& holder) {
    const auto value = [&](Term name) { return defined(name, holder.is_of_source, known.facts, model.source); };
    const Cell& name = holder.name;
    return Cell{value(name.is_real), value(name.whole), value(name.key), value(name.is_marked)};
  });
  assume_types(typed, view, context, activation, pair.source);
  Term facts = pair.source.facts;
  Substitution instance = instances_in(pair, known.apart, relation);
  for (const Term fact : known.facts) facts = facts && instance(fact).value();
  pair.source.facts = facts;
  return pair;
}

}  // namespace epl::symbolic
