#include "machine/display/machine.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "support/match.h"
#include "support/text.h"

namespace epl::display {
namespace {

/// What a display register holds before it is first set.
constexpr Word unset = -32767;

bool in_memory(Address address) { return address >= 0 && address < memory_size; }

}  // namespace

Machine::Machine(const Image& image, std::span<const std::int64_t> inputs, std::string_view standard_input,
                 SweepBudget sweeps)
    : memory_(memory_size, undefined),
      base_(static_cast<Address>(image.words.size())),
      msp_(base_),
      bounds_handler_(image.bounds_handler),
      input_(standard_input),
      sweeps_(sweeps) {
  std::ranges::copy(image.words, memory_.begin());
  display_.fill(unset);
  for (const std::int64_t input : inputs) push(static_cast<Address>(input));
  input_.erase(input_.find_last_not_of('\r') + 1);
  if (!input_.empty() && !input_.ends_with('\n')) input_ += '\n';
}

bool Machine::run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  if (!breakpoints.empty() || writes_ != nullptr) return run_each(steps, breakpoints);
  Repetition::run(*this, steps);
  return false;
}

bool Machine::is_as(const Machine& earlier, SweepBudget& effort) const {
  const auto registers = [](const Machine& of) {
    return std::tie(of.msp_, of.display_, of.read_, of.instructions_left_, of.tracing_, of.in_bounds_handler_);
  };
  return registers(*this) == registers(earlier) && same_cells(memory_, earlier.memory_, effort);
}

// A round that would meet the limit on output or on sweeps is left to be run.
void Machine::repeat_since(const Machine& earlier, std::uint64_t rounds) {
  const std::string printed = output_.substr(earlier.output_.size());
  const std::uint64_t swept = earlier.sweeps_.left() - sweeps_.left();
  if (swept != 0) rounds = std::min(rounds, sweeps_.left() / swept);
  if (!printed.empty()) {
    rounds = std::min(rounds, (output_limit - output_.size()) / printed.size());
    for (std::uint64_t round = 0; round < rounds; ++round) output_ += printed;
  }
  sweeps_ = SweepBudget(sweeps_.left() - rounds * swept);
  steps_ += rounds * (steps_ - earlier.steps_);
}

[[gnu::flatten, gnu::noinline]] bool Machine::run_each(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  for (; steps > 0 && !ending_; --steps) {
    step();
    const auto next = static_cast<std::size_t>(pc_);
    if (!ending_ && next < breakpoints.size() && breakpoints[next] != 0) return true;
  }
  return false;
}

// The course's machine tests the stack between instructions, not within one. So an instruction that pops too much
// gets the last words of the code, and the underflow shows at the next step.
void Machine::step() {
  if (!in_memory(pc_)) return fail("the counter is outside the memory");
  if (pc_ == bounds_handler_) [[unlikely]]
    in_bounds_handler_ = true;
  if (msp_ < base_) return fail("the stack underflows");
  if (msp_ >= stack_limit) return stop(Limit::memory);
  if (instructions_left_ && (*instructions_left_)-- == 0) return fail("the limit that ILIMIT set is reached");
  if (tracing_) trace();
  last_pc_ = pc_;
  const Word opcode = word(pc_++);
  if (opcode < 0 || opcode >= static_cast<Word>(op_count)) return fail("there is no such opcode");
  ++steps_;
  executed_[static_cast<std::size_t>(opcode)] = true;
  execute(static_cast<Op>(opcode));
}

// Stacks are written with their tops to the right.
void Machine::execute(Op op) {
  const auto with_two = [&](auto rule) { std::apply(rule, pop_two()); };
  switch (op) {
    case Op::halt: return stop(Normal{});
    // → display[L] + N, wrapped to 16 bits
    case Op::addr:
      if (const Word* frame = display_register()) push(*frame + fetch());
      return;
    case Op::load: return load();
    case Op::store: return store();
    case Op::push: return push(fetch());
    case Op::pushmt: return push(msp_);
    case Op::setd: return set_display();
    case Op::pop: pop(); return;
    // v1 … vn n →
    case Op::popn: {
      const Word count = pop();
      msp_ -= count;
      return;
    }
    case Op::dup: {
      const Word top = pop();
      ++msp_;
      return push(top);
    }
    case Op::dupn: return duplicate_n();
    case Op::br: pc_ = pop(); return;
    // c a →, jumping if c is 0
    case Op::bf: {
      const Word target = pop();
      if (pop() == 0) pc_ = target;
      return;
    }
    case Op::neg: return push_int(-pop());
    case Op::readc: return read_character();
    case Op::readi: return read_int();
    case Op::printc: {
      const auto character = static_cast<char>(static_cast<std::uint16_t>(pop()) & 0x7FU);
      return print({&character, 1});
    }
    case Op::printi: return print_int(pop());
    case Op::tron: return switch_trace(true);
    case Op::troff: return switch_trace(false);
    case Op::ilimit: {
      const Word limit = fetch();
      instructions_left_ = limit > 0 ? std::optional<Address>(limit) : std::nullopt;
      return;
    }
    // x y → x op y
    case Op::add: return with_two([&](Address x, Address y) { push_int(x + y); });
    case Op::sub: return with_two([&](Address x, Address y) { push_int(x - y); });
    case Op::mul: return with_two([&](Address x, Address y) { push_int(x * y); });
    case Op::div: return with_two([&](Address x, Address y) { y == 0 ? stop(ErrorKind::division) : push_int(x / y); });
    case Op::eq: return with_two([&](Address x, Address y) { push(x == y ? 1 : 0); });
    case Op::lt: return with_two([&](Address x, Address y) { push(x < y ? 1 : 0); });
    case Op::logical_or:
      return with_two([&](Address x, Address y) {
        std::min(x, y)<0 || std::max(x, y)> 1 ? fail("OR takes 0 and 1") : push(std::max(x, y));
      });
    // x y → y x
    case Op::swap:
      return with_two([&](Address x, Address y) {
        push(y);
        push(x);
      });
  }
}

// The machine has no bounds error of its own: the handler provokes some other one.
template <class Why>
void Machine::stop(Why why) {
  const Ending ending = why;
  if (!ending_) ending_ = in_bounds_handler_ && is<ErrorKind>(ending) ? ErrorKind::bounds : ending;
}

void Machine::fail(std::string_view complaint) {
  if (!ending_) complaint_ = complaint;
  stop(ErrorKind::machine);
}

Word Machine::fetch() {
  if (in_memory(pc_)) return word(pc_++);
  fail("an operand is outside the memory");
  return 0;
}

Word Machine::pop() {
  if (in_memory(--msp_)) return word(msp_);
  fail("the stack underflows");
  return 0;
}

void Machine::write(Address address, Address value) {
  memory_[static_cast<std::size_t>(address)] = static_cast<Word>(value);
  if (address < logged_below_) note_write(address);
}

void Machine::note_write(Address address) { writes_->push_back(address); }

void Machine::push(Address value) {
  if (msp_ >= memory_size) return stop(Limit::memory);
  if (!ending_) write(msp_++, value);
}

void Machine::push_int(Address exact) {
  return exact < -largest_int || exact > largest_int ? stop(ErrorKind::overflow) : push(exact);
}

Word* Machine::display_register() {
  const Word level = fetch();
  if (level >= 0 && level < static_cast<Word>(display_size)) return &display_.at(static_cast<std::size_t>(level));
  fail("there is no such display register");
  return nullptr;
}

// a → v
void Machine::load() {
  const Word address = pop();
  if (!in_memory(address)) return fail("LOAD's address is outside the memory");
  return word(address) == undefined ? fail("LOAD finds an undefined word") : push(word(address));
}

// a v →. Of the code, only the last word can be written.
void Machine::store() {
  const Word value = pop();
  const Word address = pop();
  if (address < base_ - 1 || !in_memory(address)) return fail("STORE's address is outside the writable memory");
  if (!ending_) write(address, value);
}

// a →
void Machine::set_display() {
  Word* frame = display_register();
  const Word address = pop();
  if (address != unset && (address < base_ || address > stack_limit))
    return fail("SETD's address is outside the stack");
  if (frame != nullptr) *frame = address;
}

// v n → v … v, n times in all
void Machine::duplicate_n() {
  const Word count = pop();
  const Word value = pop();
  const Address top = msp_ + count;
  if (top < base_) return fail("the stack underflows");
  if (top > stack_limit) return stop(Limit::memory);
  if (!sweeps_.spend(count)) return stop(Limit::fuel);
  while (msp_ < top && !ending_) push(value);
  msp_ = top;
}

// x y →
std::pair<Address, Address> Machine::pop_two() {
  const Address y = pop();
  return {pop(), y};
}

void Machine::trace() { print(fmt::format("{}: {}\n", pc_, instruction_at(pc_))); }

void Machine::switch_trace(bool on) {
  tracing_ = on;
  print(dump() + "\n");
}

void Machine::print_int(Word value) { print(std::to_string(value)); }

void Machine::print(std::string_view text) {
  if (!ending_) output_ += text;
  if (output_.size() > output_limit) stop(Limit::output);
}

// READC never sees a carriage return, as on the course's machine. For READI it is white space, as it is for `get`.
void Machine::read_character() {
  while (read_ < input_.size() && input_[read_] == '\r') ++read_;
  return read_ == input_.size() ? stop(ErrorKind::input) : push(static_cast<unsigned char>(input_[read_++]) % 128);
}

// It also takes the blanks behind the number, and then a newline if that comes next.
void Machine::read_int() {
  const auto skip = [&](auto passes) {
    while (read_ < input_.size() && passes(input_[read_])) ++read_;
  };
  skip(is_blank);
  const bool negative = read_ < input_.size() && input_[read_] == '-';
  if (negative || (read_ < input_.size() && input_[read_] == '+')) ++read_;
  const std::size_t first = read_;
  Address value = 0;
  for (; read_ < input_.size() && is_digit(input_[read_]) && value <= largest_int; ++read_)
    value = 10 * value + (input_[read_] - '0');
  if (read_ == first || value > largest_int || !is_blank(input_[read_])) return stop(ErrorKind::input);
  skip([](char c) { return c == ' ' || c == '\t' || c == '\r'; });
  if (input_[read_] == '\n') ++read_;
  push(negative ? -value : value);
}

std::span<const Word> Machine::stack() const {
  const Address height = std::clamp(msp_, base_, memory_size) - base_;
  return std::span(memory_).subspan(static_cast<std::size_t>(base_), static_cast<std::size_t>(height));
}

std::string Machine::instruction_at(Address address) const {
  if (!in_memory(address)) return "";
  if (word(address) < 0 || word(address) >= static_cast<Word>(op_count)) return fmt::format("WORD {}", word(address));
  const auto op = static_cast<Op>(word(address));
  std::string text(name_of(op));
  for (std::size_t i = 0; i < operand_count(op) && in_memory(++address); ++i) text += fmt::format(" {}", word(address));
  return text;
}

std::string Machine::dump() const {
  constexpr std::size_t most = 16;
  std::string text = fmt::format("pc {:<5} msp {:<5} display", pc_, msp_);
  for (std::size_t level = 0; level < display_size; ++level) {
    if (display_.at(level) != unset) text += fmt::format(" {}:{}", level, display_.at(level));
  }
  text += stack().size() > most ? "  stack …" : "  stack";
  for (const Word each : stack().last(std::min(most, stack().size()))) text += fmt::format(" {}", each);
  return text;
}

}  // namespace epl::display
