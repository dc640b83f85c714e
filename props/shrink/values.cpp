// Edits of expressions, numbers and the input.
#include <fmt/core.h>

#include <array>
#include <cmath>
#include <limits>

#include "props/shrink/edits.h"
#include "semantics/operators.h"
#include "support/text.h"
#include "syntax/build.h"

namespace epl::props::edits {
namespace {

using namespace ast;

/// From 0 up to the value's neighbour, by halving what is left.
std::vector<std::int64_t> nearer_zero(std::int64_t value) {
  std::vector<std::int64_t> values;
  if (value < 0 && value != std::numeric_limits<std::int64_t>::min()) values.push_back(-value);
  if (value > 2 || value < -2) values.insert(values.begin(), {1, -1, 2});
  if (value != 0) values.insert(values.begin(), 0);
  // A fault that needs a large number mostly starts at the edge of a narrower field.
  for (const unsigned bits : {7U, 8U, 15U, 16U, 31U, 32U, 53U}) {
    const std::int64_t edge = std::int64_t{1} << bits;
    for (const std::int64_t near : {edge, edge + 1}) {
      if (value / 2 >= near || value / 2 <= -near) values.push_back(value < 0 ? -near : near);
    }
  }
  for (std::int64_t step = value / 2; step != 0; step /= 2) values.push_back(value - step);
  return values;
}

std::optional<Expr> folded(const Expr& expr) {
  const auto* operation = std::get_if<Binary>(&expr.node);
  if (operation == nullptr || !is_arithmetic(operation->op)) return std::nullopt;
  const auto* left = std::get_if<Literal>(&operation->left->node);
  const auto* right = std::get_if<Literal>(&operation->right->node);
  if (left == nullptr || right == nullptr || !is<std::int64_t>(left->value) || !is<std::int64_t>(right->value))
    return std::nullopt;
  const auto result =
      semantics::apply(operation->op, std::get<std::int64_t>(left->value), std::get<std::int64_t>(right->value), {});
  const auto* value = std::get_if<semantics::Value>(&result);
  return value != nullptr ? std::optional(number(std::get<std::int64_t>(*value))) : std::nullopt;
}

}  // namespace

bool simplify_expressions(Draft& draft) {
  // A language without bool literals has the two comparisons.
  const std::array simplest{number(0),
                            number(1),
                            truth(true),
                            truth(false),
                            Expr{Nil{}},
                            Expr{Literal{0.5}},
                            number(-1),
                            number(2),
                            binary(number(0), BinaryOp::less, number(1)),
                            binary(number(0), BinaryOp::less, number(0))};
  for (Expr* expr : all<Expr>(draft.program)) {
    if (is<Literal>(expr->node) || is<Nil>(expr->node)) continue;
    for (const Expr& simple : simplest) {
      if (draft.chosen()) return becomes(*expr, simple);
    }
    if (const std::optional<Expr> value = folded(*expr); value && draft.chosen()) return becomes(*expr, *value);
    for (const Expr* part : all<Expr>(*expr)) {
      if (part != expr && draft.chosen()) return becomes(*expr, *part);
    }
  }
  return false;
}

bool simplify_places(Draft& draft) {
  const std::vector<Name> variables = variable_names(draft.program);
  for (Place* place : all<Place>(draft.program)) {
    for (const Name& variable : variables) {
      if (!is<Named>(place->node) && draft.chosen()) return becomes(*place, named(variable));
    }
  }
  return false;
}

bool shrink_numbers(Draft& draft) {
  for (Constant* constant : all<Constant>(draft.program)) {
    if (const auto* whole = std::get_if<std::int64_t>(constant)) {
      for (const std::int64_t smaller : nearer_zero(*whole)) {
        if (draft.chosen()) return becomes(*constant, Constant{smaller});
      }
    }
    for (const Constant simpler :
         {Constant{std::int64_t{0}}, Constant{0.0}, Constant{1.0}, Constant{0.5}, Constant{0.1}}) {
      if (is<double>(*constant) && draft.chosen()) return becomes(*constant, simpler);
    }
    for (const int digits : {1, 3, 6, 9, 12, 15}) {
      if (!is<double>(*constant) || !draft.chosen()) continue;
      const double rounded = std::strtod(fmt::format("{:.{}g}", std::get<double>(*constant), digits).c_str(), nullptr);
      return becomes(*constant, Constant{std::isfinite(rounded) ? rounded : 1.0});
    }
  }
  return false;
}

// Halves, quarters and so on. A text keeps one character.
bool shorten_texts(Draft& draft) {
  for (Text* item : all<Text>(draft.program)) {
    std::string& text = item->text;
    for (std::size_t chunk = text.size() / 2; chunk > 0 && count_characters(text) == text.size(); chunk /= 2) {
      for (std::size_t first = 0; first < text.size(); first += chunk) {
        if (draft.chosen())
          return becomes(text, text.substr(0, first) + text.substr(std::min(first + chunk, text.size())));
      }
    }
  }
  return false;
}

bool shrink_input(Draft& draft) {
  for (std::int64_t& value : draft.input.values) {
    for (const std::int64_t smaller : nearer_zero(value)) {
      if (draft.chosen()) return becomes(value, smaller);
    }
  }
  std::vector<std::string> words;
  for (const std::string_view line : split(draft.input.standard_input, '\n')) {
    for (const std::string_view word : split(line, ' ')) words.emplace_back(word);
  }
  const auto keep = [&] { return becomes(draft.input.standard_input, join(words, " ")); };
  for (std::size_t kept = 0; kept < words.size(); kept = 2 * kept + 1) {
    if (!draft.chosen()) continue;
    words.resize(kept);
    return keep();
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (draft.chosen()) {
      erase_at(words, i);
      return keep();
    }
    for (const std::int64_t smaller : nearer_zero(to_integer(words[i]).value_or(0))) {
      if (draft.chosen()) return becomes(words[i], std::to_string(smaller)) && keep();
    }
  }
  return false;
}

}  // namespace epl::props::edits
