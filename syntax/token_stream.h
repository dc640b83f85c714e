// Looking at tokens and taking them, for the readers of EPL and of CSC488.
#pragma once

#include <algorithm>
#include <span>

#include "syntax/lexer.h"
#include "syntax/reader.h"

namespace epl::syntax {

class TokenStream {
 public:
  /// The tokens end with `end_of_file`.
  explicit TokenStream(std::span<const Token> tokens) : tokens_(tokens) {}
  virtual ~TokenStream() = default;

 protected:
  /// Counts levels of nesting for as long as it lives.
  class Nesting {
   public:
    explicit Nesting(TokenStream& stream) : stream_(stream), outer_(stream.depth_) { deepen(); }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { stream_.depth_ = outer_; }
    void deepen();

   private:
    TokenStream& stream_;
    std::size_t outer_;
  };

  [[nodiscard]] const Token& peek(std::size_t distance = 0) const {
    return tokens_[std::min(next_ + distance, tokens_.size() - 1)];
  }
  /// The token that was taken last.
  [[nodiscard]] const Token& previous() const { return tokens_[std::max<std::size_t>(next_, 1) - 1]; }
  [[nodiscard]] std::size_t taken() const { return next_; }
  const Token& take();
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  [[noreturn]] void expected(std::string_view what) const;

  /// May throw a better message than "expected …".
  virtual void explain_surprise() const {}
  /// False for a token that is spelt like an operator and is none.
  [[nodiscard]] virtual bool is_operator() const { return true; }
  /// For a language in which two spellings of an operator differ in what they take.
  virtual void note_operator(const Token& /*token*/) {}

  /// operand {operator operand}, grouped to the left
  template <class Operand>
  ast::Expr chain(std::initializer_list<std::pair<std::string_view, ast::BinaryOp>> operators, Operand operand) {
    ast::Expr left = operand();
    for (std::optional<Nesting> nesting;; nesting->deepen()) {
      const auto* found = std::ranges::find_if(operators, [&](const auto& entry) { return peek().is(entry.first); });
      if (found == operators.end() || !is_operator()) return left;
      if (!nesting) nesting.emplace(*this);
      note_operator(peek());
      const Position at = take().at;
      left = ast::Expr{ast::Binary{found->second, std::move(left), operand()}, at};
    }
  }

 private:
  std::span<const Token> tokens_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace epl::syntax
