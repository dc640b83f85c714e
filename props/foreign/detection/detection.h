// Learns the dialect of a command by asking it small questions. docs/detection.md says what is asked.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "props/foreign/process.h"
#include "syntax/ast.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {

inline constexpr std::size_t most_detection_calls = 150;
/// In tokens. That holds nearly each batch of 64 programs.
inline constexpr std::size_t largest_pack = 108'000;

/// Runs the command once. What it throws ends detection.
using Ask = std::function<Answer(const std::string& source, const std::string& standard_input)>;

/// A question that the command took and answered wrongly.
struct Finding {
  std::string topic;  ///< what the question was about, such as "wide literals"
  ast::Program program;
  std::string standard_input;
  forms::Dialect dialect;  ///< one that can spell the program, and in which it is defined
};

struct Detection {
  forms::Dialect dialect;
  std::vector<Finding> findings;
  std::size_t calls = 0;
  std::vector<std::string> summary;  ///< a few lines on what was learned, and what goes untested
};

/// Throws InputError, with the simplest question and its answer, if the command takes none of the questions. The
/// `hint` is tried before the known spellings.
Detection detect(forms::Form form, const Ask& ask, const std::optional<forms::Spelling>& hint = std::nullopt);

}  // namespace epl::props
