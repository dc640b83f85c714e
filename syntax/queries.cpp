#include "syntax/queries.h"

#include "syntax/walk.h"

namespace epl::ast {
namespace {

/// Whether `holds` is true of a simple command or a routine. It saves the walk through expressions and types.
template <class Predicate>
struct Search {
  Predicate holds;

  [[nodiscard]] bool in(const Block& block) const {
    for (const Declaration& declaration : block.declarations) {
      const auto* routine = std::get_if<Routine>(&declaration.node);
      if (routine != nullptr && (holds(*routine) || in(routine->body))) return true;
    }
    return in(block.commands);
  }

  [[nodiscard]] bool in(const Commands& commands) const {
    for (const Command& command : commands) {
      const bool found = match(
          command.node, [&](const If& branch) { return in(branch.then_part) || in(branch.else_part); },
          [&](const While& loop) { return in(loop.body); }, [&](const Repeat& loop) { return in(loop.body); },
          [&](const Begin& begin) { return in(begin.block); },
          [&](const SimpleCommand auto& simple) { return holds(simple); });
      if (found) return true;
    }
    return false;
  }
};

template <class Node>
bool contains(const Program& program) {
  const auto is_node = [](const auto& node) { return std::is_same_v<decltype(node), const Node&>; };
  return Search<decltype(is_node)>{is_node}.in(program.block);
}

void add_labels(const TypeExpr& type, std::vector<VariantLabel>& labels) {
  const auto add_those_of = [&](const std::vector<Variables>& fields) {
    for (const Variables& group : fields) add_labels(*group.type, labels);
  };
  match(
      type.node, [](BaseType) {}, [](const TypeName&) {},
      [&](const PointerTo& pointer) { add_labels(*pointer.target, labels); },
      [&](const RecordOf& record) {
        add_those_of(record.fields);
        if (!record.variant_part) return;
        const std::vector<Variant>& variants = record.variant_part->variants;
        if (labels.empty()) labels.reserve(variants.size());
        std::int64_t value = 0;
        for (const Variant& variant : variants) labels.push_back({&variant.label, value++});
        for (const Variant& variant : variants) add_those_of(variant.fields);
      },
      [&](const OneOf<ArrayOf, OpenArrayOf> auto& array) { add_labels(*array.element, labels); });
}

}  // namespace

std::vector<VariantLabel> labels_in(const TypeExpr& type) {
  std::vector<VariantLabel> labels;
  add_labels(type, labels);
  return labels;
}

bool can_be_repeated(const TypeExpr& type) {
  bool repeatable = true;
  walk(
      type, [&](const RecordOf&) { repeatable = false; },
      [&](const Expr& bound) { repeatable = repeatable && (is<Literal>(bound.node) || bare_name(bound) != nullptr); });
  return repeatable;
}

bool uses_new(const Program& program) { return contains<New>(program); }
bool uses_get(const Program& program) { return contains<Get>(program); }
bool has_routines(const Program& program) { return contains<Routine>(program); }

}  // namespace epl::ast
