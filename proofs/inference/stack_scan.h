// What the scanners of the two stack machines share. They run along each way through a routine once, with sums of
// unknowns for the operands, and so find the form of each address.
#pragma once

#include <map>

#include "proofs/inference/token.h"

namespace epl::symbolic {

class StackScan {
 public:
  struct Operand {
    Term term;
    /// The literals and operations that made it. They are no tokens if it turns out to be an address.
    std::vector<std::size_t> arithmetic{};
  };

  explicit StackScan(Terms& terms) : terms_(terms) {}

  /// The next instruction, on a way that has not been there yet. Nothing once all have been.
  std::optional<CodePosition> next();
  /// With the operands as they are now. The way that is added last is taken first.
  void go_to(CodePosition position);

  void push(Operand operand) { stack_.operands.push_back(std::move(operand)); }
  void push_unknown() { push({terms_.fresh()}); }
  void push_literal(std::int64_t value);
  void push_address(std::int64_t frame, std::int64_t offset);
  /// Words of which only the number matters.
  void reserve(std::int64_t words) { stack_.borrowed -= words; }
  /// Below the start of the stack lie the arguments.
  Operand pop();
  void operate(ast::BinaryOp op);
  /// The operands that it has pushed, less those that it has taken from below the start.
  [[nodiscard]] std::int64_t height() const { return std::ssize(stack_.operands) - stack_.borrowed; }
  [[nodiscard]] std::int64_t borrowed() const { return stack_.borrowed; }
  [[nodiscard]] bool is_empty() const { return stack_.operands.empty(); }

  CodeToken& add(Token::Kind kind, std::int64_t value = 0);
  CodeToken& access(Token::Kind kind, const Operand& address);
  void load(const Operand& address);
  void store(const Operand& address, const Operand& value);
  /// An argument may be an address or a value.
  void pass(const Operand& argument) { add(Token::Kind::argument).address = address_in(argument.term); }
  void forget(const Operand& operand);

  /// In the order of the code, and in that of the ways; and each without its temporaries.
  [[nodiscard]] std::vector<std::vector<CodeToken>> rows() const;

 private:
  struct Stack {
    std::vector<Operand> operands;
    std::int64_t borrowed = 0;
    std::map<std::uint32_t, Term> addresses{};  ///< that have been stored, by the cell's own address
  };
  struct Found {
    CodePosition position;
    CodeToken token;
    bool counts = true;
  };

  static std::optional<CodeAddress> address_in(Term term);

  Terms& terms_;
  Stack stack_;
  CodePosition position_ = 0;
  std::vector<std::pair<CodePosition, Stack>> open_;
  /// For each position, those that were first reached from it or that it jumps to.
  std::map<CodePosition, std::vector<CodePosition>> successors_;
  std::optional<CodePosition> entry_;
  std::vector<Found> found_;
};

}  // namespace epl::symbolic
