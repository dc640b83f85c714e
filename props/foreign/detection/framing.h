// Finds how a command frames its answers. It guesses frames from where the expected ints stand in one answer, and keeps
// the simplest that reads each answer so far as it should.
#pragma once

#include "props/foreign/detection/lines.h"

namespace epl::props::detection {

/// An answer to a question, with what that should print.
struct Sample {
  Transcript transcript;
  std::vector<std::int64_t> expected;
  Words names;  ///< of the question, as a label or a prompt may show them
};

/// Which lines with a word such as "error" may count as harmless. Some compilers report an error and run on.
enum class Harmless : std::uint8_t { denials, all };

/// A frame that reads `fresh` and the `earlier` samples as good runs with their ints. It keeps what `old` knows about
/// errors.
std::optional<forms::Answers> fit_frame(const forms::Answers& old, const Sample& fresh,
                                        const std::vector<Sample>& earlier, Harmless harmless);

}  // namespace epl::props::detection
