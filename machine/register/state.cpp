#include "machine/register/state.h"

#include <cstring>
#include <limits>

#include "machine/repetition.h"
#include "support/match.h"

namespace epl::reg {

State::State(std::span<const std::int64_t> inputs) {
  for (std::size_t i = 0; i < inputs.size(); ++i)
    write(4 * static_cast<Address>(i), Width::integer, static_cast<Int>(inputs[i]));
}

Address State::sr(const StoreRef& ref) const {
  return Address{ref.displacement} + (ref.base ? (*this)[*ref.base] : 0) + (ref.index ? (*this)[*ref.index] : 0);
}

// The least significant byte comes first.
Int State::value(Address address, Width width) const {
  if (address < 0 || address >= std::min(std::ssize(low_) - 3, spill_area - 3)) return value_by_bytes(address, width);
  const std::span<const std::uint8_t, 4> word(&low_[static_cast<std::size_t>(address)], 4);
  if (width == Width::boolean) return word[0];
  return static_cast<Int>(std::uint32_t{word[0]} | std::uint32_t{word[1]} << 8U | std::uint32_t{word[2]} << 16U |
                          std::uint32_t{word[3]} << 24U);
}

Int State::value_by_bytes(Address address, Width width) const {
  std::uint32_t bits = 0;
  for (Address at = address + bytes(width) - 1; at >= address; --at) {
    const bool is_high = at >= spill_area && at < store_size;
    const bool is_low = at >= 0 && at < std::ssize(low_) && at < spill_area;
    bits = (bits << 8U) | (is_high  ? high_[static_cast<std::size_t>(at - spill_area)]
                           : is_low ? low_[static_cast<std::size_t>(at)]
                                    : 0U);
  }
  return static_cast<Int>(bits);
}

bool State::is_as(const State& other, SweepBudget& effort) const {
  return ptr_ == other.ptr_ && registers_ == other.registers_ && high_ == other.high_ &&
         same_cells(low_, other.low_, effort);
}

void State::stop(Ending ending) {
  if (!ending_) ending_ = std::move(ending);
}

template <class Why>
void State::stop_with(Why why) {
  stop(why);
}

bool State::may_access(Address address, Width width) {
  const bool aligned = width == Width::boolean || address % bytes(Width::integer) == 0;
  if (address < 0 || address >= store_size || !aligned) refuse_address(address);
  return !ending_;
}

void State::refuse_address(Address address) {
  const bool outside = address < 0 || address >= store_size;
  stop(Stuck{"the address " + std::to_string(address) +
             (outside ? " is outside the store" : " is not aligned for an int")});
}

Int State::read(Address address, Width width) { return may_access(address, width) ? value(address, width) : 0; }

void State::grow_to(Address address) { low_.resize(static_cast<std::size_t>(address + address / 2) + 256); }

void State::note_write(Address address, Width width) { log_.emplace_back(address, width); }

void State::write(Address address, Width width, Int value) {
  if (!may_access(address, width)) return;
  const bool spills = address >= spill_area;
  if (spills) ++spills_;
  if (!spills && address + bytes(width) > std::ssize(low_)) grow_to(address);
  if (!spills && logging_) note_write(address, width);
  std::uint8_t* const first =
      spills ? &high_[static_cast<std::size_t>(address - spill_area)] : &low_[static_cast<std::size_t>(address)];
  const auto byte = [&](unsigned number) {
    return static_cast<std::uint8_t>(static_cast<std::uint32_t>(value) >> (8 * number));
  };
  if (width == Width::boolean) {
    *first = byte(0);
  } else {
    const std::array word{byte(0), byte(1), byte(2), byte(3)};
    std::memcpy(first, word.data(), word.size());
  }
}

template <class Why>
Int State::within(Address exact, Address least, Address most, Why otherwise) {
  if (exact >= least && exact <= most) return static_cast<Int>(exact);
  stop_with(otherwise);
  return 0;
}

void State::set_ptr(Address address) {
  const Int allowed = within(address, 0, spill_area, Limit::memory);
  if (!ending_) ptr_ = allowed;
}

Int State::apply(Op op, Int left, Int right) {
  const Address x = left;
  const Address y = right;
  const auto as_int = [&](Address exact) {
    return within(exact, std::numeric_limits<Int>::min(), std::numeric_limits<Int>::max(), ErrorKind::overflow);
  };
  // A size that leaves the store is a limit, and no error of the program.
  const auto as_size = [&](Address exact) { return within(exact, 0, spill_area, Limit::memory); };
  const auto refuse = [&](auto why) { return stop_with(why), 0; };
  if (ending_) return 0;
  switch (op) {
    case Op::add: return as_int(x + y);
    case Op::sub: return as_int(x - y);
    case Op::mul: return as_int(x * y);
    case Op::div: return y == 0 ? refuse(ErrorKind::division) : as_int(x / y);
    case Op::mod: return y == 0 ? refuse(ErrorKind::division) : as_int(x % y);
    case Op::neg: return as_int(-x);
    case Op::lt: return x < y ? 1 : 0;
    case Op::le: return x <= y ? 1 : 0;
    case Op::gt: return x > y ? 1 : 0;
    case Op::ge: return x >= y ? 1 : 0;
    case Op::eq: return x == y ? 1 : 0;
    case Op::ne: return x != y ? 1 : 0;
    case Op::logical_and: return x != 0 && y != 0 ? 1 : 0;
    case Op::logical_or: return x != 0 || y != 0 ? 1 : 0;
    case Op::logical_not: return x == 0 ? 1 : 0;
    case Op::span: return as_size(x - y + 1);
    case Op::scale: return as_size(x * y);
    case Op::align: return y < 1 ? refuse(Stuck{"ALIGN takes a width above 0"}) : as_size((x + y - 1) / y * y);
    case Op::load:
    case Op::loadb:
    case Op::store:
    case Op::storeb:
    case Op::move:
    case Op::moveb:
    case Op::getptr:
    case Op::setptr:
    case Op::reserve:
    case Op::jump:
    case Op::bfalse:
    case Op::btrue:
    case Op::blt:
    case Op::ble:
    case Op::bgt:
    case Op::bge:
    case Op::beq:
    case Op::bne: break;  // these are no operations on two numbers
  }
  no_such_case();
}

}  // namespace epl::reg
