// Moves declarations to where the dialect takes them, and removes those that it does not take.
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

bool declares_routine(const Begin& begin) {
  bool found = false;
  walk(begin.block, [&](const Routine&) { found = true; });
  return found;
}

void hoist_into(Block& block, Commands& list, const Dialect& dialect) {
  Commands rewritten;
  for (Command& command : list) {
    auto* begin = std::get_if<Begin>(&command.node);
    const bool declares = begin != nullptr && !begin->block.declarations.empty();
    if (declares) {
      const bool keeps_variables = dialect.has(Construct::block_variables) && !declares_routine(*begin);
      for (Declaration& each : std::exchange(begin->block.declarations, {}))
        declare(keeps_variables && is<Variables>(each.node) ? begin->block : block, std::move(each));
    }
    for (Commands* body : bodies_of(command)) hoist_into(block, *body, dialect);
    if (declares && begin->block.declarations.empty()) {
      append_all(rewritten, std::move(begin->block.commands));
    } else {
      rewritten.push_back(std::move(command));
    }
  }
  list = std::move(rewritten);
}

void hoist_blocks_of(Block& block, const Dialect& dialect) {
  std::ranges::stable_sort(block.declarations, {}, [](const Declaration& each) { return each.node.index(); });
  hoist_into(block, block.commands, dialect);
  for (Declaration& each : block.declarations) {
    if (auto* routine = std::get_if<Routine>(&each.node)) hoist_blocks_of(routine->body, dialect);
  }
}

void take_types(Block& block, std::vector<Declaration>& taken) {
  for (Declaration& each : std::exchange(block.declarations, {})) {
    if (auto* routine = std::get_if<Routine>(&each.node)) take_types(routine->body, taken);
    (is<ConstDecl>(each.node) || is<TypeDecl>(each.node) ? taken : block.declarations).push_back(std::move(each));
  }
}

bool can_declare(const Constant& value, const Dialect& dialect) {
  const IntRange plain = range_of(IntType::plain, dialect);
  const bool takes_sign = dialect.has(Construct::negative_constants) && dialect.has(Construct::sign);
  return dialect.has(Construct::constants) &&
         match(
             value, [&](bool) { return dialect.has(Construct::bools); },
             [&](double real) { return dialect.form != Form::c && (takes_sign || real > 0); },
             [&](std::int64_t whole) {
               // C's `enum` holds an `int`, even if our ints are written `long`.
               const bool is_long = dialect.form == Form::c && dialect.spelling.int_name != "int";
               const std::int64_t most = is_long ? std::numeric_limits<std::int16_t>::max() : plain.max;
               return whole <= most && whole >= (takes_sign ? -most : 0);
             });
}

}  // namespace

void hoist_blocks(Program& program, const Dialect& dialect) {
  const Symbols symbols(program, dialect);
  // This refuses computed bounds, which could not move.
  walk(std::as_const(program), [&](const ArrayOf& array) { std::ignore = symbols.bounds(array); });
  hoist_blocks_of(program.block, dialect);
}

void hoist_types(Program& program) {
  std::vector<Declaration> taken;
  take_types(program.block, taken);
  for (Declaration& each : taken) declare(program.block, std::move(each));
}

void inline_constants(Program& program, const Dialect& dialect) {
  const Symbols symbols(program, dialect);
  for (Expr* expr : expressions_upward(program)) {
    const Name* name = bare_name(*expr);
    const Constant* value = name != nullptr ? symbols.constant(*name) : nullptr;
    if (value != nullptr && !can_declare(*value, dialect)) expr->node = Literal{*value};
  }
  walk(program, [&](Block& block) {
    std::erase_if(block.declarations, [&](const Declaration& each) {
      const auto* constant = std::get_if<ConstDecl>(&each.node);
      return constant != nullptr && !can_declare(constant->value, dialect);
    });
  });
}

void drop_unused_variables(Program& program, const Dialect& dialect) {
  if (dialect.has(Construct::unused_variables)) return;
  const NameSet used = mentioned_in(program.block);
  walk(program, [&](Block& block) {
    for (Declaration& each : block.declarations) {
      if (auto* group = std::get_if<Variables>(&each.node))
        std::erase_if(group->names, [&](const Identifier& id) { return !used.contains(id.name); });
    }
    std::erase_if(block.declarations, [](const Declaration& each) { return declared_by(each).empty(); });
  });
}

}  // namespace epl::forms
