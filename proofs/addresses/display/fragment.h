// Runs a piece of display code, whose jumps go forward, along each of its ways.
#pragma once

#include "proofs/addresses/display/claims.h"
#include "proofs/machines/display.h"

namespace epl::proofs::display_claim {

class Fragment {
 public:
  enum class End : std::uint8_t { falls_through, bounds_error, jumps, halts };
  struct Way {
    symbolic::MachineState state;  ///< its guard says when the code goes this way to its end
    End end;
    symbolic::Term target{};  ///< of a jump out of the code
  };

  explicit Fragment(std::span<const Step> code);

  /// The words of the code. The stack of a program that has it starts no lower.
  [[nodiscard]] symbolic::Wide length() const { return std::ssize(image_.words); }
  /// A `value` step pushes `value`. Nothing if the code goes back, or names a label elsewhere.
  [[nodiscard]] std::optional<std::vector<Way>> run(symbolic::MachineState start, symbolic::Term value) const;

 private:
  display::Image image_;
  std::optional<CodePosition> value_at_;
  bool is_closed_ = true;
};

}  // namespace epl::proofs::display_claim
