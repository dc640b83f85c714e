#include "props/foreign/detection/reading.h"

#include <algorithm>

#include "props/foreign/detection/messages.h"
#include "support/match.h"

namespace epl::props {
namespace detection {
namespace {

/// The other lines that may be a part of an error message.
std::vector<const Line*> suspects(const SortedLines& sorted, const forms::Answers& frame) {
  std::vector<const Line*> lines = sorted.others;
  for (const std::string& text : frame.harmless_lines)
    std::erase_if(lines, [pattern = read_pattern(text)](const Line* line) { return has_pattern(*line, pattern); });
  return lines;
}

bool ends_with_limit(const std::vector<Line>& lines) { return !lines.empty() && lines.back().text == "error: limit"; }

/// props/foreign/process.h keeps only both ends of a long standard error.
bool has_lost_values(const Transcript& transcript, const forms::Answers& frame) {
  return frame.values_on == forms::Stream::errors &&
         std::ranges::any_of(transcript.errors, [](const Line& line) { return line.text == "..."; });
}

void add_ints(const SortedLines& sorted, Reading& reading) {
  for (const Piece* piece : sorted.values) {
    const std::optional<std::int64_t> value = int_of(*piece);
    if (!value) {
      reading.garbled = piece->text;
      return;
    }
    reading.values.push_back(*value);
  }
}

}  // namespace

Reading read_transcript(const forms::Answers& frame, const Transcript& transcript) {
  const SortedLines sorted = sort_lines(transcript, frame);
  const std::vector<const Line*> lines = suspects(sorted, frame);
  const auto marked =
      std::ranges::find_if(lines, [&](const Line* line) { return is_error_message(*line, frame.error_words); });
  const auto* exited = std::get_if<Exited>(&transcript.end);
  const bool is_out_of_shape =
      sorted.lacks_start || (sorted.values.empty() && !frame.has_other_lines && !lines.empty());
  const bool has_failed = exited == nullptr || exited->status != frame.good_status.value_or(exited->status) ||
                          marked != lines.end() || (frame.errors_look_good && is_out_of_shape);

  Reading reading;
  // Without the line that starts a run, the numbers before an error are those of a listing.
  if (!has_failed || !sorted.lacks_start) add_ints(sorted, reading);
  if (ends_with_limit(transcript.errors) || has_lost_values(transcript, frame)) {
    reading.end = RunEnd::limit;
    reading.message = transcript.errors.back().text;
    return reading;
  }
  if (!has_failed) return reading;

  const auto full =
      std::ranges::find_if(lines, [&](const Line* line) { return speaks_of_capacity(*line, frame.error_words); });
  if (!lines.empty())
    reading.message = (full != lines.end() ? *full : marked != lines.end() ? *marked : lines.back())->text;
  const RunEnd error = full != lines.end()                                 ? RunEnd::limit
                       : reading.values.empty() && reading.garbled.empty() ? RunEnd::refused
                                                                           : RunEnd::stopped;
  reading.end = match(
      transcript.end, [&](Exited) { return error; },
      [&](Signalled signalled) {
        return error == RunEnd::limit || signalled.signal == frame.error_signal ? error : RunEnd::crashed;
      },
      [](TimedOut) { return RunEnd::timed_out; }, [](Flooded) { return RunEnd::flooded; });
  return reading;
}

}  // namespace detection

Reading read_answer(const forms::Answers& frame, const Answer& answer) {
  return detection::read_transcript(frame, detection::Transcript(answer));
}

}  // namespace epl::props
