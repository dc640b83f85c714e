// The CSC488 pseudo-machine: 16,384 words shared by code and stack, and a display of 16 registers. It keeps the
// quirks of the course's own simulator, so that a listing does here what it does there.
#pragma once

#include <bitset>
#include <span>

#include "machine/display/assembly.h"
#include "machine/repetition.h"
#include "machine/sweep.h"
#include "support/ending.h"

namespace epl::display {

class Machine {
 public:
  /// Loads the image at 0, starts the stack behind it, and pushes the inputs.
  Machine(const Image& image, std::span<const std::int64_t> inputs, std::string_view standard_input,
          SweepBudget sweeps = SweepBudget());

  /// Runs at most `steps` instructions, and pauses before one whose address is set in `breakpoints`, unless it is the
  /// first. True if it paused there.
  bool run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints = {});

  [[nodiscard]] Address pc() const { return pc_; }
  [[nodiscard]] Address last_pc() const { return last_pc_; }
  /// The first free word of the stack, and where the stack starts.
  [[nodiscard]] Address msp() const { return msp_; }
  [[nodiscard]] Address base() const { return base_; }
  [[nodiscard]] const std::array<Word, display_size>& display() const { return display_; }
  /// The address must be in memory.
  [[nodiscard]] Word word(Address address) const { return memory_[static_cast<std::size_t>(address)]; }
  [[nodiscard]] std::span<const Word> stack() const;
  [[nodiscard]] const std::string& output() const { return output_; }
  [[nodiscard]] const std::optional<Ending>& ending() const { return ending_; }
  /// What went wrong, if the ending is the error `machine`.
  [[nodiscard]] std::string_view complaint() const { return complaint_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::bitset<op_count> executed() const { return executed_; }

  /// The instruction at an address, as in `PUSH 3`.
  [[nodiscard]] std::string instruction_at(Address address) const;
  /// The counter, the display and the top of the stack, on one line.
  [[nodiscard]] std::string dump() const;

  /// From now on, adds to `log` each address below `limit` that is written to, by a push as well.
  void log_writes(std::vector<Address>& log, Address limit) {
    writes_ = &log;
    logged_below_ = limit;
  }

 private:
  friend Repetition;
  bool run_each(std::uint64_t steps, std::span<const std::uint8_t> breakpoints = {});
  [[nodiscard]] bool has_ended() const { return ending_.has_value(); }
  bool is_as(const Machine& earlier, SweepBudget& effort) const;
  void repeat_since(const Machine& earlier, std::uint64_t rounds);

  void step();
  void execute(Op op);
  [[gnu::noinline]] void trace();
  [[gnu::noinline]] void switch_trace(bool on);
  [[gnu::noinline]] void note_write(Address address);
  template <class Why>
  [[gnu::cold, gnu::noinline]] void stop(Why why);
  [[gnu::cold, gnu::noinline]] void fail(std::string_view complaint);
  Word fetch();
  Word pop();
  void push(Address value);
  void write(Address address, Address value);
  void push_int(Address exact);
  Word* display_register();
  void load();
  void store();
  void set_display();
  void duplicate_n();
  std::pair<Address, Address> pop_two();
  [[gnu::noinline]] void print(std::string_view text);
  [[gnu::noinline]] void print_int(Word value);
  [[gnu::noinline]] void read_character();
  [[gnu::noinline]] void read_int();

  std::vector<Word> memory_;
  std::array<Word, display_size> display_{};
  Address pc_ = 0;
  Address last_pc_ = 0;
  Address base_;
  Address msp_;
  std::optional<Address> bounds_handler_;
  bool in_bounds_handler_ = false;
  std::optional<Address> instructions_left_;
  bool tracing_ = false;
  std::string input_;
  SweepBudget sweeps_;
  std::size_t read_ = 0;
  std::string output_;
  std::optional<Ending> ending_;
  std::string_view complaint_;
  std::uint64_t steps_ = 0;
  std::bitset<op_count> executed_;
  std::vector<Address>* writes_ = nullptr;
  Address logged_below_ = 0;
};

}  // namespace epl::display
