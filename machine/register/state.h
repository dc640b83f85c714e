// The register machine's state, Jones's STATE_m: the registers REGS, the store STR, and PTR, which is where the free
// part of the store starts. The instructions change it, and so does MC (compiler/register/mc.h).
#pragma once

#include <array>
#include <span>

#include "machine/register/instruction.h"
#include "machine/sweep.h"
#include "support/ending.h"

namespace epl::reg {

inline constexpr Address store_size = Address{1} << 24U;
/// The last words of the store are homes for registers that are spilled. PTR stays below them.
inline constexpr Address spill_area = store_size - 4 * static_cast<Address>(most_registers);

/// In bytes. An int lies at a multiple of its width.
enum class Width : std::uint8_t { boolean = 1, integer = 4 };
constexpr Int bytes(Width width) { return static_cast<Int>(width); }

class State {
 public:
  /// The inputs are the words from address 0. All else is 0.
  explicit State(std::span<const std::int64_t> inputs);

  [[nodiscard]] Int& operator[](Regno number) { return registers_[static_cast<std::size_t>(number)]; }
  [[nodiscard]] Int operator[](Regno number) const { return registers_[static_cast<std::size_t>(number)]; }
  [[nodiscard]] Int ptr() const { return ptr_; }
  [[nodiscard]] const std::optional<Ending>& ending() const { return ending_; }

  /// sr : STOREREF × REGS → SCALARLOC
  [[nodiscard]] Address sr(const StoreRef& ref) const;
  /// 0 outside the store. It never stops the machine.
  [[nodiscard]] Int value(Address address, Width width) const;

  // Each of these may stop the machine. After that, the store and PTR stay as they are.
  [[gnu::noinline]] void stop(Ending ending);
  Int read(Address address, Width width);
  void write(Address address, Width width, Int value);
  void set_ptr(Address address);
  /// M[op], for the operations from ADD to SCALE, and ALIGN
  Int apply(Op op, Int left, Int right);

  /// The addresses that have been written since the log was last cleared, if it is kept.
  void keep_log() {
    logging_ = true;
    log_.reserve(32);
  }
  [[nodiscard]] const std::vector<std::pair<Address, Width>>& log() const { return log_; }
  [[nodiscard]] bool keeps_log() const { return logging_; }
  void clear_log() { log_.clear(); }
  [[nodiscard]] std::uint64_t spills() const { return spills_; }
  void count_spills(std::uint64_t more) { spills_ += more; }

  /// Whether REGS, STR and PTR are equal. See `same_cells` for the effort.
  bool is_as(const State& other, SweepBudget& effort) const;

 private:
  bool may_access(Address address, Width width);
  [[gnu::cold, gnu::noinline]] void refuse_address(Address address);
  [[gnu::noinline]] void grow_to(Address address);
  [[gnu::noinline]] void note_write(Address address, Width width);
  [[nodiscard, gnu::noinline]] Int value_by_bytes(Address address, Width width) const;
  template <class Why>
  Int within(Address exact, Address least, Address most, Why otherwise);
  template <class Why>
  [[gnu::cold, gnu::noinline]] void stop_with(Why why);

  std::array<Int, most_registers> registers_{};
  std::vector<std::uint8_t> low_;  ///< grows as it is written
  std::array<std::uint8_t, store_size - spill_area> high_{};
  Int ptr_ = 0;
  std::optional<Ending> ending_;
  bool logging_ = false;
  std::vector<std::pair<Address, Width>> log_;
  std::uint64_t spills_ = 0;
};

}  // namespace epl::reg
