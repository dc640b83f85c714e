// Idioms about arrays, records and the places of variables.
#include "props/generate/fit/idioms/idioms.h"
#include "props/generate/fit/kit/int_slots.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/scalars.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting::idioms {
namespace {

using namespace ast;
using enum BinaryOp;

Name field_name(std::size_t number) { return Name(std::string{'f', static_cast<char>('a' + number)}); }

/// Its fields have several sizes, so that there is padding between them.
RecordOf mixed_record(Site& site, std::size_t fields, bool may_nest) {
  RecordOf record;
  while (record.fields.size() < fields) {
    TypeExpr type = site.int_kind().type;
    if (may_nest && site.shop.has(Construct::nested_records) && site.shop.has(Construct::arrays) &&
        site.random.percent(25))
      type = array_of(0, site.random.between(1, 2), std::move(type));
    record.fields.push_back(variable(field_name(record.fields.size()), std::move(type)));
  }
  return record;
}

// The source changes afterwards, which shows a copy that shares. A variable behind the target shows one that is too
// long.
void whole_copy(Site& site, const TypeExpr& written) {
  Program model{{}, {{{variable(Name("model"), written)}}, {{Skip{}}}}};
  declare_int_types(model);
  const syntax::Analysis analysis = syntax::analyse(model);
  const syntax::Type& type = *analysis.variables.front().type;

  const Name source = site.global(site.named_type(written));
  const Name target = site.inner_name();
  std::get<Variables>(site.made.declarations.back().node).names.push_back({target});
  const Name neighbour = site.global();
  const Name index = site.counter();
  const CounterAt counter_at = [&](std::size_t depth) {
    return depth == 0 && can_count(site.shop.dialect) ? std::optional(index) : std::nullopt;
  };
  std::int64_t next = 0;
  const auto fill = [&](const Place& place, const syntax::Type&) -> Commands {
    const Expr value = number(++next);
    return {assign(place, mentions(place, index) != 0 ? calc({read(index), add, value}) : value)};
  };
  const auto show = [](const Place& place, const syntax::Type&) { return Commands{put_line(read(place))}; };
  site.add(for_scalars(named(source), type, fill, counter_at));
  site.add({set(neighbour, number(77)), forms::make_copy(named(target), named(source), type)});
  site.add(for_scalars(named(source), type, fill, counter_at));
  site.add(for_scalars(named(target), type, show, counter_at));
  site.show(read(neighbour));
}

}  // namespace

void array_copy(Site& site) {
  const std::int64_t lower = site.lower_bound();
  const std::int64_t length = site.random.one_of({2, 3, 4, 5, 7, 9, 17});
  whole_copy(site, array_of(lower, lower + length - 1, site.int_kind().type));
}

void record_copy(Site& site) { whole_copy(site, {mixed_record(site, 1 + site.random.below(4), true)}); }

void with_record(Site& site) {
  const std::size_t fields = 2 + site.random.below(2);
  const TypeExpr type = site.named_type({mixed_record(site, fields, false)});
  const bool in_array =
      site.shop.has(Construct::nested_records) && site.shop.has(Construct::arrays) && site.random.percent(50);
  const Place whole = named(site.variable(in_array ? array_of(0, 2, type) : type));
  const Place record = in_array ? element(whole, number(site.random.between(0, 2))) : whole;
  Commands body{assign(field(record, field_name(0)), site.operand())};
  for (std::size_t i = 1; i < fields; ++i) {
    body.push_back(assign(field(record, field_name(i)),
                          calc({read(field(record, field_name(i - 1))), site.arithmetic(), site.operand()})));
  }
  site.add(forms::make_with(std::move(body)));
  for (std::size_t i = 0; i < fields; ++i) site.show(read(field(record, field_name(i))));
}

void pointer_walk(Site& site) {
  const std::int64_t last = site.random.between(2, 6);
  const Place array = named(site.variable(array_of(0, last, site.int_kind().type)));
  site.add(site.rounds(0, last, [&](const Expr& index) -> Commands {
    return {assign(element(array, index), plus(index, site.random.one_of({1, 3, 120, 252})))};
  }));
  const Name index = site.counter();
  const Place here = element(array, read(index));
  Commands body{put_line(read(here))};
  if (site.random.percent(50)) body.push_back(assign(here, calc({read(here), site.arithmetic(), number(2)})));
  site.add(forms::make_pointer_walk(index, site.random.between(0, 1), last, std::move(body)));
  site.show(read(element(array, number(last))));
}

// Rows and columns differ in number, and all is written before anything is read, so a wrong stride overwrites.
void matrix(Site& site) {
  const std::int64_t first_row = site.lower_bound();
  const std::int64_t first_column = site.lower_bound();
  const bool is_tall = site.random.percent(50);
  const std::int64_t last_row = first_row + (is_tall ? 2 : 1);
  const std::int64_t last_column = first_column + (is_tall ? 1 : site.random.between(2, 4));
  const Place table =
      named(site.variable(array_of(first_row, last_row, array_of(first_column, last_column, site.int_kind().type))));
  for (const bool writes : {true, false}) {
    site.add(site.rounds(first_row, last_row, [&](const Expr& row) {
      return site.rounds(first_column, last_column, [&](const Expr& column) -> Commands {
        const Place cell = element(element(table, row), column);
        return {writes ? assign(cell, calc({calc({row, multiply, number(10)}), add, column})) : put_line(read(cell))};
      });
    }));
  }
  site.show(read(element(element(table, number(last_row)), number(first_column))));
}

// An offset beyond 127 or 255 needs a longer instruction. One that is cut short lands on the element that is kept.
void far_offsets(Site& site) {
  const std::int64_t edge = site.random.one_of({64, 128, 256});
  // A machine that has room for little code has little for data either.
  if (site.shop.dialect.capacities.tokens || site.shop.dialect.form == forms::Form::pl0 ||
      site.shop.literals.max <= edge + 1)
    return;
  const Place array = named(site.global(array_of(0, edge + 1, site.int_kind().type)));
  const Name behind = site.global();
  const std::vector<std::int64_t> indices{1, edge - 1, edge, edge + 1, 0};
  std::int64_t next = 0;
  site.add(set(behind, number(9)));
  for (const std::int64_t index : indices) site.add({Assign{element(array, site.known(index)), number(++next)}});
  for (const std::int64_t index : indices) site.show(read(element(array, site.known(index))));
  site.show(read(behind));
}

// More variables are alive at once than there are registers, or short offsets.
void many_variables(Site& site) {
  std::vector<Name> names;
  for (std::int64_t count = site.random.one_of({9, 12, 18, 34}); count > 0; --count)
    names.push_back(site.holding(count));
  for (std::size_t first = 0; first + 2 < names.size(); first += 3) {
    site.show(calc({calc({read(names[first]), subtract, read(names[first + 1])}), add, read(names[first + 2])}));
  }
  site.show(read(names.back()));
}

}  // namespace epl::props::fitting::idioms
