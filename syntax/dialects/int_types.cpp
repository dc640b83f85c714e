// The kinds of int, and the type that each language gives an int expression.
#include "syntax/dialects/int_types.h"

#include <fmt/core.h>

#include "support/text.h"
#include "syntax/build.h"
#include "syntax/dialects/symbols.h"

namespace epl::forms {

using namespace ast;

namespace {

constexpr std::array other_int_types{IntType::int8,         IntType::uint8, IntType::int16,        IntType::uint16,
                                     IntType::unsigned_int, IntType::wide,  IntType::unsigned_wide};
constexpr std::array<std::string_view, other_int_types.size()> agreed_names{"int8", "uint8", "int16", "uint16",
                                                                            "uint", "long",  "ulong"};

IntRange unsigned_range(std::size_t bits) { return {0, bits >= 63 ? IntRange{}.max : (std::int64_t{1} << bits) - 1}; }
IntRange signed_range(std::size_t bits, bool has_least) {
  const std::int64_t most = unsigned_range(bits - 1).max;
  return {has_least ? -most - 1 : -most, most};
}

bool has_int_type(const Dialect& dialect, IntType type) {
  // The rules below take a plain int for the language's own `int`.
  const bool plain_is_wide = dialect.spelling.int_name.starts_with("long");
  return type == IntType::plain || (dialect.has(construct_of(type)) && !plain_is_wide);
}

/// The type in which an operator computes with an operand of this one.
IntType promoted(IntType type, const Dialect& dialect) {
  if (type == IntType::int8 && dialect.form == Form::oberon) return type;
  if (type == IntType::uint16 && dialect.int_bits <= 16) return dialect.form == Form::c ? IntType::unsigned_int : type;
  return type <= IntType::uint16 ? IntType::plain : type;
}

std::string bound_text(std::int64_t bound) {
  const std::string digits = std::to_string(bound);
  return bound < 0 ? "m" + digits.substr(1) : digits;
}

std::optional<std::int64_t> bound_named(std::string_view text) {
  return to_integer(text.starts_with('m') ? "-" + std::string(text.substr(1)) : std::string(text));
}

}  // namespace

std::vector<IntType> int_types_of(const Dialect& dialect) {
  std::vector<IntType> types;
  for (const IntType type : other_int_types) {
    if (has_int_type(dialect, type)) types.push_back(type);
  }
  return types;
}

Construct construct_of(IntType type) {
  return static_cast<Construct>(static_cast<int>(Construct::int8) + static_cast<int>(type) - 1);
}

IntRange range_of(IntType type, const Dialect& dialect) {
  const bool has_least = dialect.has(Construct::least_int);
  const std::size_t wide_bits = std::max(dialect.wide_bits, dialect.int_bits);
  switch (type) {
    case IntType::plain: return signed_range(dialect.int_bits, has_least);
    case IntType::int8: return signed_range(8, true);
    case IntType::uint8: return unsigned_range(8);
    case IntType::int16: return signed_range(16, has_least || dialect.int_bits > 16);
    case IntType::uint16: return unsigned_range(16);
    case IntType::unsigned_int: return unsigned_range(dialect.int_bits);
    case IntType::wide: return signed_range(wide_bits, has_least);
    case IntType::unsigned_wide: return unsigned_range(wide_bits);
  }
  throw std::logic_error("an int type has no range");
}

Name type_name_of(IntType type) { return Name(agreed_names.at(static_cast<std::size_t>(type) - 1)); }
Name subrange_name(IntRange range) {
  return Name(fmt::format("range_{}_{}", bound_text(range.min), bound_text(range.max)));
}
Declaration int_declaration(const Name& name) { return {TypeDecl{{name}, {BaseType::integer}}}; }

std::optional<IntType> int_type_named(const Name& name) {
  const auto* agreed = std::ranges::find(agreed_names, name.text());
  if (agreed == agreed_names.end()) return std::nullopt;
  return other_int_types.at(static_cast<std::size_t>(agreed - agreed_names.begin()));
}

std::optional<IntRange> subrange_named(const Name& name) {
  const std::string text = name.text();
  if (!text.starts_with("range_")) return std::nullopt;
  const std::vector<std::string_view> parts = split(text, '_');
  if (parts.size() != 3) return std::nullopt;
  const std::optional<std::int64_t> lower = bound_named(parts[1]);
  const std::optional<std::int64_t> upper = bound_named(parts[2]);
  if (!lower || !upper || *lower > *upper || subrange_name({*lower, *upper}) != name) return std::nullopt;
  return IntRange{*lower, *upper};
}

std::optional<IntRange> range_named(const Name& name, const Dialect& dialect) {
  if (const std::optional<IntType> type = int_type_named(name))
    return has_int_type(dialect, *type) ? std::optional(range_of(*type, dialect)) : std::nullopt;
  const std::optional<IntRange> range = subrange_named(name);
  const IntRange plain = range_of(IntType::plain, dialect);
  return range && dialect.has(Construct::subranges) && plain.holds(range->min) && plain.holds(range->max)
             ? range
             : std::nullopt;
}

IntType Symbols::int_type(const TypeExpr& type) const {
  const auto* agreed = std::get_if<TypeName>(&resolved(type).node);
  return agreed != nullptr ? int_type_named(agreed->name).value_or(IntType::plain) : IntType::plain;
}

IntRange Symbols::range(const TypeExpr& type) const {
  const auto* agreed = std::get_if<TypeName>(&resolved(type).node);
  const std::optional<IntRange> subrange = agreed != nullptr ? subrange_named(agreed->name) : std::nullopt;
  return subrange.value_or(range_of(int_type(type), *dialect_));
}

IntType Symbols::literal_type(std::int64_t value) const {
  const IntType first = dialect_->form == Form::oberon ? IntType::int8 : IntType::plain;
  const IntType last = dialect_->form == Form::c ? IntType::unsigned_wide : IntType::uint16;
  for (const IntType type : {first, IntType::plain, IntType::wide, IntType::unsigned_int, last}) {
    if (has_int_type(*dialect_, type) && range_of(type, *dialect_).holds(value)) return type;
  }
  return IntType::plain;
}

std::optional<std::int64_t> Symbols::folded(const Expr& expr) const {
  if (const auto* unary = std::get_if<Unary>(&expr.node)) {
    const std::optional<std::int64_t> operand = unary->op == UnaryOp::negate ? folded(*unary->operand) : std::nullopt;
    return operand && *operand != IntRange{}.min ? std::optional(-*operand) : std::nullopt;
  }
  const auto* binary = std::get_if<Binary>(&expr.node);
  if (binary == nullptr) return number(expr);
  const std::optional<std::int64_t> right = folded(*binary->right);
  const std::optional<std::int64_t> left = right ? folded(*binary->left) : std::nullopt;
  if (!left || !right) return std::nullopt;
  std::int64_t value = 0;
  if (binary->op == BinaryOp::add && !__builtin_add_overflow(*left, *right, &value)) return value;
  if (binary->op == BinaryOp::subtract && !__builtin_sub_overflow(*left, *right, &value)) return value;
  if (binary->op == BinaryOp::multiply && !__builtin_mul_overflow(*left, *right, &value)) return value;
  if ((binary->op != BinaryOp::divide && binary->op != BinaryOp::modulo) || *right <= 0) return std::nullopt;
  const std::int64_t borrow = *left % *right < 0 ? 1 : 0;
  return binary->op == BinaryOp::divide ? *left / *right - borrow : *left % *right + borrow * *right;
}

IntType Symbols::int_type(const Expr& expr) const {
  if (const Remembered* known = remembered_.find(&expr)) return known->kind_of_int;
  // Oberon gives a whole constant expression the smallest type that holds its value.
  if (const std::optional<std::int64_t> value = dialect_->form == Form::oberon ? folded(expr) : number(expr))
    return literal_type(*value);
  return match(
      expr.node, [](const Literal&) { return IntType::plain; }, [](const Nil&) { return IntType::plain; },
      [&](const Read& read) { return int_type(declared_type(read.place)); },
      [&](const Call& call) { return int_type(routine(call.routine).result.value_or(TypeExpr{})); },
      [&](const High& high) {
        if (const auto* array = std::get_if<ArrayOf>(&type_of(high.array).node))
          return literal_type(bounds(*array).max);
        // Where Oberon has LONGINT, that is the type of LEN.
        return dialect_->form == Form::oberon && has_int_type(*dialect_, IntType::wide) ? IntType::wide
                                                                                        : IntType::plain;
      },
      [&](const Unary& unary) {
        return unary.op == UnaryOp::trunc ? IntType::plain : promoted(int_type(*unary.operand), *dialect_);
      },
      [&](const Binary& binary) { return common_type(*binary.left, *binary.right); },
      [&](const Conditional& choice) {
        const bool is_ordinal = *choice.if_true == ast::number(1) && *choice.if_false == ast::number(0);
        return is_ordinal ? IntType::plain : common_type(*choice.if_true, *choice.if_false);
      });
}

IntType Symbols::common_type(const Expr& left, const Expr& right) const {
  const IntType first = promoted(int_type(left), *dialect_);
  const IntType second = promoted(int_type(right), *dialect_);
  const IntType lower = std::min(first, second);
  const IntType higher = std::max(first, second);
  // Only Oberon leaves int8 as it is, and only Pascal leaves uint16. With a plain int, Turbo Pascal computes that in
  // longint, but not if the int is a small literal; we count on no more than a word.
  if (higher == IntType::int8) return lower;
  const bool wide_holds_unsigned = dialect_->wide_bits > dialect_->int_bits;
  return higher == IntType::wide && lower == IntType::unsigned_int && !wide_holds_unsigned ? IntType::unsigned_wide
                                                                                           : higher;
}

}  // namespace epl::forms
