// What the AM's memory and data stack hold.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <string>

namespace epl::am {

/// The place of a cell in memory, from 0.
using Address = std::int64_t;

/// An int that came from NEW, or from arithmetic on such an int. Only the collector tells it from other ints.
struct HeapAddress {
  Address address;
};

/// An int, a heap address or a real. It is no `std::variant`, because a variant's index is a byte, and after each store
/// of a byte the compiler has to fetch the machine's whole state again.
class Cell {
 public:
  constexpr Cell() = default;
  // NOLINTBEGIN(google-explicit-constructor)
  template <std::signed_integral Int>
  constexpr Cell(Int number) : word_(number) {}
  constexpr Cell(HeapAddress pointer) : word_(pointer.address), kind_(Kind::heap_address) {}
  constexpr Cell(double number) : word_(std::bit_cast<std::int64_t>(number)), kind_(Kind::real) {}
  // NOLINTEND(google-explicit-constructor)

  /// An int that is a heap address or not. It chooses without a branch.
  constexpr Cell(std::int64_t number, bool is_address) : word_(number), kind_(static_cast<Kind>(is_address)) {}

  constexpr Cell(const Cell&) = default;
  /// Copies field by field. One wide load right after two narrow stores would stall the processor.
  constexpr Cell& operator=(const Cell& other) {  // NOLINT(bugprone-unhandled-self-assignment)
    word_ = other.word_;
    kind_ = other.kind_;
    return *this;
  }

  friend bool is_int(const Cell& cell) { return cell.kind_ != Kind::real; }
  friend bool are_ints(const Cell& first, const Cell& second) { return (first.bits() | second.bits()) <= 1; }
  /// Whether one of two ints is a heap address, and the other is not.
  friend bool is_one_an_address(const Cell& first, const Cell& second) {
    return ((first.bits() ^ second.bits()) & 1U) != 0;
  }
  friend bool is_heap_address(const Cell& cell) { return cell.kind_ == Kind::heap_address; }
  /// It must be an int.
  friend std::int64_t int_of(const Cell& cell) { return cell.word_; }
  friend double real_of(const Cell& cell) {
    return is_int(cell) ? static_cast<double>(cell.word_) : std::bit_cast<double>(cell.word_);
  }

  bool operator==(const Cell& other) const {
    return kind_ == other.kind_ && (is_int(*this) ? word_ == other.word_ : real_of(*this) == real_of(other));
  }

 private:
  enum class Kind : std::uint32_t { plain_int = 0, heap_address = 1, real = 2 };
  [[nodiscard]] std::uint32_t bits() const { return static_cast<std::uint32_t>(kind_); }

  std::int64_t word_ = 0;
  Kind kind_ = Kind::plain_int;
};

// So that they can be called as `am::is_int` too
inline bool is_int(const Cell& cell);
inline std::int64_t int_of(const Cell& cell);
inline double real_of(const Cell& cell);
std::string to_text(const Cell& cell);

}  // namespace epl::am
