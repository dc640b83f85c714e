// The abstract machine AM of Lectures 16, 17 and 22, with one function for each kind of instruction.
//
// machine/ has a folder for each machine that code is made for. None of them knows EPL. So each can run a listing from
// any translator, and cannot share a mistake with the reference.
#pragma once

#include <bitset>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include "machine/am/collector.h"
#include "machine/am/heap.h"
#include "machine/am/state.h"
#include "machine/sweep.h"
#include "support/ending.h"

namespace epl::am {

inline constexpr Address default_memory = Address{1} << 22U;
inline constexpr Address largest_memory = Address{1} << 26U;

enum class HeapMode : std::uint8_t { manual, gc };

/// The machine's own heap and collector, unless a mutant supplies others.
struct Runtime {
  std::function<std::unique_ptr<Heap>()> heap = [] { return std::make_unique<Heap>(); };
  std::function<std::unique_ptr<Collector>()> collector = [] { return std::make_unique<Collector>(); };
};

struct Setup {
  Address memory = default_memory;
  HeapMode heap = HeapMode::manual;
  std::span<const std::int64_t> inputs{};
  std::string_view standard_input{};
  SweepBudget sweeps = SweepBudget();
};

/// Why `run` gave control back.
enum class Pause : std::uint8_t { ended, breakpoint, collected, out_of_steps };

struct Usage {
  std::uint64_t steps = 0;
  std::uint64_t collections = 0;
  std::bitset<op_count> executed;
  Address most_cells = 0;  ///< the least memory in which the run so far needs no collection
  Address most_heap = 0;
};

/// A flag for each address, from 0 to the one behind the code. A run stops to look around where the flag is set.
class Breakpoints {
 public:
  /// `flags` says where it is to pause.
  explicit Breakpoints(std::vector<std::uint8_t> flags) : flags_(std::move(flags)) { flags_.back() |= code_ends; }

  [[nodiscard]] std::size_t size() const { return flags_.size(); }
  [[nodiscard]] bool has(CodeAddress pc) const {
    return static_cast<std::size_t>(pc) < size() && (flags_[static_cast<std::size_t>(pc)] & ~code_ends) != 0;
  }
  /// Not 0 at a breakpoint, and behind the code.
  [[nodiscard]] std::span<const std::uint8_t> flags() const { return flags_; }

 private:
  static constexpr std::uint8_t code_ends = 2;
  std::vector<std::uint8_t> flags_;
};

using WriteLog = SmallVector<Address, 64>;

class Machine {
 public:
  /// Starts in (1, ε, 0:0:0:inputs). The code and the standard input must outlive the machine.
  Machine(const Code& code, const Setup& setup, const Runtime& runtime = {});

  /// Runs at most `steps` instructions. Each kind of run also pauses after a collection.
  Pause run(std::uint64_t steps);

  /// The same, but several times as fast. Its first call costs a pass over the code; see phrases.cpp.
  Pause run_long(std::uint64_t steps);

  /// Runs at least one instruction, up to one whose address is set in `breakpoints`. Those cover the code and the
  /// address behind it. It gives up at the first jump by which `usage().steps` has reached `last_step`.
  Pause run_to_breakpoint(const Breakpoints& breakpoints, std::uint64_t last_step);

  [[nodiscard]] const Code& code() const { return code_; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Heap& heap() const { return *heap_; }
  [[nodiscard]] const std::string& output() const { return output_; }
  [[nodiscard]] const Usage& usage() const { return usage_; }
  [[nodiscard]] const std::optional<Ending>& ending() const { return ending_; }
  /// The instruction that ran last, or at which the machine stopped.
  [[nodiscard]] CodeAddress last_pc() const { return last_pc_; }
  /// Lecture 17's storage has no end, so an address beyond ours is a limit. This is that address.
  [[nodiscard]] std::optional<Address> address_beyond_memory() const { return beyond_; }

  /// The lectures' views: PS with its top first, and MS from 0 to the last cell that was written below the stack.
  [[nodiscard]] std::vector<Cell> procedure_stack() const;
  [[nodiscard]] std::vector<Cell> main_storage() const;

  /// From now on, adds to `log` each address that an instruction other than CALL writes to.
  void log_writes(WriteLog& log) { writes_ = &log; }

 private:
  struct Phrase;

  enum class Next : std::uint8_t { interruption, in_line, jump };
  [[gnu::always_inline]] inline Next execute(Op op, const Instruction& instruction, CodeAddress& pc);
  [[gnu::cold, gnu::noinline]] Pause interruption();

  // The rules. Each returns false if the machine has stopped. A stuck machine keeps the state that it had.
  template <class Why>
  bool stop(Why why) {
    end(why);
    return false;
  }
  bool stuck(std::string_view reason) { return stop(reason); }
  [[gnu::cold, gnu::noinline]] void end(Normal normal) { ending_ = normal; }
  [[gnu::cold, gnu::noinline]] void end(ErrorKind error) { ending_ = error; }
  [[gnu::cold, gnu::noinline]] void end(Limit limit) { ending_ = limit; }
  [[gnu::cold, gnu::noinline]] void end(std::string_view why_stuck) { ending_ = Stuck{std::string(why_stuck)}; }
  bool has_operands(std::size_t count) {
    return state_.ds.size() >= count || stuck("the data stack has too few operands");
  }
  Cell& top(std::size_t below = 0) { return state_.ds.back(below); }
  bool push(Cell cell);
  bool pop();
  bool sweep(Address cells) { return sweeps_.spend(cells) || stop(Limit::fuel); }
  bool replace_two(Cell result) {
    top(1) = result;
    return pop();
  }

  // arithmetic.cpp
  bool arithmetic(Op op);
  bool integer_arithmetic(Op op);
  [[gnu::noinline]] bool real_arithmetic(Op op);
  bool convert(Op op);
  bool compare(Op op);
  bool has_truth_values(std::size_t count);
  bool logic(Op op);

  // transfer.cpp
  std::optional<Address> base(std::int64_t dif);
  bool is_address(const Cell& cell, std::int64_t cells = 1);
  void write(Address address, Cell cell);
  [[gnu::noinline]] void clear(Span span);
  [[gnu::cold, gnu::noinline]] void refuse_address(const Cell& cell);
  bool jump_if_false(CodeAddress target, CodeAddress& pc);
  bool call(CodeAddress target, std::int64_t dif, std::int64_t loc, CodeAddress& pc);
  bool ret(CodeAddress& pc);
  bool access_frame(Op op, std::int64_t dif, std::int64_t off);
  bool load();
  bool store();
  bool clear_cells(std::int64_t count);
  bool check_bounds(std::int64_t lower, std::int64_t upper);
  bool check_descriptor();
  bool check_nil();
  bool check_tag(std::int64_t offset, std::int64_t label);
  bool set_tag(std::int64_t overlay);

  // allocation.cpp
  bool reserve_statics(std::int64_t cells);
  bool set_extreme_pointer(std::int64_t cells);
  [[gnu::noinline]] bool allocate();
  [[gnu::noinline]] bool release();
  [[gnu::noinline]] bool reclaim();
  void note_use();

  // input_output.cpp
  [[gnu::noinline]] bool put(const Instruction& instruction);
  [[gnu::noinline]] bool get();

  const Code& code_;
  std::vector<const Phrase*> phrases_;  ///< that start at each instruction, once a run is long
  State state_;
  std::unique_ptr<Heap> heap_;
  std::unique_ptr<Collector> collector_;  ///< null for a manual heap
  Address collect_at_;                    ///< the size of heap beyond which NEW collects before it grows
  bool has_collected_ = false;            ///< since the last pause
  Address storage_used_ = 0;
  std::string_view unread_;
  SweepBudget sweeps_;
  std::string output_;
  Usage usage_;
  std::optional<Ending> ending_;
  CodeAddress last_pc_ = 0;
  std::optional<Address> beyond_;
  WriteLog* writes_ = nullptr;
};

}  // namespace epl::am
