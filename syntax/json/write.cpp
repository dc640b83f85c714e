#include <nlohmann/json.hpp>

#include "support/match.h"
#include "syntax/json/json.h"
#include "syntax/printer.h"

namespace epl::syntax::json {
namespace {

using namespace ast;
using Json = nlohmann::ordered_json;

/// One overload for each kind of node.
struct Writer {
  template <class Node>
  Json operator()(const std::vector<Node>& nodes) const {
    Json list = Json::array();
    for (const Node& each : nodes) list.push_back(of(each));
    return list;
  }
  template <class Node>
  Json operator()(const std::optional<Node>& node) const {
    return node ? of(*node) : Json();
  }
  template <class Node>
  Json operator()(const Box<Node>& node) const {
    return of(*node);
  }
  Json operator()(const Name& name) const { return name.text(); }
  Json operator()(const Identifier& id) const { return id.name.text(); }

  Json operator()(const Place& place) const { return std::visit(*this, place.node); }
  Json operator()(const Named& named) const { return node("name", "name", named.name); }
  Json operator()(const Element& each) const { return node("element", "array", each.array, "index", each.index); }
  Json operator()(const Field& field) const { return node("field", "record", field.record, "name", field.name); }
  Json operator()(const Pointee& pointee) const { return node("pointee", "pointer", pointee.pointer); }

  Json operator()(const Expr& expr) const { return std::visit(*this, expr.node); }
  Json operator()(const Literal& literal) const {
    const char* kind = is<bool>(literal.value) ? "bool" : is<double>(literal.value) ? "real" : "int";
    return {{"kind", kind}, {"value", match(literal.value, [](auto plain) { return Json(plain); })}};
  }
  Json operator()(const Nil& /*nil*/) const { return node("nil"); }
  Json operator()(const Read& read) const { return of(read.place); }
  Json operator()(const Call& call) const { return node("call", "name", call.routine, "arguments", call.arguments); }
  Json operator()(const High& high) const { return node("high", "array", high.array); }
  Json operator()(UnaryOp op) const {
    switch (op) {
      case UnaryOp::negate: return "-";
      case UnaryOp::logical_not: return "not";
      case UnaryOp::trunc: return "trunc";
    }
    no_such_case();
  }
  Json operator()(BinaryOp op) const { return spelling(op); }
  Json operator()(const Unary& unary) const { return node("unary", "op", unary.op, "operand", unary.operand); }
  Json operator()(const Binary& each) const {
    return node("binary", "op", each.op, "left", each.left, "right", each.right);
  }
  Json operator()(const Conditional& each) const {
    return node("conditional", "condition", each.condition, "then", each.if_true, "else", each.if_false);
  }

  Json operator()(const TypeExpr& type) const { return std::visit(*this, type.node); }
  Json operator()(BaseType base) const { return node(syntax::print(TypeExpr{base})); }
  Json operator()(const TypeName& type) const { return node("name", "name", type.name); }
  Json operator()(const PointerTo& pointer) const { return node("pointer", "target", pointer.target); }
  Json operator()(const ArrayOf& array) const {
    return node("array", "lower", array.lower, "upper", array.upper, "element", array.element);
  }
  Json operator()(const OpenArrayOf& array) const { return node("open-array", "element", array.element); }
  Json operator()(const RecordOf& each) const {
    return node("record", "fields", each.fields, "case", each.variant_part);
  }
  Json operator()(const VariantPart& part) const { return object("tag", part.tag, "variants", part.variants); }
  Json operator()(const Variant& variant) const { return object("label", variant.label, "fields", variant.fields); }

  Json operator()(const Command& command) const { return std::visit(*this, command.node); }
  Json operator()(const Skip& /*skip*/) const { return node("skip"); }
  Json operator()(const Assign& each) const { return node("assign", "target", each.target, "value", each.value); }
  Json operator()(const If& each) const {
    return node("if", "condition", each.condition, "then", each.then_part, "else", each.else_part);
  }
  Json operator()(const While& loop) const { return node("while", "condition", loop.condition, "body", loop.body); }
  Json operator()(const Repeat& loop) const { return node("repeat", "body", loop.body, "condition", loop.condition); }
  Json operator()(const Begin& begin) const { return node("begin", "block", begin.block); }
  Json operator()(const Exit& exit) const { return node("exit", "condition", exit.when); }
  Json operator()(const Return& /*leave*/) const { return node("return"); }
  Json operator()(const GiveResult& result) const { return node("result", "value", result.value); }
  Json operator()(const Put& put) const { return node("put", "items", put.items); }
  Json operator()(const Item& item) const { return std::visit(*this, item); }
  Json operator()(const Text& text) const { return {{"kind", "text"}, {"value", text.text}}; }
  Json operator()(const Newline& /*line*/) const { return node("newline"); }
  Json operator()(const Get& get) const { return node("get", "targets", get.targets); }
  Json operator()(const New& creation) const { return node("new", "pointer", creation.pointer); }
  Json operator()(const Dispose& disposal) const { return node("dispose", "pointer", disposal.pointer); }

  Json operator()(const Declaration& declaration) const { return std::visit(*this, declaration.node); }
  Json operator()(const ConstDecl& each) const { return node("const", "name", each.id, "value", Literal{each.value}); }
  Json operator()(const TypeDecl& each) const { return node("type", "name", each.id, "type", each.type); }
  Json operator()(const Variables& group) const { return node("var", "names", group.names, "type", group.type); }
  Json operator()(Passing passing) const { return passing == Passing::by_reference; }
  Json operator()(const Parameter& each) const {
    return object("name", each.id, "var", each.passing, "type", each.type);
  }
  Json operator()(const Routine& each) const {
    return node("routine", "name", each.id, "parameters", each.parameters, "result", each.result, "block", each.body);
  }
  Json operator()(const Block& block) const {
    return object("declarations", block.declarations, "commands", block.commands);
  }

  template <class Node>
  Json of(const Node& part) const {
    return (*this)(part);
  }
  void add(Json& /*made*/) const {}
  template <class Part, class... Rest>
  void add(Json& made, const char* key, const Part& part, const Rest&... rest) const {
    made[key] = of(part);
    add(made, rest...);
  }
  template <class... KeysAndParts>
  Json object(const KeysAndParts&... entries) const {
    Json made = Json::object();
    add(made, entries...);
    return made;
  }
  template <class... KeysAndParts>
  Json node(const std::string& kind, const KeysAndParts&... entries) const {
    Json made{{"kind", kind}};
    add(made, entries...);
    return made;
  }
};

}  // namespace

std::string print(const Program& program) {
  Json tree{{"format", format}, {"format_version", format_version}};
  Writer{}.add(tree, "header", program.header, "block", program.block);
  return tree.dump() + "\n";
}

}  // namespace epl::syntax::json
