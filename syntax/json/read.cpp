#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/json_text.h"
#include "support/text.h"
#include "syntax/build.h"
#include "syntax/json/json.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::syntax::json {
namespace {

using namespace ast;

/// A JSON value, with the way to it for messages.
class Node {
 public:
  Node(const nlohmann::json& value, const Node* parent, std::string step)
      : value_(value), parent_(parent), step_(std::move(step)), depth_(parent == nullptr ? 0 : parent->depth_ + 1) {
    // A level of the program takes up to three of the tree: a command, its block, and the block's list.
    if (depth_ > 3 * nesting_limit + 10)
      throw InputError(fmt::format("the tree is nested deeper than the limit of {} levels", nesting_limit), Position{});
  }

  [[noreturn]] void refuse(std::string_view message) const {
    std::string path;
    for (const Node* each = this; each != nullptr; each = each->parent_) path.insert(0, each->step_);
    throw InputError(fmt::format("at {}: {}", path.empty() ? "the top" : path, message), Position{});
  }
  void require(bool holds, std::string_view expected) const {
    if (!holds) refuse(fmt::format("expected {}", expected));
  }

  [[nodiscard]] bool has(const char* key) const { return value_.contains(key) && !value_.at(key).is_null(); }
  Node operator[](const char* key) const {
    require(value_.contains(key), fmt::format("an object with the key \"{}\"", key));
    return {value_.at(key), this, fmt::format("/{}", key)};
  }
  [[nodiscard]] const nlohmann::json& value() const { return value_; }
  [[nodiscard]] std::string text() const {
    require(value_.is_string(), "a string");
    return value_.get<std::string>();
  }
  [[nodiscard]] bool truth() const {
    require(value_.is_boolean(), "true or false");
    return value_.get<bool>();
  }
  [[nodiscard]] std::int64_t integer() const {
    const std::optional<std::int64_t> whole = value_.is_number_integer() ? to_integer(value_.dump()) : std::nullopt;
    require(whole.has_value(), "an int of 64 bits");
    return *whole;
  }
  [[nodiscard]] std::string kind() const { return (*this)["kind"].text(); }

  template <class Part>
  std::vector<Part> list(Part (*read_one)(const Node&), bool may_be_empty = true) const {
    require(value_.is_array() && (may_be_empty || !value_.empty()),
            may_be_empty ? "a list" : "a list that is not empty");
    std::vector<Part> parts;
    for (const nlohmann::json& each : value_) parts.push_back(read_one({each, this, fmt::format("/{}", parts.size())}));
    return parts;
  }
  template <class Part>
  std::optional<Part> optional(const char* key, Part (*read_one)(const Node&)) const {
    return has(key) ? std::optional(read_one((*this)[key])) : std::nullopt;
  }

 private:
  const nlohmann::json& value_;
  const Node* parent_;
  std::string step_;
  std::size_t depth_;
};

Expr expr(const Node& node);
TypeExpr type(const Node& node);
Block block(const Node& node);

Name name(const Node& node) {
  const std::string text = node.text();
  const bool is_word = std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c); });
  node.require(is_word && !text.empty() && is_letter(text.front()) && !is_keyword(text), "a name that is no keyword");
  return Name(text);
}

Identifier identifier(const Node& node) { return {name(node)}; }

Place place(const Node& node) {
  const std::string kind = node.kind();
  if (kind == "name") return named(name(node["name"]));
  if (kind == "element") return {Element{place(node["array"]), expr(node["index"])}};
  if (kind == "field") return {Field{place(node["record"]), name(node["name"])}};
  if (kind == "pointee") return pointee(place(node["pointer"]));
  node.refuse(fmt::format("the kind {} does not belong here", node["kind"].value().dump()));
}

Constant constant(const Node& node) {
  const std::string kind = node.kind();
  if (kind == "int") return node["value"].integer();
  if (kind == "bool") return node["value"].truth();
  node.require(kind == "real" && node["value"].value().is_number(), "an int, a bool or a real");
  return node["value"].value().get<double>();
}

Call call(const Node& node) { return {name(node["name"]), node["arguments"].list(expr)}; }

UnaryOp unary_op(const Node& node) {
  const std::string text = node.text();
  node.require(text == "-" || text == "not" || text == "trunc", "-, not or trunc");
  return text == "-" ? UnaryOp::negate : text == "not" ? UnaryOp::logical_not : UnaryOp::trunc;
}

BinaryOp binary_op(const Node& node) {
  for (std::size_t i = 0; i <= static_cast<std::size_t>(BinaryOp::logical_or); ++i) {
    if (spelling(static_cast<BinaryOp>(i)) == node.text()) return static_cast<BinaryOp>(i);
  }
  node.refuse("expected one of + - * / mod < <= > >= = <> and or");
}

Expr expr(const Node& node) {
  const std::string kind = node.kind();
  if (kind == "int" || kind == "bool" || kind == "real") return {Literal{constant(node)}};
  if (kind == "nil") return {Nil{}};
  if (kind == "call") return {call(node)};
  if (kind == "high") return {High{place(node["array"])}};
  if (kind == "unary") return {Unary{unary_op(node["op"]), expr(node["operand"])}};
  if (kind == "binary") return {Binary{binary_op(node["op"]), expr(node["left"]), expr(node["right"])}};
  if (kind == "conditional") return {Conditional{expr(node["condition"]), expr(node["then"]), expr(node["else"])}};
  return ast::read(place(node));
}

Variables variables(const Node& node) { return {node["names"].list(identifier, false), type(node["type"])}; }
Variant variant(const Node& node) { return {identifier(node["label"]), node["fields"].list(variables)}; }
VariantPart variant_part(const Node& node) { return {identifier(node["tag"]), node["variants"].list(variant, false)}; }

TypeExpr type(const Node& node) {
  const std::string kind = node.kind();
  if (kind == "int") return {BaseType::integer};
  if (kind == "bool") return {BaseType::boolean};
  if (kind == "real") return {BaseType::real};
  if (kind == "pointer") return {PointerTo{type(node["target"])}};
  if (kind == "array") return {ArrayOf{expr(node["lower"]), expr(node["upper"]), type(node["element"])}};
  if (kind == "open-array") return {OpenArrayOf{type(node["element"])}};
  if (kind == "record") return {RecordOf{node["fields"].list(variables), node.optional("case", variant_part)}};
  node.require(kind == "name", "a type");
  return {TypeName{name(node["name"])}};
}

Item item(const Node& node) {
  if (node.kind() == "newline") return Newline{};
  if (node.kind() != "text") return expr(node);
  const std::string text = node["value"].text();
  node.require(text.find_first_of(std::string_view("\"\n\r\0", 4)) == std::string::npos,
               "a text on one line, without a double quote");
  return Text{text};
}

Command command(const Node& node) {
  const std::string kind = node.kind();
  const auto commands = [&](const char* key) { return node[key].list(command, false); };
  if (kind == "skip") return {Skip{}};
  if (kind == "assign") return {Assign{place(node["target"]), expr(node["value"])}};
  if (kind == "call") return {call(node)};
  if (kind == "if") return {If{expr(node["condition"]), commands("then"), node["else"].list(command)}};
  if (kind == "while") return {While{expr(node["condition"]), commands("body")}};
  if (kind == "repeat") return {Repeat{commands("body"), expr(node["condition"])}};
  if (kind == "begin") return {Begin{block(node["block"])}};
  if (kind == "exit") return {Exit{node.optional("condition", expr)}};
  if (kind == "return") return {Return{}};
  if (kind == "result") return {GiveResult{expr(node["value"])}};
  if (kind == "put") return {Put{node["items"].list(item, false)}};
  if (kind == "get") return {Get{node["targets"].list(place, false)}};
  if (kind == "new") return {New{place(node["pointer"])}};
  node.require(kind == "dispose", "a command");
  return {Dispose{place(node["pointer"])}};
}

Parameter parameter(const Node& node) {
  return {identifier(node["name"]), node["var"].truth() ? Passing::by_reference : Passing::by_value,
          type(node["type"])};
}

Declaration declaration(const Node& node) {
  const std::string kind = node.kind();
  if (kind == "const") return {ConstDecl{identifier(node["name"]), constant(node["value"])}};
  if (kind == "type") return {TypeDecl{identifier(node["name"]), type(node["type"])}};
  if (kind == "var") return {variables(node)};
  node.require(kind == "routine", "a declaration");
  return {Routine{identifier(node["name"]), node["parameters"].list(parameter), node.optional("result", type),
                  block(node["block"])}};
}

Block block(const Node& node) {
  return {node["declarations"].list(declaration), node["commands"].list(command, false)};
}

nlohmann::json parsed(std::string_view text) {
  const auto cause = [](std::string_view what) { return what.substr(std::min(what.size(), what.find("] ") + 2)); };
  try {
    return nlohmann::json::parse(with_plain_blanks(text));
  } catch (const nlohmann::json::parse_error& error) {
    const std::size_t at = std::min(text.size(), std::max<std::size_t>(error.byte, 1) - 1);
    const std::string_view why = cause(error.what());
    const bool is_odd = at < text.size() && static_cast<unsigned char>(text[at]) >= 0x80U && starts_character(text[at]);
    throw InputError(is_odd ? "JSON does not allow " + quote_character(text.substr(at)) + " here"
                            : fmt::format("this is no JSON: {}", why.substr(why.find(": ") + 2, 200)),
                     position_at(at));
  } catch (const nlohmann::json::exception& error) {
    throw InputError(fmt::format("this is no JSON: {}", cause(error.what()).substr(0, 200)), Position{});
  }
}

}  // namespace

bool looks_like_it(std::string_view text) {
  for (const char expected : {'{', '"'}) {
    while (const std::size_t space = leading_space(text)) text.remove_prefix(space);
    if (!text.starts_with(expected)) return false;
    text.remove_prefix(1);
  }
  return true;
}

Program read(std::string_view text) {
  const nlohmann::json tree = parsed(text);
  const Node top(tree, nullptr, "");
  top.require(top.has("format") && top["format"].text() == format, fmt::format(R"("format": "{}")", format));
  const std::int64_t version = top["format_version"].integer();
  if (version < 1 || version > format_version) {
    throw InputError(fmt::format("this is a tree of format version {}, but this epl reads up to version {}", version,
                                 format_version),
                     Position{});
  }
  return {top["header"].list(identifier), block(top["block"])};
}

}  // namespace epl::syntax::json
