// Formulas over the integers, shared and kept in a normal form.
//
// Equal terms are one node, sums are linear forms, and each comparison has one spelling. So `x > y`, `y < x` and
// `not x <= y` are the same term, and `(base + 3) - base` is the number 3. That is what lets a symbolic machine follow
// links and find its operands without asking the solver.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace epl::symbolic {

/// Holds every exact result of an operation on two 64-bit ints.
__extension__ using Wide = __int128;
std::string to_text(Wide number);

class Terms;
struct Node;

/// An integer or a truth value. `==` asks whether two terms are the same node, and `equal` builds the formula.
class Term {
 public:
  Term() = default;
  explicit Term(const Node* node) : node_(node) {}

  const Node* operator->() const { return node_; }
  bool operator==(const Term&) const = default;

  [[nodiscard]] Terms& terms() const;
  /// The value, if the term is a number.
  [[nodiscard]] std::optional<Wide> number() const;
  [[nodiscard]] bool is(bool truth) const;

 private:
  const Node* node_ = nullptr;
};

enum class Operator : std::uint8_t {
  // Truth values
  truth,
  flag,  ///< an unknown, or an unknown function of the operands
  negation,
  conjunction,
  at_most,  ///< operand ≤ constant
  equals,   ///< operand = constant
  // Integers
  sum,      ///< constant + Σ factor × operand
  group,    ///< its operand, kept out of sums so that their factors stay small
  unknown,  ///< as `flag`
  natural,  ///< an unknown that is not negative
  choice,
  product,
  quotient,  ///< rounded toward zero
  remainder,
  // Reals, as the integers of real.h
  real_sum,
  real_product,
  real_quotient,
  widened,
  truncated,
};

struct Node {
  Operator op;
  Wide constant = 0;
  std::vector<Term> operands{};
  std::vector<Wide> factors{};
  std::string name{};
  std::uint32_t id = 0;  ///< in the order of creation
  Terms* owner = nullptr;

  [[nodiscard]] bool is_truth_value() const { return op <= Operator::equals; }
  [[nodiscard]] bool is_unknown() const { return !name.empty(); }
};

/// Owns terms. Terms of two owners do not mix.
class Terms {
 public:
  Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  Term number(Wide value) {
    Term& recent = numbers_[static_cast<std::size_t>(value ^ (value >> 32U)) % numbers_.size()];
    if (recent == Term() || recent->constant != value) recent = make({Operator::sum, value});
    return recent;
  }
  Term truth(bool value) { return value ? true_ : false_; }
  // The names are ours and never a user's, as they go into SMT-LIB as they are.
  Term unknown(std::string name, std::vector<Term> arguments = {});
  Term flag(std::string name, std::vector<Term> arguments = {});
  Term natural(std::string name) { return make({Operator::natural, 0, {}, {}, std::move(name)}); }
  /// An unknown that is no other.
  Term fresh() { return unknown("any" + std::to_string(nodes_.size())); }

  /// The node as it is, with no rewriting.
  Term make(Node node);
  /// The operations whose latest results are kept. A proof asks for the same ones again and again.
  enum class Operation : std::uint8_t { negate, conjoin, add, subtract, multiply, at_most, equal };
  template <class Compute>
  Term recall(Operation operation, Term left, Term right, Compute compute) {
    ++requests_;
    const std::uint64_t both = (std::uint64_t{left->id} << 32U) + right->id;
    const std::uint64_t hash = (both * 8 + static_cast<std::uint64_t>(operation)) * 0x9E3779B97F4A7C15U;
    Recent& recent = recent_[(hash >> 40U) % recent_size];
    if (recent.left == left && recent.right == right && recent.operation == operation) return recent.result;
    const Term result = compute();
    recent = {left, right, result, operation};
    return result;
  }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// How often a term was asked for, new or not. It measures work that repeats itself, which `size` does not.
  [[nodiscard]] std::uint64_t requests() const { return requests_; }

 private:
  struct Hash {
    std::size_t operator()(const Node* node) const;
  };
  struct Same {
    bool operator()(const Node* left, const Node* right) const;
  };

  struct Recent {
    Term left;
    Term right;
    Term result;
    Operation operation = Operation::negate;
  };
  static constexpr std::size_t recent_size = 1 << 14;

  std::deque<Node> nodes_;
  std::unordered_set<const Node*, Hash, Same> index_;
  std::uint64_t requests_ = 0;
  std::vector<Recent> recent_{recent_size};
  std::array<Term, 512> numbers_{};
  Term false_;
  Term true_;
};

inline Terms& Term::terms() const { return *node_->owner; }
inline std::optional<Wide> Term::number() const {
  return node_->op == Operator::sum && node_->operands.empty() ? std::optional(node_->constant) : std::nullopt;
}
inline bool Term::is(bool truth) const { return node_->op == Operator::truth && (node_->constant != 0) == truth; }

/// The term and all that are in it, each once.
std::vector<Term> parts_of(Term term);
/// The formulas, none of them a conjunction or `true`, that together say what this one does. Each comes once.
std::vector<Term> conjuncts_of(Term formula);
/// What `unknown` must be for `sum` to be 0, if it is a summand with the factor 1 or −1 and occurs nowhere else.
std::optional<Term> solved_for(Term unknown, Term sum);

Term operator!(Term formula);
Term operator&&(Term left, Term right);
inline Term operator||(Term left, Term right) { return !(!left && !right); }
inline Term implies(Term condition, Term consequence) { return !condition || consequence; }
/// Of two integers, or of two truth values.
Term choose(Term condition, Term if_true, Term if_false);
Term equal(Term left, Term right);

Term operator+(Term left, Term right);
Term operator-(Term left, Term right);
Term operator*(Term left, Term right);
/// Both may be anything if the divisor is 0.
Term quotient(Term dividend, Term divisor);
Term remainder(Term dividend, Term divisor);
Term operator<=(Term left, Term right);
inline Term operator<(Term left, Term right) { return !(right <= left); }

inline Term operator+(Term left, Wide right) { return left + left.terms().number(right); }
inline Term operator-(Term left, Wide right) { return left - left.terms().number(right); }
inline Term operator*(Term left, Wide right) { return left * left.terms().number(right); }
inline Term operator-(Term operand) { return operand * -1; }
inline Term operator<=(Term left, Wide right) { return left <= left.terms().number(right); }
inline Term operator<=(Wide left, Term right) { return right.terms().number(left) <= right; }
inline Term operator<(Term left, Wide right) { return !(right <= left); }
inline Term operator<(Wide left, Term right) { return !(right <= left); }
inline Term equal(Term left, Wide right) { return equal(left, left.terms().number(right)); }
inline Term within(Term value, Wide least, Wide most) { return least <= value && value <= most; }
/// 1 or 0.
inline Term bit(Term formula) { return choose(formula, formula.terms().number(1), formula.terms().number(0)); }

}  // namespace epl::symbolic
