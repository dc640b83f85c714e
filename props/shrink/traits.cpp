#include "props/shrink/traits.h"

#include "support/text.h"
#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

using T = Trait;

Traits when(bool holds, Trait trait) { return holds ? only(trait) : Traits{}; }

Traits of_constant(const ast::Constant& constant) {
  constexpr std::int64_t widest_byte = 127;
  const auto* whole = std::get_if<std::int64_t>(&constant);
  return when(whole != nullptr && (*whole > widest_byte || *whole < -widest_byte), T::wide_literal) |
         when(is<double>(constant), T::real);
}

Traits of_operation(const ast::Binary& binary) {
  constexpr std::array traits{T::addition,  T::subtraction, T::multiplication, T::division,      T::modulo,
                              T::less,      T::less_equal,  T::greater,        T::greater_equal, T::equal,
                              T::not_equal, T::logical_and, T::logical_or};
  // Without parentheses, a - b - c and a - b * c depend on grouping and precedence.
  const auto binds_as_tightly = [&](const ast::Expr& operand, bool on_the_left) {
    const auto* inner = std::get_if<ast::Binary>(&operand.node);
    if (inner == nullptr || !is_arithmetic(binary.op) || !is_arithmetic(inner->op)) return false;
    const auto is_product = [](ast::BinaryOp op) { return op >= ast::BinaryOp::multiply; };
    return is_product(inner->op) == is_product(binary.op) ? on_the_left : is_product(inner->op);
  };
  return only(traits.at(static_cast<std::size_t>(binary.op))) |
         when(binds_as_tightly(*binary.left, true) || binds_as_tightly(*binary.right, false), T::chain);
}

}  // namespace

bool is_literal(const ast::Item& item) {
  return is<ast::Expr>(item) && is<ast::Literal>(std::get<ast::Expr>(item).node);
}

Traits traits_of(const syntax::Type& type) {
  const auto* array = std::get_if<syntax::ArrayType>(&type.shape);
  if (array == nullptr) return when(is<syntax::RecordType>(type.shape), T::field);
  return only(T::element) | when(!array->element->is_scalar(), T::wide_element) |
         when(!array->bounds || array->bounds->lower != 0, T::shifted_element) | traits_of(*array->element);
}

std::string_view name_of(Trait trait) {
  constexpr std::array<std::string_view, trait_count> names{"if",
                                                            "put",
                                                            "put of a literal",
                                                            "a constant",
                                                            "a call",
                                                            "an outer variable",
                                                            "a block",
                                                            "a real",
                                                            "an element",
                                                            "a field",
                                                            "a pointer",
                                                            "while",
                                                            "else",
                                                            "a local variable",
                                                            "a function",
                                                            "a parameter",
                                                            "a nested routine",
                                                            "not",
                                                            "and",
                                                            "or",
                                                            "negation",
                                                            "*",
                                                            "repeat",
                                                            "/",
                                                            "mod",
                                                            "trunc",
                                                            "?:",
                                                            "exit",
                                                            "return",
                                                            "get",
                                                            "dispose",
                                                            "a var parameter",
                                                            "an open array",
                                                            "a later field",
                                                            "a lower bound other than 0",
                                                            "an element of several cells",
                                                            "a variant",
                                                            "a call to an outer level",
                                                            "a variable far out",
                                                            "+",
                                                            "-",
                                                            "<",
                                                            "<=",
                                                            ">",
                                                            ">=",
                                                            "=",
                                                            "<>",
                                                            "a name that is declared twice",
                                                            "a chain of operators",
                                                            "a wide literal",
                                                            "punctuation in a text",
                                                            "the spelling of a name"};
  return names.at(static_cast<std::size_t>(trait));
}

TraitFinder::TraitFinder(const ast::Program& program) : analysis_(syntax::analyse(program)) {
  const auto count = [&](const Name& name) {
    if (declarations_.find(name) == nullptr) declarations_.add(name, 0);
    ++*declarations_.find(name);
  };
  for (const syntax::VariableInfo& variable : analysis_.variables) count(variable.id->name);
  ast::walk(program, [&]<ast::OneOf<ast::ConstDecl, ast::TypeDecl, ast::Routine> Node>(const Node& node) {
    count(node.id.name);
  });
}

Traits TraitFinder::of(const Name& name) const {
  const std::size_t* count = declarations_.find(name);
  return when(count != nullptr && *count > 1, T::reused_name);
}

Traits TraitFinder::of(const ast::Place& place) const {
  const syntax::PlaceInfo& info = analysis_.places.at(&place);
  const Traits real = when(info.type->is(ast::BaseType::real), T::real);
  const ast::Place* base = base_of(place);
  if (base == nullptr) {
    const syntax::VariableInfo& variable = *info.variable;
    const ast::Routine* owner = variable.owner != nullptr ? variable.owner->routine : nullptr;
    const bool is_parameter = owner != nullptr && std::ranges::any_of(owner->parameters, [&](const auto& each) {
                                return &each.id == variable.id;
                              });
    // The `in/out` variables lie one level outside the main program's.
    const std::size_t levels =
        variable.owner != nullptr ? info.user->depth - variable.owner->depth : info.user->depth + 1;
    return real | of(variable.id->name) | when(owner != nullptr, T::local_variable) | when(is_parameter, T::parameter) |
           when(variable.passing == ast::Passing::by_reference, T::var_parameter) |
           when(is<syntax::OpenArrayType>(variable.type->shape), T::open_array) |
           when(info.user->depth > 0 && levels > 0, T::outer_variable) |
           when(levels > 1 && info.user->depth > 1, T::far_variable);
  }
  const syntax::Type& whole = *analysis_.places.at(base).type;
  const Traits inherited = real | of(*base);
  if (is<ast::Pointee>(place.node)) return inherited | only(T::pointer);
  if (const auto* field = std::get_if<ast::Field>(&place.node)) {
    const auto& record = std::get<syntax::RecordType>(whole.shape);
    const std::size_t which = *record.find(field->name);
    return inherited | only(T::field) | when(which > 0, T::later_field) |
           when(record.tag && which >= *record.tag, T::variant);
  }
  const auto* array = std::get_if<syntax::ArrayType>(&whole.shape);
  return inherited | only(T::element) | when(!info.type->is_scalar(), T::wide_element) |
         when(array != nullptr && (!array->bounds || array->bounds->lower != 0), T::shifted_element);
}

Traits TraitFinder::of(const ast::Call& call) const {
  const auto [caller, callee] = analysis_.calls.at(&call);
  Traits traits = only(T::call) | of(call.routine) | when(callee->result != nullptr, T::function) |
                  when(!call.arguments.empty(), T::parameter) | when(callee->depth > 1, T::inner_routine) |
                  when(callee->outer != caller, T::outward_call);
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee->routine->parameters[i].passing == ast::Passing::by_reference)
      traits |= only(T::var_parameter) | of(std::get<ast::Read>(call.arguments[i].node).place);
  }
  return traits;
}

Traits TraitFinder::of(const ast::Expr& expr) const {
  return match(
      expr.node, [](const ast::Literal& literal) { return of_constant(literal.value); },
      [](const ast::Nil&) { return only(T::pointer); },
      [&](const ast::Read& read) {
        const auto* named = analysis_.constants.find(&expr);
        if (named == nullptr) return of(read.place);
        return only(T::constant) | of_constant(*named) | of(*bare_name(expr));
      },
      [&](const ast::Call& call) { return of(call); },
      [&](const ast::High& high) { return only(T::open_array) | of(high.array); },
      [](const ast::Unary& unary) {
        constexpr std::array traits{T::negation, T::logical_not, T::trunc};
        return only(traits.at(static_cast<std::size_t>(unary.op)));
      },
      [](const ast::Binary& binary) { return of_operation(binary); },
      [](const ast::Conditional&) { return only(T::conditional); });
}

Traits TraitFinder::of(const ast::Command& command) const {
  return match(
      command.node, [&](const ast::Assign& assign) { return of(assign.target); },
      [&](const ast::Call& call) { return of(call); },
      [](const ast::If& branch) { return only(T::branch) | when(!branch.else_part.empty(), T::otherwise); },
      [](const ast::While&) { return only(T::branch) | only(T::while_loop); },
      [](const ast::Repeat&) { return only(T::repeat_loop); }, [](const ast::Begin&) { return only(T::block); },
      [](const ast::Exit&) { return only(T::exit); }, [](const ast::Return&) { return only(T::early_return); },
      [](const ast::Put& put) {
        const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == ' '; };
        Traits traits = only(T::put) | when(std::ranges::any_of(put.items, is_literal), T::literal_put);
        ast::walk(put, [&](const ast::Text& item) {
          traits |= when(!std::ranges::all_of(item.text, is_plain), T::punctuation);
        });
        return traits;
      },
      [&](const ast::Get& get) {
        Traits traits = only(T::get);
        for (const ast::Place& target : get.targets) traits |= of(target);
        return traits;
      },
      [&](const ast::New& creation) { return only(T::pointer) | of(creation.pointer); },
      [&](const ast::Dispose& disposal) { return only(T::pointer) | only(T::dispose) | of(disposal.pointer); },
      [](const auto& /*skip_or_result*/) { return Traits{}; });
}

Traits traits_of(const ast::Program& program) {
  const TraitFinder finder(program);
  Traits traits;
  ast::walk(program, [&]<ast::OneOf<ast::Expr, ast::Command> Node>(const Node& node) { traits |= finder.of(node); });
  for (const syntax::VariableInfo& variable : finder.analysis().variables) traits |= traits_of(*variable.type);
  // A plain name is a letter and perhaps a number.
  ast::walk(program, [&](const ast::Identifier& id) {
    traits |= when(!std::ranges::all_of(id.name.text().substr(1), is_digit), T::spelled_name);
  });
  return traits;
}

}  // namespace epl::props
