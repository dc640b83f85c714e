#include "props/check/proof/tests/damage.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

ast::Expr reading(std::string_view name) { return {ast::Read{{ast::Named{Name(name)}}}}; }

/// One command of a list. Each way to damage it says whether it could.
class Victim {
 public:
  Victim(ast::Commands& list, Random& random)
      : list_(list), random_(random), at_(list.begin() + static_cast<std::ptrdiff_t>(random.below(list.size()))) {}

  bool damage() {
    return (this->*random_.one_of({&Victim::drop, &Victim::drop, &Victim::drop_two, &Victim::drop_two, &Victim::repeat,
                                   &Victim::swap, &Victim::swap, &Victim::merge, &Victim::merge, &Victim::weaken,
                                   &Victim::weaken, &Victim::change_operation, &Victim::change_operation,
                                   &Victim::change_operand}))();
  }

 private:
  [[nodiscard]] bool has_next() const { return at_ + 1 != list_.end(); }

  bool drop() {
    at_->node = ast::Skip{};
    return true;
  }
  bool drop_two() {
    if (!has_next()) return false;
    list_.erase(at_ + 1);
    return drop();
  }
  bool repeat() {
    list_.insert(at_, ast::Command(*at_));
    return true;
  }
  bool swap() {
    if (has_next()) std::iter_swap(at_, at_ + 1);
    return has_next();
  }

  // `v := E; C` becomes C with E for v, with or without the assignment.
  bool merge() {
    const auto* assign = std::get_if<ast::Assign>(&at_->node);
    if (assign == nullptr || !has_next()) return false;
    std::vector<ast::Expr*> uses = ast::all<ast::Expr>(at_[1]);
    std::erase_if(uses, [&](const ast::Expr* each) { return *each != ast::Expr{ast::Read{assign->target}}; });
    for (ast::Expr* use : uses) *use = assign->value;
    return !uses.empty() && (random_.percent(30) || drop());
  }

  // A test is taken to be true or false, a loop runs once, or two tests become one.
  bool weaken() {
    if (const auto* loop = std::get_if<ast::While>(&at_->node)) {
      at_->node = ast::If{loop->condition, loop->body, {}};
      return true;
    }
    auto* choice = std::get_if<ast::If>(&at_->node);
    if (choice == nullptr) return false;
    if (const auto* inner = std::get_if<ast::If>(&choice->then_part.front().node)) {
      *choice = {{ast::Binary{ast::BinaryOp::logical_and, choice->condition, inner->condition}}, inner->then_part, {}};
    } else {
      choice->condition = {ast::Literal{random_.percent(50)}};
    }
    return true;
  }

  bool change_operation() {
    using Op = ast::BinaryOp;
    std::vector<ast::Expr*> operations = ast::all<ast::Expr>(*at_);
    std::erase_if(operations, [](const ast::Expr* each) { return !is<ast::Binary>(each->node); });
    if (operations.empty()) return false;
    ast::Expr& whole = *random_.pick(operations);
    auto& binary = std::get<ast::Binary>(whole.node);
    if (random_.percent(30)) {
      std::swap(binary.left, binary.right);
    } else if (!ast::is_comparison(binary.op) && random_.percent(70)) {
      whole = ast::Expr(random_.percent(50) ? *binary.left : *binary.right);
    } else {
      binary.op = ast::is_logical(binary.op)      ? random_.one_of({Op::logical_and, Op::logical_or})
                  : ast::is_arithmetic(binary.op) ? random_.one_of({Op::add, Op::subtract})
                                                  : random_.one_of({Op::less, Op::less_equal, Op::not_equal});
    }
    return true;
  }

  bool change_operand() {
    const std::vector<ast::Expr*> operands = ast::all<ast::Expr>(*at_);
    if (operands.empty()) return false;
    ast::Expr& operand = *random_.pick(operands);
    operand = random_.percent(50) ? ast::Expr{ast::Literal{random_.between(0, 3)}}
                                  : reading(random_.one_of<std::string_view>({"x", "y", "z"}));
    return true;
  }

  ast::Commands& list_;
  Random& random_;
  ast::Commands::iterator at_;
};

/// The numbers in the lines that are wanted, but for labels and what is in names and comments.
template <class Wanted>
std::vector<std::string_view> numbers_in(std::string_view listing, Wanted is_wanted) {
  std::vector<std::string_view> numbers;
  const std::vector<std::string_view> lines = split(listing, '\n');
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (line->starts_with('%') || !is_wanted(std::span(line, lines.end()))) continue;
    const std::string_view code = line->substr(0, line->find_first_of(";#"));
    for (std::size_t at = code.find(':') + 2; at < code.size(); ++at) {
      if (!is_digit(code[at]) || std::string_view("(, -").find(code[at - 1]) == std::string_view::npos) continue;
      numbers.push_back(code.substr(at, code.find_first_not_of("0123456789", at) - at));
    }
  }
  return numbers;
}

std::string replaced(std::string_view whole, std::string_view part, std::string_view other) {
  return std::string(whole).replace(static_cast<std::size_t>(part.data() - whole.data()), part.size(), other);
}

std::string with_one_changed(std::string_view listing, const std::vector<std::string_view>& numbers, Random& random) {
  if (numbers.empty()) return std::string(listing);
  const std::string_view chosen = random.pick(numbers);
  return replaced(listing, chosen, std::to_string(to_integer(chosen).value_or(0) + (random.percent(60) ? 1 : -1)));
}

}  // namespace

ast::Program with_damage(ast::Program program, Random& random) {
  for (bool is_done = false; !is_done;) {
    ast::Commands& list = *random.pick(ast::all<ast::Commands>(program));
    if (list.empty()) continue;
    const ast::Commands whole = list;
    is_done = Victim(list, random).damage();
    if (!is_done || !random.percent(25)) continue;
    const ast::Expr key{ast::Binary{ast::BinaryOp::equal, reading("k"), ast::Expr{ast::Literal{random.between(0, 3)}}}};
    list = {{ast::If{key, list, whole}}};
  }
  return program;
}

std::string with_weaker_check(const std::string& listing, Random& random) {
  const auto has = [](std::string_view line, std::string_view word) {
    return line.find(word) != std::string_view::npos;
  };
  constexpr std::string_view to_handler = "%JMP _BOUNDS_ERROR";
  const auto is_check = [&](std::string_view line) {
    return has(line, "CAB(") || has(line, "CTAG(") || has(line, "CNIL") || has(line, to_handler);
  };
  std::vector<std::string_view> checks = split(listing, '\n');
  std::erase_if(checks, std::not_fn(is_check));
  if (checks.empty()) return with_other_number(listing, random);
  if (random.percent(40)) {
    const std::string_view line = random.pick(checks);
    return replaced(listing, line,
                    has(line, to_handler) ? "" : fmt::format("JMP({});", std::stoi(std::string(line)) + 1));
  }
  // The display machine's bound is pushed a few lines before the jump.
  const auto has_bound = [&](std::span<const std::string_view> from) {
    const auto jumps = [&](std::string_view line) { return has(line, to_handler); };
    return is_check(from.front()) || std::ranges::any_of(from.first(std::min<std::size_t>(5, from.size())), jumps);
  };
  return with_one_changed(listing, numbers_in(listing, has_bound), random);
}

std::string with_other_number(const std::string& listing, Random& random) {
  return with_one_changed(listing, numbers_in(listing, [](auto /*lines*/) { return true; }), random);
}

}  // namespace epl::props
