#include "proofs/inference/stack_scan.h"

#include <algorithm>
#include <set>

namespace epl::symbolic {
namespace {

/// Whether there are any.
bool mark_temporaries(std::vector<CodeToken>& row) {
  struct Traffic {
    bool is_full = false;
    bool alternates = true;
  };
  std::map<std::pair<std::optional<std::int64_t>, Wide>, Traffic> cells;
  const auto cell_of = [&](const CodeToken& token) -> Traffic* {
    const bool is_direct = token.address && token.address->strides.empty() && token.kind <= Token::Kind::store;
    return is_direct ? &cells[{token.address->frame, token.address->constant}] : nullptr;
  };
  for (const CodeToken& token : row) {
    const bool stores = token.kind == Token::Kind::store;
    if (Traffic* cell = cell_of(token))
      cell->alternates = std::exchange(cell->is_full, stores) != stores && cell->alternates;
  }
  for (CodeToken& token : row) {
    const Traffic* cell = cell_of(token);
    token.is_temporary = cell != nullptr && cell->alternates && !cell->is_full;
  }
  return std::ranges::any_of(row, &CodeToken::is_temporary);
}

}  // namespace

std::optional<CodePosition> StackScan::next() {
  while (!open_.empty()) {
    auto [position, stack] = std::move(open_.back());
    open_.pop_back();
    if (!successors_.try_emplace(position).second) continue;
    stack_ = std::move(stack);
    return position_ = position;
  }
  return std::nullopt;
}

void StackScan::go_to(CodePosition position) {
  if (entry_) successors_.at(position_).push_back(position);
  entry_ = entry_.value_or(position);
  open_.emplace_back(position, stack_);
}

void StackScan::push_literal(std::int64_t value) {
  add(Token::Kind::literal, value);
  push({terms_.number(value), {found_.size() - 1}});
}

void StackScan::push_address(std::int64_t frame, std::int64_t offset) {
  push({terms_.unknown("frame", {terms_.number(frame)}) + offset});
}

StackScan::Operand StackScan::pop() {
  if (stack_.operands.empty()) {
    ++stack_.borrowed;
    return {terms_.fresh()};
  }
  Operand top = std::move(stack_.operands.back());
  stack_.operands.pop_back();
  return top;
}

void StackScan::operate(ast::BinaryOp op) {
  using Op = ast::BinaryOp;
  const Operand right = pop();
  Operand result = pop();
  const Term left = result.term;
  if (!ast::is_logical(op))
    add(Token::Kind::operation, static_cast<std::int64_t>(ast::is_comparison(op) ? Op::less : op));
  const bool is_linear =
      op == Op::add || op == Op::subtract || (op == Op::multiply && (left.number() || right.term.number()));
  if (!is_linear) return push_unknown();
  result.term = op == Op::add ? left + right.term : op == Op::subtract ? left - right.term : left * right.term;
  result.arithmetic.insert(result.arithmetic.end(), right.arithmetic.begin(), right.arithmetic.end());
  result.arithmetic.push_back(found_.size() - 1);
  push(std::move(result));
}

CodeToken& StackScan::add(Token::Kind kind, std::int64_t value) {
  return found_.emplace_back(Found{position_, {{kind, value}}}).token;
}

void StackScan::forget(const Operand& operand) {
  for (const std::size_t number : operand.arithmetic) found_[number].counts = false;
}

CodeToken& StackScan::access(Token::Kind kind, const Operand& address) {
  forget(address);
  CodeToken& token = add(kind);
  token.address = address_in(address.term);
  return token;
}

void StackScan::load(const Operand& address) {
  access(Token::Kind::load, address);
  const auto kept = stack_.addresses.find(address.term->id);
  push({kept != stack_.addresses.end() ? kept->second : terms_.fresh()});
}

void StackScan::store(const Operand& address, const Operand& value) {
  access(Token::Kind::store, address);
  stack_.addresses.erase(address.term->id);
  const std::optional<CodeAddress> stored = address_in(value.term);
  if (stored && stored->frame) stack_.addresses.emplace(address.term->id, value.term);
}

// The operands of a sum are in the order in which they were made.
std::optional<CodeAddress> StackScan::address_in(Term term) {
  const bool is_sum = term->op == Operator::sum;
  const std::vector<Term> parts = is_sum ? term->operands : std::vector{term};
  CodeAddress address{std::nullopt, is_sum ? term->constant : 0};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Wide factor = is_sum ? term->factors[i] : 1;
    if (!parts[i]->is_unknown()) return std::nullopt;
    if (parts[i]->operands.empty()) {
      address.strides.push_back(factor);
    } else if (factor != 1 ||
               std::exchange(address.frame, static_cast<std::int64_t>(*parts[i]->operands[0].number()))) {
      return std::nullopt;
    }
  }
  return address;
}

// The second is a reverse postorder in which the way that falls through comes first.
std::vector<std::vector<CodeToken>> StackScan::rows() const {
  std::map<CodePosition, std::int64_t> ranks;
  std::set<CodePosition> seen;
  for (std::vector<std::pair<CodePosition, bool>> open{{entry_.value(), false}}; !open.empty();) {
    const auto [position, is_finished] = open.back();
    open.pop_back();
    if (is_finished) ranks.emplace(position, -std::ssize(ranks));
    if (is_finished || !seen.insert(position).second) continue;
    open.emplace_back(position, true);
    const std::vector<CodePosition>& next = successors_.at(position);
    for (auto each = next.rbegin(); each != next.rend(); ++each) open.emplace_back(*each, false);
  }
  std::vector<std::vector<CodeToken>> all;
  std::vector<const Found*> previous;
  for (const bool by_rank : {false, true}) {
    std::vector<const Found*> order;
    for (const Found& each : found_) {
      if (each.counts) order.push_back(&each);
    }
    std::stable_sort(order.begin(), order.end(), [&](const Found* one, const Found* other) {
      return by_rank ? ranks.at(one->position) < ranks.at(other->position) : one->position < other->position;
    });
    if (by_rank && order == previous) break;
    std::vector<CodeToken>& row = all.emplace_back();
    for (const Found* each : order) row.push_back(each->token);
    previous = std::move(order);
  }
  for (std::size_t i = 0, count = all.size(); i < count; ++i) {
    if (!mark_temporaries(all[i])) continue;
    all.push_back(all[i]);
    std::erase_if(all.back(), [](const CodeToken& token) { return token.is_temporary; });
  }
  return all;
}

}  // namespace epl::symbolic
