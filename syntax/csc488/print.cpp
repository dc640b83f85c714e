#include <set>

#include "support/text.h"
#include "syntax/analysis.h"
#include "syntax/build.h"
#include "syntax/csc488/csc488.h"
#include "syntax/printer.h"
#include "syntax/rewrite.h"

namespace epl::csc488 {
namespace {

using namespace ast;

std::string written(const Expr& expr) { return syntax::print(expr, syntax::Spelling::csc488); }
std::string written(const Place& place) { return syntax::print(place, syntax::Spelling::csc488); }
std::string scalar_name(const TypeExpr& type) { return type == TypeExpr{BaseType::integer} ? "integer" : "boolean"; }

// a and b  becomes  (a ? 1 : 0) + (b ? 1 : 0) > 1,  and  a or b  the same with > 0
void evaluate_both_sides(Program& program) {
  walk(program, [](Binary& operation) {
    if (!is_logical(operation.op)) return;
    const auto count = [](Expr& side) { return Expr{Conditional{std::move(side), number(1), number(0)}}; };
    const std::int64_t too_few = operation.op == BinaryOp::logical_and ? 1 : 0;
    operation = {BinaryOp::greater, binary(count(*operation.left), BinaryOp::add, count(*operation.right)),
                 number(too_few)};
  });
}

std::string heading(const Routine& routine) {
  std::vector<std::string> parameters;
  for (const Parameter& parameter : routine.parameters)
    parameters.push_back(parameter.id.name.text() + " : " + scalar_name(parameter.type));
  const std::string head = routine.id.name.text() + "(" + join(parameters, ", ") + ")";
  return routine.result ? "func " + head + " : " + scalar_name(*routine.result) : "proc " + head;
}

std::string variables(const Variables& group) {
  std::vector<std::string> dimensions;
  const TypeExpr* type = &*group.type;
  while (const auto* array = std::get_if<ArrayOf>(&type->node)) {
    dimensions.push_back(written(*array->lower) + ".." + written(*array->upper));
    type = &*array->element;
  }
  std::vector<std::string> items;
  for (const Identifier& id : group.names)
    items.push_back(id.name.text() + (dimensions.empty() ? "" : "[" + join(dimensions, ", ") + "]"));
  return "var " + join(items, ", ") + " : " + scalar_name(*type);
}

std::string put(const Put& put) {
  std::vector<std::string> items;
  for (const Item& item : put.items) {
    if (is<Expr>(item)) items.push_back(written(std::get<Expr>(item)));
    if (is<Newline>(item)) items.emplace_back("newline");
    if (!is<Text>(item)) continue;
    std::string piece;
    for (const char c : std::get<Text>(item).text) {
      if (starts_character(c) && count_characters(piece) == longest_text)
        items.push_back('"' + std::exchange(piece, "") + '"');
      piece += c;
    }
    items.push_back('"' + piece + '"');
  }
  return "put " + join(items, ", ");
}

/// The reader gives a variable `x` the name `x_1` if a routine before it has used an outer `x`. This finds a variable
/// for which that can be undone, and gives its place among the block's declarations.
std::optional<std::size_t> late_variable(const Routine& routine) {
  const Block& block = routine.body;
  for (std::size_t i = 0; i < block.declarations.size(); ++i) {
    const auto* group = std::get_if<Variables>(&block.declarations[i].node);
    if (group == nullptr || group->names.size() != 1 || !group->names.front().name.text().ends_with("_1")) continue;
    const Name& own = group->names.front().name;
    const Name outer(own.text().substr(0, own.text().size() - 2));
    std::size_t declared = 0;
    walk(routine, [&](const Identifier& id) { declared += id.name == own || id.name == outer ? 1U : 0U; });
    if (declared == 1 && mentions(block.declarations, own) == 0 && mentions(block.declarations, outer) > 0 &&
        mentions(block.commands, outer) == 0)
      return i;
  }
  return std::nullopt;
}

class Writer {
 public:
  std::string run(const Program& program) && {
    block(program.block, "");
    return std::move(text_);
  }

 private:
  void line(const std::string& content) { text_ += std::string(2 * depth_, ' ') + content + "\n"; }

  // The variables come first, and a routine that an earlier one names is announced. Then each name is declared before
  // its uses, and means what it does in EPL.
  void block(const Block& block, const std::string& head, const std::string& late_declaration = "") {
    line(head + "{");
    ++depth_;
    std::vector<const Routine*> routines;
    std::set<std::string> called;
    std::vector<const Routine*> announced;
    for (const Declaration& declaration : block.declarations) {
      if (is<Variables>(declaration.node)) line(variables(std::get<Variables>(declaration.node)));
      const auto* routine = std::get_if<Routine>(&declaration.node);
      if (routine == nullptr) continue;
      routines.push_back(routine);
      if (called.contains(routine->id.name.text())) announced.push_back(routine);
      walk(*routine, [&](const Call& call) { called.insert(call.routine.text()); });
    }
    for (const Routine* routine : announced) line("forward " + heading(*routine));
    for (const Routine* routine : routines) this->routine(*routine);
    if (!late_declaration.empty()) line(late_declaration);
    --depth_;
    nested(block.commands, "}");
  }

  void routine(const Routine& routine) {
    const std::optional<std::size_t> late = late_variable(routine);
    if (!late) return block(routine.body, heading(routine) + " ");
    Block body = routine.body;
    Variables group = std::get<Variables>(body.declarations[*late].node);
    erase_at(body.declarations, *late);
    const Name own = group.names.front().name;
    group.names.front().name = Name(own.text().substr(0, own.text().size() - 2));
    walk(body.commands, [&](Named& use) { use.name = use.name == own ? group.names.front().name : use.name; });
    block(body, heading(routine) + " ", variables(group));
  }

  void nested(const Commands& list, const std::string& closer) {
    ++depth_;
    for (const Command& command : list) statement(command);
    --depth_;
    line(closer);
  }

  void statement(const Command& command) {
    match(
        command.node, [&](const Skip&) { line("{ }"); }, [&](const Begin& begin) { block(begin.block, ""); },
        [&](const Assign& assign) { line(written(assign.target) + " := " + written(assign.value)); },
        [&](const Call& call) { line(written(Expr{call})); },
        [&](const If& branch) {
          line("if " + written(branch.condition) + " then");
          nested(branch.then_part, branch.else_part.empty() ? "fi" : "else");
          if (!branch.else_part.empty()) nested(branch.else_part, "fi");
        },
        [&](const While& loop) {
          line("while " + written(loop.condition) + " do");
          nested(loop.body, "end");
        },
        [&](const Repeat& loop) {
          line("repeat");
          nested(loop.body, "until " + written(loop.condition));
        },
        [&](const Exit& exit) { line(exit.when ? "exit when " + written(*exit.when) : "exit"); },
        [&](const GiveResult& result) { line("result " + written(result.value)); },
        [&](const Put& items) { line(put(items)); },
        [&](const Get& get) {
          std::vector<std::string> targets;
          for (const Place& target : get.targets) targets.push_back(written(target));
          line("get " + join(targets, ", "));
        },
        [&](const Return&) { line("return"); },
        [](const OneOf<New, Dispose> auto&) { throw std::logic_error("CSC488 has no pointers"); });
  }

  std::size_t depth_ = 0;
  std::string text_;
};

}  // namespace

std::string print(const Program& program, Booleans booleans) {
  syntax::require_features(syntax::analyse(program), language_named("csc488"), "the CSC488 language");
  syntax::analyse(program, ints);
  Program expressible = program;
  syntax::replace_names(expressible, [](std::string_view name) { return is_reserved(name) || name.starts_with('_'); });
  if (booleans == Booleans::strict) evaluate_both_sides(expressible);
  return Writer().run(expressible);
}

}  // namespace epl::csc488
