#include <algorithm>
#include <unordered_set>

#include "props/shrink/edits.h"
#include "props/shrink/traits.h"
#include "syntax/build.h"
#include "syntax/export/reporting.h"
#include "syntax/renaming.h"

namespace epl::props {
namespace {

using namespace ast;

// a + b = a - b * -1,   a < b = b > a,   a = b  is  not (a <> b)
std::optional<Expr> with_the_same_meaning(const Binary& operation, bool has_logic) {
  const Expr& left = *operation.left;
  const Expr& right = *operation.right;
  const auto* literal = std::get_if<Literal>(&right.node);
  const auto* small = literal != nullptr ? std::get_if<std::int64_t>(&literal->value) : nullptr;
  const Expr negated =
      small != nullptr && *small > -10 && *small < 10 ? number(-*small) : binary(right, BinaryOp::multiply, number(-1));
  const auto denied = [&](BinaryOp op) {
    return has_logic ? std::optional(unary(UnaryOp::logical_not, binary(left, op, right))) : std::nullopt;
  };
  switch (operation.op) {
    case BinaryOp::add: return binary(left, BinaryOp::subtract, negated);
    case BinaryOp::subtract: return binary(left, BinaryOp::add, negated);
    case BinaryOp::less: return binary(right, BinaryOp::greater, left);
    case BinaryOp::greater: return binary(right, BinaryOp::less, left);
    case BinaryOp::less_equal: return binary(right, BinaryOp::greater_equal, left);
    case BinaryOp::greater_equal: return binary(right, BinaryOp::less_equal, left);
    case BinaryOp::equal: return denied(BinaryOp::not_equal);
    case BinaryOp::not_equal: return denied(BinaryOp::equal);
    default: return std::nullopt;
  }
}

// To drop their uses would take most of a program's loops and values with them. No two may have one name.
void make_locals_global(Program& program) {
  std::vector<Declaration> moved;
  walk(program, [&](Routine& routine) {
    std::erase_if(routine.body.declarations, [&](const Declaration& each) {
      const auto* group = std::get_if<Variables>(&each.node);
      if (group != nullptr && is<BaseType>(group->type->node)) moved.push_back(each);
      return group != nullptr && is<BaseType>(group->type->node);
    });
  });
  for (Declaration& each : moved) declare(program.block, std::move(each));
}

void make_plainer(Put& put, Traits traits) {
  for (Item& item : put.items) {
    const bool has_to_go = is<Text>(item) ? (traits & only(Trait::punctuation)).any()
                                          : is_literal(item) && (traits & only(Trait::literal_put)).any();
    if (has_to_go) item = Text{"a"};
  }
}

// The result of a program is put at its end, so an array that nothing names is still read.
void drop_idle_variables(Program& program, Traits traits) try {
  const syntax::Analysis analysis = syntax::analyse(program);
  std::vector<Name> idle;
  for (const syntax::VariableInfo* each : variables_of(program.block, analysis)) {
    if ((traits_of(*each->type) & traits).any() && mentions(program, each->id->name) == 0)
      idle.push_back(each->id->name);
  }
  std::erase_if(program.block.declarations, [&](const Declaration& each) {
    const auto* group = std::get_if<Variables>(&each.node);
    return group != nullptr && group->names.size() == 1 && std::ranges::count(idle, group->names.front().name) != 0;
  });
} catch (const InputError&) {
  // The caller finds out for itself that what is left is no program.
}

class Remover {
 public:
  Remover(Program& program, Traits traits, const Language& language)
      : program_(program), traits_(traits), features_(usable(language.features)) {}

  void run() {
    const TraitFinder finder(program_);
    // A bound is no value that the program computes, and a `var` argument is a part of its call.
    std::unordered_set<const Expr*> fixed;
    walk(
        program_,
        [&](const ArrayOf& array) {
          fixed.insert({&*array.lower, &*array.upper});
        },
        [&](const Call& call) {
          const Routine& callee = *finder.analysis().calls.at(&call).callee->routine;
          for (std::size_t i = 0; i < call.arguments.size(); ++i) {
            if (callee.parameters[i].passing == Passing::by_reference) fixed.insert(&call.arguments[i]);
          }
        });
    std::vector<std::function<void()>> changes;
    walk(
        program_,
        [&](Expr& expr) {
          const Traits found = finder.of(expr) & traits_;
          if (found.none() || fixed.contains(&expr)) return;
          const syntax::Type* type = &type_of(expr, finder.analysis());
          changes.emplace_back([this, &expr, found, type] { expr = replacement(expr, found, *type); });
        },
        [&](Command& command) {
          const Traits found = finder.of(command) & traits_;
          if (found == only(Trait::otherwise)) {
            changes.emplace_back([&command] { std::get<If>(command.node).else_part.clear(); });
          } else if (found.any() && (found & ~(only(Trait::punctuation) | only(Trait::literal_put))).none()) {
            changes.emplace_back([&command, found] { make_plainer(std::get<Put>(command.node), found); });
          } else if (found.any() || would_not_end(command, finder)) {
            changes.emplace_back([&command] { command = {Skip{}}; });
          }
        });
    std::for_each(changes.rbegin(), changes.rend(), [](const auto& change) { change(); });
    if (!features_.has(Feature::skip)) remove_skips();
  }

 private:
  static Traits rewritable() {
    Traits traits;
    for (auto i = static_cast<std::size_t>(Trait::addition); i <= static_cast<std::size_t>(Trait::not_equal); ++i)
      traits.set(i);
    return traits;
  }

  [[nodiscard]] bool would_not_end(const Command& command, const TraitFinder& finder) const {
    const Expr* condition = match(
        command.node, [](const While& loop) { return &loop.condition; },
        [](const Repeat& loop) { return &loop.condition; }, [](const auto&) -> const Expr* { return nullptr; });
    Traits found;
    if (condition != nullptr) walk(*condition, [&](const Expr& part) { found |= finder.of(part); });
    return (found & traits_ & ~rewritable()).any();
  }

  [[nodiscard]] Expr replacement(const Expr& expr, Traits found, const syntax::Type& type) const {
    if (const auto* operation = std::get_if<Binary>(&expr.node)) {
      const std::optional<Expr> same = with_the_same_meaning(*operation, features_.has(Feature::logic));
      if (same && (found & ~rewritable()).none()) return *same;
      if (!is_comparison(operation->op)) return *operation->left;
    }
    if (const auto* operation = std::get_if<Unary>(&expr.node); operation != nullptr && operation->op != UnaryOp::trunc)
      return *operation->operand;
    if (type.is_pointer()) return {Nil{}};
    if (type.is_number()) return number(1);
    const BinaryOp op = (traits_ & only(Trait::less)).any() ? BinaryOp::not_equal : BinaryOp::less;
    return features_.has(Feature::bools) ? truth(true) : binary(number(0), op, number(1));
  }

  // A list that would be empty assigns a new variable.
  void remove_skips() {
    syntax::FreshNames fresh(program_);
    std::vector<Declaration> outermost;
    const std::vector<Block*> blocks = all<Block>(program_);
    for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
      const bool is_local = (traits_ & only(Trait::local_variable)).none();
      std::optional<Name> idle;
      walk((*block)->commands, [&](Commands& list) {
        if (std::erase_if(list, [](const Command& each) { return is<Skip>(each.node); }) == 0 || !list.empty()) return;
        if (!idle) idle = fresh("idle");
        list.push_back(assign(named(*idle), number(0)));
      });
      if (idle && is_local) declare_int(**block, *idle);
      if (idle && !is_local) outermost.push_back({variable(*idle, {BaseType::integer})});
    }
    for (Declaration& each : outermost) declare(program_.block, std::move(each));
  }

  Program& program_;
  Traits traits_;
  Features features_;
};

}  // namespace

Program without(Program program, Traits traits, const Language& language) {
  if ((traits & (only(Trait::reused_name) | only(Trait::local_variable))).any()) edits::rename_apart(program);
  if ((traits & only(Trait::local_variable)).any()) make_locals_global(program);
  Remover(program, traits, language).run();
  drop_idle_variables(program, traits);
  if ((traits & only(Trait::spelled_name)).any()) edits::shorten_names(program);
  return program;
}

}  // namespace epl::props
