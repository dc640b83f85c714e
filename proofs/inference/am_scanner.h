#pragma once

#include "machine/am/instruction.h"
#include "proofs/inference/stack_scan.h"

namespace epl::symbolic {

class AmScanner : public Scanner {
 public:
  /// `main_call` makes the main program's frame, if it has one. The code and the terms must outlive it.
  AmScanner(const am::Code& code, std::optional<CodePosition> main_call, Terms& terms);

  [[nodiscard]] Start main() const override;
  [[nodiscard]] Reading read(const syntax::RoutineInfo& routine, Start start) const override;
  [[nodiscard]] std::optional<Home> home(const CodeAddress& address, const syntax::VariableInfo& variable,
                                         const syntax::RoutineInfo& user) const override;
  [[nodiscard]] bool stores_arguments() const override { return true; }
  [[nodiscard]] bool has_exact_frames() const override { return false; }
  [[nodiscard]] Wide reserved_statics() const override;

 private:
  /// What a call does to the data stack.
  struct Signature {
    std::int64_t arguments = 0;
    std::optional<std::int64_t> results{};  ///< none while no way to a RET is known
    bool operator==(const Signature&) const = default;
  };

  Signature scan(CodePosition entry, StackScan& stack) const;
  static void scan_data(const am::Instruction& instruction, StackScan& stack);

  const am::Code& code_;
  std::optional<CodePosition> main_call_;
  Terms& terms_;
  std::map<CodePosition, Signature> signatures_;
  bool follows_all_calls_ = false;
};

}  // namespace epl::symbolic
