#include "compiler/register/dictionary.h"

#include <algorithm>

#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::reg {

using namespace ast;

Dictionary::Dictionary(const Program& program) {
  constexpr std::size_t usual_places = 250;
  names_.reserve(usual_places);
  Scope header{nullptr, 0};
  for (const Identifier& id : program.header) add(id, {BaseType::integer}, header);
  enter(program.block, header);
}

template <class Node>
void Dictionary::resolve_names(const Node& node, const Scope& scope) {
  walk(node, [&](const Place& place) {
    const Place* start = &place;
    while (base_of(*start) != nullptr) start = base_of(*start);
    const Name& name = std::get<Named>(start->node).name;
    const Scope* around = &scope;
    while (around->entries.find(name) == nullptr) around = around->outer;
    names_.add(&place, *around->entries.find(name));
  });
}

Int Dictionary::take(Int size, Scope& scope) {
  const Int start = size == 1 ? scope.next : (scope.next + 3) / 4 * 4;
  scope.next = start + size;
  if (scope.next > spill_area) throw TooLarge("the variables do not fit the register machine's store");
  first_ptr_ = std::max(first_ptr_, scope.next);
  return start;
}

const VariableEntry& Dictionary::add(const Identifier& id, const TypeExpr& type, Scope& scope) {
  VariableEntry& entry = variables_.emplace_back(VariableEntry{&id, Width::integer, 0});
  const TypeExpr* element = &type;
  while (const auto* array = std::get_if<ArrayOf>(&element->node)) {
    entry.dimensions.push_back(array);
    element = &*array->element;
  }
  if (std::get<BaseType>(element->node) == BaseType::boolean) entry.width = Width::boolean;
  entry.address = take(entry.size(), scope);
  scope.entries.add(id.name, &entry);
  declared_.add(&id, &entry);
  return entry;
}

void Dictionary::enter(const Block& block, const Scope& outer) {
  Scope scope{&outer, outer.next};
  BlockEntry entry;
  for (const Declaration& declaration : block.declarations) {
    if (const auto* constant = std::get_if<ConstDecl>(&declaration.node)) {
      scope.entries.add(constant->id.name, int_of(constant->value));
      continue;
    }
    const auto& group = std::get<Variables>(declaration.node);
    // A bound is a constant of this block, or else is computed in the scope around it.
    walk(*group.type, [&](const ArrayOf& array) {
      for (const Expr* bound : {&*array.lower, &*array.upper}) {
        const Entry* own = bare_name(*bound) != nullptr ? scope.entries.find(*bare_name(*bound)) : nullptr;
        resolve_names(*bound, own != nullptr && is<Int>(*own) ? scope : outer);
      }
    });
    for (const Identifier& id : group.names) {
      if (const VariableEntry& added = add(id, *group.type, scope); !added.dimensions.empty())
        entry.arrays.push_back(&added);
    }
  }
  if (!entry.arrays.empty()) entry.old_ptr = {take(4, scope)};
  blocks_.add(&block, std::move(entry));
  resolve(block.commands, scope);
}

void Dictionary::resolve(const Commands& list, const Scope& scope) {
  const auto guarded = [&](const Expr& condition, const Commands& body) {
    resolve_names(condition, scope);
    resolve(body, scope);
  };
  for (const Command& command : list) {
    match(
        command.node, [&](const Begin& begin) { enter(begin.block, scope); },
        [&](const If& branch) {
          guarded(branch.condition, branch.then_part);
          resolve(branch.else_part, scope);
        },
        [&](const While& loop) { guarded(loop.condition, loop.body); },
        [&](const Repeat& loop) { guarded(loop.condition, loop.body); },
        [&](const SimpleCommand auto&) { resolve_names(command, scope); });
  }
}

Op op_of(BinaryOp op) {
  switch (op) {
    case BinaryOp::add: return Op::add;
    case BinaryOp::subtract: return Op::sub;
    case BinaryOp::multiply: return Op::mul;
    case BinaryOp::divide: return Op::div;
    case BinaryOp::modulo: return Op::mod;
    case BinaryOp::less: return Op::lt;
    case BinaryOp::less_equal: return Op::le;
    case BinaryOp::greater: return Op::gt;
    case BinaryOp::greater_equal: return Op::ge;
    case BinaryOp::equal: return Op::eq;
    case BinaryOp::not_equal: return Op::ne;
    case BinaryOp::logical_and: return Op::logical_and;
    case BinaryOp::logical_or: return Op::logical_or;
  }
  no_such_case();
}

Op op_of(UnaryOp op) {
  switch (op) {
    case UnaryOp::negate: return Op::neg;
    case UnaryOp::logical_not: return Op::logical_not;
    case UnaryOp::trunc: not_taken();
  }
  no_such_case();
}

void not_taken() { throw std::logic_error("the register target was given a feature that it does not take"); }

void out_of_registers() { throw TooLarge("an expression needs more than the limit of 256 virtual registers"); }

}  // namespace epl::reg
