#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

void lower(ast::Program& program, const Dialect& dialect) {
  ast::walk(program, [&](const ast::VariantPart& part) { refuse_construct("variants", dialect, part.tag.at); });
  hoist_blocks(program, dialect);
  inline_constants(program, dialect);
  inline_aliases(program, dialect);
  const NameSet records = name_records(program, dialect);
  check_kinds_of_int(program, dialect);

  // Each of these may write what a later one removes.
  split_commands(program, dialect);
  lower_jumps(program, dialect);
  lower_repeat(program, dialect);
  lower_bools(program, dialect);
  lower_operators(program, dialect);
  lower_skip(program, dialect);
  lower_else(program, dialect);

  lift_routines(program, dialect);
  order_routines(program, dialect);
  lower_arrays(program, dialect);
  drop_unused_variables(program, dialect);
  box_targets(program, dialect);
  name_types(program, dialect);
  if (!dialect.has(Construct::local_types)) hoist_types(program);
  settle_types(program, dialect, records);
}

bool is_file_level(const Name& variable, const Usage& symbols) {
  const VariableSymbol& symbol = *symbols.variable(variable);
  const Dialect& dialect = symbols.dialect();
  // A small machine has little room on its stack, so arrays and records stay outside.
  return symbols.is_shared(variable) || !dialect.has(Construct::locals) ||
         (dialect.has(Construct::globals) && symbols.is_aggregate(symbol.type));
}

}  // namespace epl::forms
