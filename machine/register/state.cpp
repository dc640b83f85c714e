#include "machine/register/state.h"

#include <limits>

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

void State::stop(Ending ending) {
  if (!ending_) ending_ = std::move(ending);
}

bool State::may_access(Address address, Width width) {
  if (address < 0 || address >= store_size)
    stop(Stuck{"the address " + std::to_string(address) + " is outside the store"});
  if (address % bytes(width) != 0) stop(Stuck{"the address " + std::to_string(address) + " is not aligned for an int"});
  return !ending_;
}

Int State::read(Address address, Width width) { return may_access(address, width) ? value(address, width) : 0; }

void State::write(Address address, Width width, Int value) {
  if (!may_access(address, width)) return;
  const bool spills = address >= spill_area;
  spills_ += spills ? 1 : 0;
  if (!spills && address + bytes(width) > std::ssize(low_))
    low_.resize(static_cast<std::size_t>(address + address / 2) + 256);
  if (!spills && logging_) log_.emplace_back(address, width);
  auto bits = static_cast<std::uint32_t>(value);
  for (Address at = address; at < address + bytes(width); ++at, bits >>= 8U) {
    (spills ? high_[static_cast<std::size_t>(at - spill_area)] : low_[static_cast<std::size_t>(at)]) =
        static_cast<std::uint8_t>(bits);
  }
}

Int State::within(Address exact, Address least, Address most, const Ending& otherwise) {
  if (exact >= least && exact <= most) return static_cast<Int>(exact);
  stop(otherwise);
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
  if ((op == Op::div || op == Op::mod) && y == 0) stop(ErrorKind::division);
  if (op == Op::align && y < 1) stop(Stuck{"ALIGN takes a width above 0"});
  if (ending_) return 0;
  switch (op) {
    case Op::add: return as_int(x + y);
    case Op::sub: return as_int(x - y);
    case Op::mul: return as_int(x * y);
    case Op::div: return as_int(x / y);
    case Op::mod: return as_int(x % y);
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
    default: return as_size((x + y - 1) / y * y);  // ALIGN
  }
}

}  // namespace epl::reg
