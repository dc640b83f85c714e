#include "syntax/walk.h"

namespace epl::ast::detail {
namespace {

template <bool is_const>
struct Walker {
  const Hooks<is_const>& hooks;
  /// Most nodes lie in expressions, and many walks ask for none of them.
  const bool enters_expressions = asks_for<Named, Element, Field, Pointee, Place, Constant, Literal, Nil, Read, Call,
                                           High, Unary, Binary, Conditional, Expr>();

  template <class... Nodes>
  [[nodiscard]] bool asks_for() const {
    return ((static_cast<const Hook<ConstIf<is_const, Nodes>>&>(hooks).call != nullptr) || ...);
  }

  template <class... Nodes>
  void start(const Table<is_const, Nodes...>& table) {
    (start_at<ConstIf<is_const, Nodes>>(table), ...);
  }

  template <class Node>
  void start_at(const Hook<Node>& hook) {
    if (hook.root != nullptr) one(*hook.root);
  }

  template <class... Nodes>
  void all(Nodes&... nodes) {
    (one(nodes), ...);
  }

  template <class Node>
  void one(Node& node) {
    if (OneOf<Node, Expr> && !enters_expressions) return;
    if constexpr (std::is_base_of_v<Hook<Node>, Hooks<is_const>>) {
      const Hook<Node>& hook = hooks;
      if (hook.call != nullptr) hook.call(hook.visit, node);
    }
    children(node);
  }

  template <class N>
  void children(N& n) {
    if constexpr (OneOf<N, Box<Expr>, Box<Place>, Box<TypeExpr>>) {
      one(*n);
    } else if constexpr (requires { n.has_value(); }) {
      if (n) one(*n);
    } else if constexpr (requires { n.begin(); }) {
      for (auto& element : n) one(element);
    } else if constexpr (OneOf<N, Constant>) {
      // A leaf. Its int or bool would convert back to a Constant, and be visited a second time.
    } else if constexpr (requires { n.valueless_by_exception(); }) {
      match(n, [this](auto& alternative) { this->one(alternative); });
    } else if constexpr (OneOf<N, Place, Expr, TypeExpr, Command, Declaration>) {
      children(n.node);
    } else {
      parts(n);
    }
  }

  // Every kind of node is listed, so a new one does not compile until it is.
  void parts(OneOf<Identifier, Named, Nil, BaseType, TypeName, Skip, Return, Text, Newline> auto& /*leaf*/) {}
  void parts(OneOf<Element> auto& n) { all(n.array, n.index); }
  void parts(OneOf<Field> auto& n) { all(n.record); }
  void parts(OneOf<Pointee> auto& n) { all(n.pointer); }
  void parts(OneOf<Literal> auto& n) { all(n.value); }
  void parts(OneOf<Read> auto& n) { all(n.place); }
  void parts(OneOf<Call> auto& n) { all(n.arguments); }
  void parts(OneOf<High> auto& n) { all(n.array); }
  void parts(OneOf<Unary> auto& n) { all(n.operand); }
  void parts(OneOf<Binary> auto& n) { all(n.left, n.right); }
  void parts(OneOf<Conditional> auto& n) { all(n.condition, n.if_true, n.if_false); }
  void parts(OneOf<Assign> auto& n) { all(n.target, n.value); }
  void parts(OneOf<If> auto& n) { all(n.condition, n.then_part, n.else_part); }
  void parts(OneOf<While> auto& n) { all(n.condition, n.body); }
  void parts(OneOf<Repeat> auto& n) { all(n.body, n.condition); }
  void parts(OneOf<Begin> auto& n) { all(n.block); }
  void parts(OneOf<Exit> auto& n) { all(n.when); }
  void parts(OneOf<GiveResult> auto& n) { all(n.value); }
  void parts(OneOf<Put> auto& n) { all(n.items); }
  void parts(OneOf<Get> auto& n) { all(n.targets); }
  void parts(OneOf<New, Dispose> auto& n) { all(n.pointer); }
  void parts(OneOf<PointerTo> auto& n) { all(n.target); }
  void parts(OneOf<ArrayOf> auto& n) { all(n.lower, n.upper, n.element); }
  void parts(OneOf<OpenArrayOf> auto& n) { all(n.element); }
  void parts(OneOf<RecordOf> auto& n) { all(n.fields, n.variant_part); }
  void parts(OneOf<VariantPart> auto& n) { all(n.tag, n.variants); }
  void parts(OneOf<Variant> auto& n) { all(n.label, n.fields); }
  void parts(OneOf<Variables> auto& n) { all(n.names, n.type); }
  void parts(OneOf<ConstDecl> auto& n) { all(n.id, n.value); }
  void parts(OneOf<TypeDecl, Parameter> auto& n) { all(n.id, n.type); }
  void parts(OneOf<Routine> auto& n) { all(n.id, n.parameters, n.result, n.body); }
  void parts(OneOf<Block> auto& n) { all(n.declarations, n.commands); }
  void parts(OneOf<Program> auto& n) { all(n.header, n.block); }
};

}  // namespace

void traverse(const Hooks<false>& hooks) { Walker<false>{hooks}.start(hooks); }
void traverse(const Hooks<true>& hooks) { Walker<true>{hooks}.start(hooks); }

}  // namespace epl::ast::detail
