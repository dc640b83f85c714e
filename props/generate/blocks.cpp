// Programs, blocks and their declarations.
#include <algorithm>
#include <charconv>

#include "props/generate/builder.h"
#include "support/match.h"
#include "syntax/build.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

using namespace ast;
using Kind = model::Type::Kind;

char letter_for(const model::Type& type) { return std::string_view("xbupaar")[static_cast<std::size_t>(type.kind)]; }

}  // namespace

Program generate(const Language& language, std::uint64_t seed, int size, const Policy& policy) {
  return Generator(language, policy, seed).program(size);
}

Program Generator::program(int size) {
  Program program;
  if (has(Feature::header) && (!has(Feature::no_header) || chance("program.header"))) {
    for (std::int64_t count = random_.between(1, 3); count > 0; --count) {
      program.header.push_back({fresh_name('x')});
      scope_.add(program.header.back().name, model::Variable{&types_.integer()});
    }
  }
  const model::Scope::Mark mark = scope_.open();
  if (program.header.size() > 1) choose_hidden_names();
  body_.routine = &routines_.emplace_back();
  body(program.block, mark, static_cast<int>(random_.between(size * 2 / 3, size * 4 / 3)));
  if (counts_recursion_) {
    declare_int(program.block, recursion_count());
    if (starts_undefined_) insert_at(program.block.commands, 0, assign(named(recursion_count()), number(0)));
  }
  return program;
}

Name Generator::fresh_name(char letter) {
  std::array<char, 24> text{letter};
  const char* const end = std::to_chars(text.begin() + 1, text.end(), ++names_made_).ptr;
  return Name({text.begin(), end});
}

Name Generator::declared_name(char letter) {
  if (names_to_reuse_.empty() || !chance(letter == 'x' ? Choice("name.reuse-for-int") : Choice("name.reuse-for-other")))
    return fresh_name(letter);
  Name name = std::move(names_to_reuse_.back());
  names_to_reuse_.pop_back();
  return name;
}

// A block's names are visible in all of it, so it has to be settled first which outer names it will hide.
void Generator::choose_hidden_names() {
  names_to_reuse_.clear();
  const bool names_are_relied_on =
      !body_.windows.empty() ||
      std::ranges::any_of(body_.counters, [](const Counter& each) { return each.open_array.has_value(); });
  for (int tries = 0; tries < 2 && !names_are_relied_on && !scope_.entries().empty(); ++tries) {
    const std::size_t chosen = random_.below(scope_.entries().size());
    const model::Entry& entry = scope_.entries()[chosen];
    if (!entry.usable ||
        !chance(is<model::Variable>(entry.meaning) ? Choice("name.hide-variable") : Choice("name.hide-other")))
      continue;
    names_to_reuse_.push_back(entry.name);
    scope_.hide(chosen);
  }
}

void Generator::constants_and_types(Block& block) {
  const std::int64_t most = routine_depth_ == 0 && body_.nesting == 0 ? 3 : 1;
  for (std::int64_t count = has(Feature::constants) ? random_.between(0, most) : 0; count > 0; --count) {
    const Name name = declared_name('c');
    const Constant value = literal(base_type());
    block.declarations.push_back({ConstDecl{{name}, value}});
    scope_.add(name, value);
  }
  for (std::int64_t count = has(Feature::types) ? random_.between(most / 2, most) : 0; count > 0; --count) {
    const Name name = declared_name('T');
    const bool record = !types_.crowded() && sometimes(Feature::records, "type.named-record");
    WrittenType made = record ? record_type(2, 12, &name) : new_type(2, 12);
    block.declarations.push_back({TypeDecl{{name}, std::move(made.written)}});
    scope_.add(name, model::TypeName{made.type});
  }
}

void Generator::variables(Block& block, std::int64_t count) {
  const std::int64_t room = body_.nesting > 0 ? 6 : routine_depth_ > 0 ? 12 : 27;
  for (; count > 0; --count) {
    WrittenType made =
        chance("variable.plain-int") ? WrittenType{{BaseType::integer}, &types_.integer()} : new_type(3, room);
    const Name name = declared_name(letter_for(*made.type));
    block.declarations.emplace_back(InPlace{[&] { return Declaration{variable(name, std::move(made.written))}; }});
    scope_.add(name, model::Variable{made.type});
  }
}

// All headings come before the first body, so that a routine can call those that are declared after it.
void Generator::routines(Block& block, int& budget) {
  const bool possible =
      (has(Feature::procedures) || has(Feature::functions)) && routine_depth_ < swarm_.deepest_routine();
  const bool outermost = routine_depth_ == 0 && body_.nesting == 0;
  if (!possible || budget < 3 ||
      !chance(outermost           ? Choice("routine.in-program")
              : body_.nesting > 0 ? Choice("routine.in-block")
                                  : Choice("routine.in-routine")))
    return;
  const int share = budget * 2 / 3;
  const int most = swarm_.deepest_routine() > 3 ? 2 : 3 + share / 50;
  const auto count = static_cast<std::size_t>(random_.between(1, std::clamp(share / 4, 1, most)));
  budget -= share;
  const std::size_t first = routines_.size();
  for (std::size_t i = 0; i < count; ++i) block.declarations.push_back({heading(routines_.emplace_back())});
  for (std::size_t i = 0; i < count; ++i) {
    routine_body(routines_[first + i],
                 std::get<Routine>(block.declarations[block.declarations.size() - count + i].node),
                 share / static_cast<int>(count));
  }
}

Routine Generator::heading(model::Routine& routine) {
  const bool function = !has(Feature::procedures) || sometimes(Feature::functions, "routine.function");
  routine.name = declared_name(function ? 'F' : 'P');
  Routine declared{{routine.name}};
  // The types are those of variables that are there, so that a caller will find arguments.
  const auto type_in_use = [&](TypeSet among) -> WrittenType {
    const std::optional<TypedPlace> example = find_place(among, Indices::stable);
    std::optional<TypeExpr> written = example ? spell(*example->type) : std::nullopt;
    if (written) return {std::move(*written), example->type};
    const Type& base = base_type();
    return {*spell(base), &base};
  };
  const auto parameters = static_cast<std::size_t>(has(Feature::parameters) ? random_.between(0, 3) : 0);
  routine.parameters.reserve(parameters);
  declared.parameters.reserve(parameters);
  while (routine.parameters.size() < parameters) {
    const Passing passing =
        sometimes(Feature::var_parameters, "parameter.var") ? Passing::by_reference : Passing::by_value;
    const TypeSet arrays = types_.of_kind(Kind::array);
    const bool open = passing == Passing::by_reference && !types_.crowded() &&
                      sometimes(Feature::open_arrays, "parameter.open-array");
    const TypeSet fixed_size = ~types_.of_kind(Kind::open_array);
    const TypeSet by_value = chance("parameter.pointer") ? types_.pointers() : 0;
    WrittenType made = type_in_use(open ? arrays : passing == Passing::by_reference ? fixed_size : by_value);
    std::optional<TypeExpr> element = open && made.type->kind == Kind::array ? spell(*made.type->part) : std::nullopt;
    if (element) made = {{OpenArrayOf{std::move(*element)}}, &types_.open_array(*made.type->part)};
    routine.parameters.push_back({made.type, passing});
    declared.parameters.push_back({{}, passing, std::move(made.written)});
  }
  if (function) {
    WrittenType made = type_in_use(chance("routine.pointer-result") ? types_.pointers() : 0);
    routine.result = made.type;
    declared.result = std::move(made.written);
  }
  scope_.add(routine.name, &routine);
  return declared;
}

void Generator::routine_body(model::Routine& routine, Routine& declared, int budget) {
  Body outer = std::exchange(body_, {&routine});
  ++routine_depth_;
  const model::Scope::Mark mark = scope_.open();
  choose_hidden_names();
  for (std::size_t i = 0; i < routine.parameters.size(); ++i) {
    declared.parameters[i].id.name = declared_name(letter_for(*routine.parameters[i].type));
    scope_.add(declared.parameters[i].id.name, model::Variable{routine.parameters[i].type});
  }
  body(declared.body, mark, budget);
  if (routine.result != nullptr) declared.body.commands.push_back({GiveResult{value_for(*routine.result, 2)}});
  routine.complete = true;
  scope_.close(mark);
  --routine_depth_;
  body_ = std::move(outer);
}

void Generator::body(Block& block, model::Scope::Mark mark, int budget) {
  const model::Scope::Mark behind_parameters = scope_.open();
  block.declarations.reserve(routine_depth_ == 0 ? 16 : 6);
  constants_and_types(block);
  variables(block, routine_depth_ == 0 ? random_.between(2, 5) : random_.between(0, 2));
  for (const std::string_view name : {"o", "h"}) {
    if (types_.crowded() || !sometimes(Feature::dispose, "variable.owned-pointer")) continue;
    const Type& any = random_.pick(types_.all());
    const Type& target = any.kind == Kind::open_array || any.kind < Kind::pointer ? base_type() : any;
    std::optional<TypeExpr> written = spell(target);
    if (!written) continue;
    body_.owned.push_back({Name(name), &types_.pointer(target)});
    block.declarations.push_back({variable(Name(name), {PointerTo{std::move(*written)}})});
    clear(block.commands, named(Name(name)), *body_.owned.back().type);
  }
  routines(block, budget);
  if (starts_undefined_) give_first_values(block.commands, behind_parameters);
  block_commands(block.commands, mark, budget);
  for (std::size_t i = 0; i < body_.counters_needed; ++i) declare_int(block, counter_name(i));
}

// Each of the block's routines gets a call, so that little of a program is dead.
void Generator::block_commands(Commands& out, model::Scope::Mark mark, int budget) {
  constexpr std::size_t usual_extra = 6;
  out.reserve(out.size() + static_cast<std::size_t>(std::max(budget, 0)) + usual_extra);
  commands(out, budget / 2);
  for (std::size_t i = scope_.entries().size(); i-- > mark.entries;) {
    auto* const* routine = std::get_if<model::Routine*>(&scope_.entries()[i].meaning);
    if (routine != nullptr && !(*routine)->called && may_call(**routine)) use_routine(out, **routine);
  }
  if (budget > 1) commands(out, budget - budget / 2);
  pass_on_values(out, mark);
}

// What a block has computed is added to an outer variable, and so in the end to the observable result.
void Generator::pass_on_values(Commands& out, model::Scope::Mark mark) {
  const TypeSet plain = types_.integer().self | types_.boolean().self | types_.real().self;
  for (std::size_t i = mark.entries; i < scope_.entries().size(); ++i) {
    const model::Entry own = scope_.entries()[i];
    const auto* variable = std::get_if<model::Variable>(&own.meaning);
    const bool in_main = routine_depth_ == 0 && body_.nesting == 0;
    if (variable == nullptr || (variable->type->holds & plain) == 0 ||
        !chance(in_main ? Choice("block.pass-on-in-program") : Choice("block.pass-on")))
      continue;
    scope_.set_usable(mark, false);
    const std::optional<TypedPlace> sum = find_place(types_.integer().self, Indices::stable);
    scope_.set_usable(mark, true);
    if (!sum) return;
    TypedPlace part = descend({named(own.name), variable->type}, plain, Indices::stable);
    const auto add = [&](Commands& list, Box<Expr> amount) {
      append(list, [&] { return Assign{sum->place, binary(read(sum->place), BinaryOp::add, std::move(amount))}; });
    };
    Expr value = read(std::move(part.place));
    if (part.type->kind == Kind::integer) {
      add(out, std::move(value));
    } else if (part.type->kind == Kind::real && has(Feature::trunc)) {
      add(out, unary(UnaryOp::trunc, std::move(value)));
    } else if (has(Feature::branches)) {
      if (part.type->kind == Kind::real) value = binary(std::move(value), BinaryOp::greater, number(1));
      Commands count;
      add(count, number(1));
      append(out, [&] { return If{std::move(value), std::move(count)}; });
    }
  }
}

bool Generator::begin_block(Commands& out, int budget) {
  if (budget < 2) return false;
  // Values in 0..2 for computed bounds. They are made first, as a bound is evaluated in the scope around its block.
  // An index that strays on purpose would read the undefined elements that they add.
  std::vector<Expr> margins;
  while (has(Feature::computed_bounds) && swarm_.hazard() != Hazard::index && margins.size() < 2) {
    Expr any = expr(types_.integer(), 1);
    margins.push_back(has(Feature::modulo)
                          ? binary(binary(std::move(any), BinaryOp::modulo, number(2)), BinaryOp::add, number(1))
                          : binary(std::move(any), BinaryOp::multiply, number(0)));
  }
  const model::Scope::Mark mark = scope_.open();
  ++body_.nesting;
  choose_hidden_names();
  Block block;
  block.declarations.reserve(4);
  if (chance("block.constants-and-types")) constants_and_types(block);
  variables(block, random_.between(1, 3));
  if (!margins.empty()) compute_bounds(block, margins);
  routines(block, budget);
  give_first_values(block.commands, mark);
  block_commands(block.commands, mark, budget - 1);
  // An exit has to do all that the end of the block would have done.
  if (body_.loops > 0 && has(Feature::exits) && steers("block.ends-in-exit")) exit_loop(block.commands, 1);
  --body_.nesting;
  scope_.close(mark);
  out.push_back({Begin{std::move(block)}});
  return true;
}

// An array gets some more elements at run time than the generator knows of, and uses.
void Generator::compute_bounds(Block& block, const std::vector<Expr>& margins) {
  for (Declaration& declaration : block.declarations) {
    auto* group = std::get_if<Variables>(&declaration.node);
    for (auto* array = group != nullptr ? std::get_if<ArrayOf>(&group->type->node) : nullptr; array != nullptr;
         array = std::get_if<ArrayOf>(&array->element->node)) {
      for (const auto& [bound, op] : {std::pair{&*array->lower, BinaryOp::subtract}, {&*array->upper, BinaryOp::add}}) {
        if (is<Literal>(bound->node) && chance("block.computed-bound"))
          *bound = binary(*bound, op, random_.pick(margins));
      }
    }
  }
}

// Nothing may read a variable that starts undefined, or call a routine that does, until each has a value.
void Generator::give_first_values(Commands& out, model::Scope::Mark since) {
  scope_.set_usable(since, false);
  for (std::size_t i = since.entries; i < scope_.entries().size(); ++i) {
    const model::Entry own = scope_.entries()[i];
    if (const auto* variable = std::get_if<model::Variable>(&own.meaning)) {
      initialise(out, named(own.name), *variable->type);
    }
  }
  scope_.set_usable(since, true);
}

void Generator::initialise(Commands& out, const Place& place, const Type& type) {
  if (type.kind == Kind::record) {
    for (const model::Field& part : type.fields) initialise(out, field(place, part.name), *part.type);
    if (type.variants.empty()) return;
    const std::size_t variant = random_.below(type.variants.size());
    append_assignment(out, field(place, type.tag), label(type, static_cast<std::int64_t>(variant)));
    // Values other than zero stay behind in the cells, for the block that comes next.
    for (const model::Field& part : type.variants[variant]) {
      clear(out, field(place, part.name), *part.type);
      if (steers("first-value.variant-field")) initialise(out, field(place, part.name), *part.type);
    }
  } else if (type.kind == Kind::array && type.cells > 2 && has(Feature::while_loops) && has_counter_left()) {
    const Name counter = next_counter().name;
    body_.counters.push_back({counter, type.lower, type.upper});
    Commands round;
    initialise(round, element(place, read(counter)), *type.part);
    body_.counters.pop_back();
    append_assignment(round, named(counter), binary(read(counter), BinaryOp::add, number(1)));
    append_assignment(out, named(counter), number(type.lower));
    out.push_back({While{binary(read(counter), BinaryOp::less_equal, number(type.upper)), std::move(round)}});
  } else if (type.kind == Kind::array) {
    for (std::int64_t i = type.lower; i <= type.upper; ++i) initialise(out, element(place, number(i)), *type.part);
  } else if (type.kind == Kind::pointer && chance("first-value.new-cell")) {
    allocate(out, place, type);
  } else {
    append_assignment(out, place, value_for(type, 0));
  }
}

}  // namespace epl::props
