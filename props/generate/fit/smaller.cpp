#include "props/generate/fit/smaller.h"

#include <algorithm>

#include "props/generate/fit/kit/int_slots.h"
#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/profile.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "support/text.h"
#include "syntax/queries.h"

namespace epl::props {
namespace {

using namespace ast;
using fitting::nodes_in;

/// Adds a copy of the program to the list. Its nodes are numbered like those of the original.
fitting::Nodes<false> copy_into(std::vector<Program>& list, const Program& program) {
  return nodes_in(list.emplace_back(program));
}

/// The expressions of a command itself, and of the chain of `if`s in its `else`.
std::vector<Expr*> own_expressions(Command& command) {
  std::vector<Expr*> exprs;
  if (is<Assign>(command.node) || is<Put>(command.node) || is<Call>(command.node) || is<GiveResult>(command.node))
    return nodes_in(command).exprs;
  for (auto* branch = std::get_if<If>(&command.node); branch != nullptr;) {
    std::ranges::copy(nodes_in(branch->condition).exprs, std::back_inserter(exprs));
    branch = branch->else_part.size() == 1 ? std::get_if<If>(&branch->else_part.front().node) : nullptr;
  }
  return exprs;
}

}  // namespace

std::vector<Program> with_plain_ints(const Program& program) {
  const auto is_agreed = [](const TypeExpr& type) {
    const auto* named = std::get_if<TypeName>(&type.node);
    return named != nullptr && (forms::int_type_named(named->name) || forms::subrange_named(named->name));
  };
  std::vector<Program> smaller;
  const std::vector<const TypeExpr*> types = nodes_in(program).types;
  if (std::ranges::count_if(types, [&](const TypeExpr* type) { return is_agreed(*type); }) > 1) {
    for (TypeExpr* type : copy_into(smaller, program).types) {
      if (is_agreed(*type)) *type = fitting::int_type();
    }
  }
  for (std::size_t i = 0; i < types.size(); ++i) {
    if (is_agreed(*types[i])) *copy_into(smaller, program).types[i] = fitting::int_type();
  }
  for (Program& each : smaller) fitting::declare_int_types(each);
  return smaller;
}

std::vector<Program> with_routines_as_main(const Program& program) {
  std::vector<Program> smaller;
  for (std::size_t i = 0; i < program.block.declarations.size(); ++i) {
    const auto* routine = std::get_if<Routine>(&program.block.declarations[i].node);
    if (routine == nullptr) continue;
    Block& main = smaller.emplace_back(program).block;
    erase_at(main.declarations, i);
    for (const Parameter& each : routine->parameters) declare(main, {variable(each.id.name, each.type)});
    for (const Declaration& each : routine->body.declarations) declare(main, each);
    main.commands = routine->body.commands;
  }
  return smaller;
}

std::vector<Program> with_loops_as_bodies(const Program& program) {
  std::vector<Program> smaller;
  const std::vector<const Commands*> lists = nodes_in(program).lists;
  for (std::size_t which = 0; which < lists.size(); ++which) {
    for (std::size_t at = 0; at + 1 < lists[which]->size(); ++at) {
      const auto* start = std::get_if<Assign>(&(*lists[which])[at].node);
      const auto* loop = std::get_if<While>(&(*lists[which])[at + 1].node);
      const auto* test = loop != nullptr ? std::get_if<Binary>(&loop->condition.node) : nullptr;
      const auto* step = loop != nullptr ? std::get_if<Assign>(&loop->body.back().node) : nullptr;
      if (!start || !test || !step || !is<Named>(start->target.node) || step->target != start->target) continue;
      std::vector<Expr> values{start->value, *test->right};
      const std::int64_t* first = fitting::int_literal(start->value);
      if (first != nullptr && *first < IntRange{}.max) values.push_back(number(*first + 1));
      for (const Expr& value : values) {
        Commands body(loop->body.begin(), loop->body.end() - 1);
        substitute(body, std::get<Named>(start->target.node).name, value);
        Commands& list = *copy_into(smaller, program).lists[which];
        erase_at(list, at);
        splice(list, at, std::move(body));
      }
    }
  }
  return smaller;
}

std::vector<Program> with_repeats_simplified(const Program& program) {
  std::vector<Program> smaller;
  Program model = program;
  const std::vector<Command*> commands = nodes_in(model).commands;
  for (std::size_t which = 0; which < commands.size(); ++which) {
    const std::vector<Expr*> exprs = own_expressions(*commands[which]);
    for (const Expr* repeated : exprs) {
      const auto is_like_it = [&](const Expr* other) { return *other == *repeated; };
      if (is<Literal>(repeated->node) || *std::ranges::find_if(exprs, is_like_it) != repeated ||
          std::ranges::count_if(exprs, is_like_it) < 2) {
        continue;
      }
      std::vector<Expr> simpler{number(0), number(1), number(-1)};
      for (const Expr* part : nodes_in(*repeated).exprs) {
        if (part != repeated && !is<Literal>(part->node)) simpler.push_back(*part);
      }
      for (const Expr& other : simpler) {
        std::vector<Expr*> places = own_expressions(*copy_into(smaller, program).commands[which]);
        std::erase_if(places, [&](const Expr* each) { return !is_like_it(each); });
        for (Expr* place : places) *place = other;
      }
    }
  }
  return smaller;
}

std::vector<Program> with_shorter_arrays(const Program& program) {
  std::vector<Program> smaller;
  const std::vector<const TypeExpr*> types = nodes_in(program).types;
  for (std::size_t which = 0; which < types.size(); ++which) {
    const auto* written = std::get_if<ArrayOf>(&types[which]->node);
    const std::int64_t* upper = written != nullptr ? fitting::int_literal(*written->upper) : nullptr;
    if (upper == nullptr || *written->lower == *written->upper || *upper == IntRange{}.min) continue;
    const fitting::Nodes<false> nodes = copy_into(smaller, program);
    const syntax::Analysis analysis = syntax::analyse(smaller.back());
    const auto is_the_last = [&](const Place* place) {
      const auto* indexed = std::get_if<Element>(&place->node);
      return indexed != nullptr && analysis.places.at(&*indexed->array).type->written == nodes.types[which] &&
             *indexed->index == number(*upper);
    };
    fitting::TreeEdits edits;
    for (Command* command : nodes.commands) {
      const bool is_simple = is<Assign>(command->node) || is<Put>(command->node);
      if (is_simple && std::ranges::any_of(nodes_in(*command).places, is_the_last)) edits.remove(*command);
      auto* loop = std::get_if<While>(&command->node);
      auto* test = loop != nullptr ? std::get_if<Binary>(&loop->condition.node) : nullptr;
      if (test != nullptr && *test->right == number(*upper)) *test->right = number(*upper - 1);
    }
    *std::get<ArrayOf>(nodes.types[which]->node).upper = number(*upper - 1);
    edits.apply(smaller.back());
  }
  return smaller;
}

std::vector<Program> with_known_values(const Program& program, std::string_view standard_input,
                                       const forms::Dialect& dialect) {
  std::vector<Program> smaller;
  const syntax::Analysis analysis = syntax::analyse(program);
  const fitting::Nodes<true> nodes = nodes_in(program);
  if (analysis.features.has(Feature::get)) {
    // This is right if each `get` runs once, and in the order of the text.
    std::vector<std::int64_t> unread;
    for (const std::string_view line : split(standard_input, '\n')) {
      for (const std::string_view word : split(line, ' ')) {
        if (const std::optional<std::int64_t> value = to_integer(word)) unread.push_back(*value);
      }
    }
    std::size_t next = 0;
    fitting::TreeEdits edits;
    for (const Command* command : copy_into(smaller, program).commands) {
      const auto* get = std::get_if<Get>(&command->node);
      if (get == nullptr) continue;
      edits.remove(*command);
      for (const Place& target : get->targets)
        edits.after(*command, {assign(target, number(next < unread.size() ? unread[next++] : 0))});
    }
    edits.apply(smaller.back());
  }
  const std::vector<std::string> inputs{std::string(standard_input)};
  const fitting::Profile profile = fitting::profile_of(program, inputs, dialect);
  for (std::size_t which = 0; which < nodes.exprs.size(); ++which) {
    const Expr& expr = *nodes.exprs[which];
    const IntRange* seen = profile.values.find(&expr);
    if (seen != nullptr && seen->min == seen->max && !is<Literal>(expr.node) && fitting::is_int(expr, analysis))
      *copy_into(smaller, program).exprs[which] = number(seen->min);
  }
  return smaller;
}

}  // namespace epl::props
