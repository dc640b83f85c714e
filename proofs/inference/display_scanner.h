#pragma once

#include "machine/display/assembly.h"
#include "proofs/inference/stack_scan.h"

namespace epl::symbolic {

class DisplayScanner : public Scanner {
 public:
  /// The arguments must outlive it.
  DisplayScanner(const display::Image& image, const Subject& subject, Terms& terms)
      : image_(image), subject_(subject), terms_(terms) {}

  [[nodiscard]] Start main() const override { return {0, 0}; }
  [[nodiscard]] Reading read(const syntax::RoutineInfo& routine, Start start) const override;
  [[nodiscard]] std::optional<Home> home(const CodeAddress& address, const syntax::VariableInfo& variable,
                                         const syntax::RoutineInfo& user) const override;
  [[nodiscard]] bool stores_arguments() const override { return false; }
  [[nodiscard]] bool has_exact_frames() const override { return true; }

 private:
  [[nodiscard]] std::int64_t word(CodePosition at) const;
  [[nodiscard]] bool starts_routine(CodePosition at) const;
  /// Whether the way goes on behind it.
  bool scan_jump(display::Op op, CodePosition behind, StackScan& stack) const;
  void scan_data(display::Op op, CodePosition at, StackScan& stack) const;

  const display::Image& image_;
  const Subject& subject_;
  Terms& terms_;
};

}  // namespace epl::symbolic
