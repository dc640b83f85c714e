#include "syntax/dialects/idioms.h"

#include <bit>
#include <set>

#include "syntax/build.h"

namespace epl::forms {

using namespace ast;

namespace {

const Binary* operation_of(const Expr& expr, BinaryOp op) {
  const auto* found = std::get_if<Binary>(&expr.node);
  return found != nullptr && found->op == op ? found : nullptr;
}

std::optional<std::int64_t> int_literal(const Expr& expr) {
  const auto* literal = std::get_if<Literal>(&expr.node);
  const auto* value = literal != nullptr ? std::get_if<std::int64_t>(&literal->value) : nullptr;
  return value != nullptr ? std::optional(*value) : std::nullopt;
}

/// Adds the labels of `s = 1 or s = 2`. The first comparison says what the selector is.
bool add_case_labels(const Expr& test, const Expr*& selector, std::vector<std::int64_t>& labels) {
  if (const Binary* either = operation_of(test, BinaryOp::logical_or))
    return add_case_labels(*either->left, selector, labels) && add_case_labels(*either->right, selector, labels);
  const Binary* equality = operation_of(test, BinaryOp::equal);
  const std::optional<std::int64_t> label = equality != nullptr ? int_literal(*equality->right) : std::nullopt;
  if (!label) return false;
  if (selector == nullptr) selector = &*equality->left;
  labels.push_back(*label);
  return *selector == *equality->left;
}

bool can_select(const Expr& selector, const std::set<std::int64_t>& labels, const Symbols& symbols) {
  const auto is_variable = [&](const Named* used) { return symbols.variable(used->name) != nullptr; };
  if (!symbols.is_int(selector) || has_call(selector) || std::ranges::none_of(names_in(selector), is_variable))
    return false;
  const auto* variable = std::get_if<Read>(&selector.node);
  const IntRange values = variable != nullptr ? symbols.range(symbols.type_of(variable->place))
                                              : range_of(symbols.int_type(selector), symbols.dialect());
  if (!values.holds(*labels.begin()) || !values.holds(*labels.rbegin())) return false;
  constexpr std::int64_t largest_label = 255;
  return symbols.dialect().form == Form::c ||
         (*labels.begin() >= 0 && *labels.rbegin() <= largest_label && symbols.int_type(selector) != IntType::wide);
}

bool covers_remainders(const Expr& selector, const std::set<std::int64_t>& labels, const Symbols& symbols) {
  const Binary* remainder = operation_of(selector, BinaryOp::modulo);
  const auto count = static_cast<std::int64_t>(labels.size());
  return remainder != nullptr && symbols.dialect().division.remainder == Rounding::down &&
         symbols.number(*remainder->right) == count && *labels.begin() == 0 && *labels.rbegin() == count - 1;
}

/// The commands of a `begin` that declares nothing and starts with an assignment.
const Commands* assignments_in(const Command& command) {
  const auto* begin = std::get_if<Begin>(&command.node);
  if (begin == nullptr || !begin->block.declarations.empty() || begin->block.commands.empty()) return nullptr;
  return is<Assign>(begin->block.commands.front().node) ? &begin->block.commands : nullptr;
}

/// Whether it names the same location after a store into an array or a record.
bool stays_put(const Place& place, const Symbols& symbols) {
  const auto is_plain = [&](const Place& scalar) {
    const VariableSymbol* variable = symbols.variable(root_of(scalar));
    return is<Named>(scalar.node) && (variable == nullptr || !variable->is_reference());
  };
  return match(
      place.node, [](const Named&) { return true; },
      [&](const Field& part) { return stays_put(*part.record, symbols); },
      [&](const Pointee& cell) { return is_plain(*cell.pointer); },
      [&](const Element& part) {
        const auto* index = std::get_if<Read>(&part.index->node);
        return (index != nullptr ? is_plain(index->place) : is<Literal>(part.index->node)) &&
               stays_put(*part.array, symbols);
      });
}

void add_copies(Commands& out, const Place& target, const Place& source, const syntax::Type& type) {
  if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape); array != nullptr && array->bounds) {
    for (std::int64_t i = array->bounds->lower;; ++i) {
      add_copies(out, element(target, number(i)), element(source, number(i)), *array->element);
      if (i == array->bounds->upper) return;
    }
  }
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  if (record == nullptr) return out.push_back(assign(target, read(source)));
  for (const syntax::FieldType& part : record->fields)
    add_copies(out, field(target, part.name), field(source, part.name), *part.type);
}

/// Takes the commands that copy the one place to the other from the front of `rest`.
bool take_copies(std::span<const Command>& rest, const Place& target, const Place& source, const Symbols& symbols) {
  const TypeExpr& type = symbols.type_of(target);
  if (const auto* array = std::get_if<ArrayOf>(&type.node)) {
    const IntRange bounds = symbols.bounds(*array);
    for (std::int64_t i = bounds.min;
         take_copies(rest, element(target, number(i)), element(source, number(i)), symbols); ++i) {
      if (i == bounds.max) return true;
    }
    return false;
  }
  if (const auto* record = std::get_if<RecordOf>(&type.node)) {
    return !record->variant_part && std::ranges::all_of(record->fields, [&](const Variables& group) {
      return std::ranges::all_of(group.names, [&](const Identifier& id) {
        return take_copies(rest, field(target, id.name), field(source, id.name), symbols);
      });
    });
  }
  if (rest.empty() || rest.front() != assign(target, read(source))) return false;
  rest = rest.subspan(1);
  return true;
}

}  // namespace

Command make_case(const Expr& selector, std::vector<CaseArm> arms, Commands otherwise) {
  Commands rest = std::move(otherwise);
  for (auto arm = arms.rbegin(); arm != arms.rend(); ++arm) {
    Expr test = binary(selector, BinaryOp::equal, number(arm->labels.at(0)));
    for (const std::int64_t label : std::span(arm->labels).subspan(1))
      test = binary(std::move(test), BinaryOp::logical_or, binary(selector, BinaryOp::equal, number(label)));
    rest = Commands{{If{std::move(test), std::move(arm->body), std::move(rest)}}};
  }
  return std::move(rest.at(0));
}

std::optional<Case> match_case(const If& branch, const Symbols& symbols) {
  const Dialect& dialect = symbols.dialect();
  if (!dialect.has(Construct::case_of)) return std::nullopt;
  Case found{};
  std::set<std::int64_t> seen;
  for (const If* link = &branch; link != nullptr;) {
    std::vector<std::int64_t> labels;
    std::set<std::int64_t> more = seen;
    if (!add_case_labels(link->condition, found.selector, labels)) break;
    more.insert(labels.begin(), labels.end());
    if (more.size() != seen.size() + labels.size()) break;
    seen = std::move(more);
    found.arms.push_back({std::move(labels), &link->then_part});
    found.otherwise = &link->else_part;
    link = link->else_part.size() == 1 ? std::get_if<If>(&link->else_part.front().node) : nullptr;
  }
  if (found.arms.size() < 2 || !can_select(*found.selector, seen, symbols)) return std::nullopt;
  // C's `break` would leave the switch and not the loop.
  if (dialect.form == Form::c && (exits(branch.then_part) || exits(branch.else_part))) return std::nullopt;
  found.is_total =
      found.otherwise->empty() && (dialect.form == Form::c || covers_remainders(*found.selector, seen, symbols));
  const bool can_guard = dialect.has(Construct::logical_or) && dialect.has(Construct::equal);
  return found.is_total || dialect.has(Construct::case_else) || can_guard ? std::optional(found) : std::nullopt;
}

Command make_update(const Place& target, BinaryOp op, Expr amount) {
  return assign(target, binary(read(target), op, std::move(amount)));
}

std::optional<Update> match_update(const Assign& assign, const Symbols& symbols) {
  const Dialect& dialect = symbols.dialect();
  const auto* sum = std::get_if<Binary>(&assign.value.node);
  if (sum == nullptr || !is_arithmetic(sum->op) || !dialect.has(construct_of(sum->op))) return std::nullopt;
  if (*sum->left != read(assign.target) || !symbols.is_int(assign.value) || has_call(assign.value) ||
      match_bit_operation(assign.value, symbols))
    return std::nullopt;
  if (is_oberon_byte(*sum->left, symbols)) return std::nullopt;
  const bool adds = sum->op <= BinaryOp::subtract;
  if (adds && *sum->right == number(1) && dialect.has(Construct::increment)) return Update{sum->op, nullptr};
  const bool is_plain =
      symbols.type_of(assign.target) == TypeExpr{BaseType::integer} && symbols.int_type(assign.value) == IntType::plain;
  const bool fits = dialect.has(Construct::compound_assignment) && (dialect.form == Form::c || (adds && is_plain));
  return fits ? std::optional(Update{sum->op, &*sum->right}) : std::nullopt;
}

Command make_with(Commands body) { return {Begin{{{}, std::move(body)}}}; }

const Place* match_with(const Command& command, const Symbols& symbols) {
  const Commands* body = symbols.dialect().has(Construct::with) ? assignments_in(command) : nullptr;
  const auto* part = body != nullptr ? std::get_if<Field>(&std::get<Assign>(body->front().node).target.node) : nullptr;
  if (part == nullptr || has_pointee(*part->record)) return nullptr;
  const auto is_constant = [&](const Expr* index) { return symbols.number(*index).has_value(); };
  return std::ranges::all_of(indices_of(*part->record), is_constant) ? &*part->record : nullptr;
}

Command make_copy(const Place& target, const Place& source, const syntax::Type& type) {
  Begin copy;
  add_copies(copy.block.commands, target, source, type);
  return {std::move(copy)};
}

std::optional<Copy> match_copy(const Command& command, const Symbols& symbols) {
  const Commands* body = assignments_in(command);
  if (body == nullptr) return std::nullopt;
  const auto& first = std::get<Assign>(body->front().node);
  const auto* value = std::get_if<Read>(&first.value.node);
  if (value == nullptr) return std::nullopt;
  for (const Place *target = base_of(first.target), *source = base_of(value->place);
       target != nullptr && source != nullptr; target = base_of(*target), source = base_of(*source)) {
    const TypeExpr& type = symbols.type_of(*target);
    if (!is<ArrayOf>(type.node) && !is<RecordOf>(type.node)) break;
    const Construct construct = is<ArrayOf>(type.node) ? Construct::array_copy : Construct::record_copy;
    std::span<const Command> rest = *body;
    if (symbols.dialect().has(construct) && stays_put(*target, symbols) && stays_put(*source, symbols) &&
        symbols.signature(type) == symbols.signature(symbols.type_of(*source)) &&
        take_copies(rest, *target, *source, symbols) && rest.empty())
      return Copy{target, source, construct};
  }
  return std::nullopt;
}

Expr make_odd(Expr operand) { return make_int_as_condition(binary(std::move(operand), BinaryOp::modulo, number(2))); }

const Expr* match_odd(const Expr& expr, const Symbols& symbols) {
  const Binary* test = symbols.dialect().has(Construct::odd) ? operation_of(expr, BinaryOp::not_equal) : nullptr;
  const Binary* remainder =
      test != nullptr && *test->right == number(0) ? operation_of(*test->left, BinaryOp::modulo) : nullptr;
  return remainder != nullptr && *remainder->right == number(2) ? &*remainder->left : nullptr;
}

Expr make_abs(const Expr& operand) {
  return {Conditional{binary(operand, BinaryOp::less, number(0)), unary(UnaryOp::negate, operand), operand}};
}

const Expr* match_abs(const Expr& expr, const Symbols& symbols) {
  const Dialect& dialect = symbols.dialect();
  const auto* choice = std::get_if<Conditional>(&expr.node);
  if (choice == nullptr || !dialect.has(Construct::abs) || !is<Unary>(choice->if_true->node)) return nullptr;
  const Expr& operand = *choice->if_false;
  if (expr != make_abs(operand) || !symbols.is_int(operand) || has_call(operand)) return nullptr;
  const bool takes_it =
      dialect.form != Form::c || (symbols.int_type(expr) == IntType::plain && dialect.spelling.int_name == "int");
  return takes_it ? &operand : nullptr;
}

Expr make_comparison_as_int(Expr condition) { return {Conditional{std::move(condition), number(1), number(0)}}; }

const Expr* match_comparison_as_int(const Expr& expr, const Symbols& symbols) {
  const auto* choice = std::get_if<Conditional>(&expr.node);
  const bool fits = choice != nullptr && symbols.dialect().has(Construct::comparison_as_int) &&
                    *choice->if_true == number(1) && *choice->if_false == number(0);
  return fits ? &*choice->condition : nullptr;
}

Expr make_int_as_condition(Expr operand) { return binary(std::move(operand), BinaryOp::not_equal, number(0)); }

const Expr* match_int_as_condition(const Expr& expr, const Symbols& symbols) {
  const Dialect& dialect = symbols.dialect();
  const Binary* test = operation_of(expr, BinaryOp::not_equal);
  if (test == nullptr && dialect.has(Construct::logical_not)) test = operation_of(expr, BinaryOp::equal);
  if (test == nullptr || !dialect.has(Construct::int_as_condition)) return nullptr;
  const bool fits = is<Nil>(test->right->node) || (*test->right == number(0) && symbols.is_int(*test->left));
  return fits ? &*test->left : nullptr;
}

Expr make_bit_operation(Expr operand, BinaryOp op, int bits) {
  return binary(std::move(operand), op, binary(number(2), BinaryOp::multiply, number(std::int64_t{1} << (bits - 1))));
}

std::optional<BitOperation> match_bit_operation(const Expr& expr, const Symbols& symbols) {
  const auto* outer = std::get_if<Binary>(&expr.node);
  if (outer == nullptr || outer->op < BinaryOp::multiply || outer->op > BinaryOp::modulo) return std::nullopt;
  const Binary* power = operation_of(*outer->right, BinaryOp::multiply);
  if (power == nullptr || *power->left != number(2)) return std::nullopt;
  constexpr int most_bits = 14;
  const auto half = static_cast<std::uint64_t>(int_literal(*power->right).value_or(0));
  const int bits = std::countr_zero(half) + 1;
  const bool fits = std::has_single_bit(half) && bits <= most_bits && symbols.is_int(*outer->left) &&
                    symbols.dialect().has(outer->op == BinaryOp::modulo ? Construct::mask : Construct::shift) &&
                    (symbols.dialect().form != Form::oberon || symbols.int_type(expr) == IntType::plain);
  return fits ? std::optional(BitOperation{&*outer->left, outer->op, bits}) : std::nullopt;
}

}  // namespace epl::forms
