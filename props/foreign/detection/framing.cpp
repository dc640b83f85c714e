#include "props/foreign/detection/framing.h"

#include <algorithm>

#include "props/foreign/detection/messages.h"
#include "support/text.h"

namespace epl::props::detection {
namespace {

using forms::Answers;

/// A trace of a machine can show one number many times.
constexpr std::size_t most_guesses = 60;

bool reads_right(const Answers& frame, const Sample& sample) {
  const SortedLines sorted = sort_lines(sample.transcript, frame);
  return !sorted.lacks_start &&
         std::ranges::equal(sorted.values, sample.expected, {}, [](const Piece* piece) { return int_of(*piece); });
}

bool is_number(const Piece& piece) { return piece.kind == Piece::Kind::number; }

template <class T>
void add_new(std::vector<T>& list, T element) {
  if (std::ranges::find(list, element) == list.end()) list.push_back(std::move(element));
}

/// Takes the known prompts off both ends.
std::span<const Piece> unexplained(std::span<const Piece> pieces, const Answers& frame) {
  for (const std::string& prompt : frame.prompts) {
    const Pieces pattern = read_pattern(prompt);
    if (pattern.empty() || pattern.size() > pieces.size()) continue;
    if (starts_with_pattern(pieces, pattern)) return unexplained(pieces.subspan(pattern.size()), frame);
    if (starts_with_pattern(pieces.last(pattern.size()), pattern))
      return unexplained(pieces.first(pieces.size() - pattern.size()), frame);
  }
  return pieces;
}

/// Prompts come in any number and order, so each must be a pattern of its own. One of numbers alone would swallow wrong
/// values.
void add_prompt(Answers& frame, std::span<const Piece> pieces, const Words& names) {
  pieces = unexplained(pieces, frame);
  if (!std::ranges::all_of(pieces, is_number)) add_new(frame.prompts, pattern_of(pieces, names));
}

/// Calls `visit(pieces, at)` for each place where one of the expected ints stands.
template <class Visit>
void each_occurrence(const Sample& sample, forms::Stream stream, Visit visit) {
  for (const Line& line : sample.transcript.on(stream)) {
    for (std::size_t at = 0; at < line.pieces.size(); ++at) {
      const std::optional<std::int64_t> value = is_number(line.pieces[at]) ? int_of(line.pieces[at]) : std::nullopt;
      if (value && std::ranges::count(sample.expected, *value) > 0) visit(std::span(line.pieces), at);
    }
  }
}

/// The rest of a value's line is its label.
void guess_labels(const Answers& bare, const Sample& sample, std::vector<Answers>& guesses) {
  std::vector<Answers> labelled;
  each_occurrence(sample, bare.values_on, [&](std::span<const Piece> line, std::size_t at) {
    Pieces pieces(line.begin(), line.end());
    pieces[at] = {Piece::Kind::value, "{value}", pieces[at].follows_blank};
    Answers guess = bare;
    guess.value = pattern_of(pieces, sample.names);
    if (labelled.size() < most_guesses) add_new(labelled, guess);
  });
  std::ranges::stable_sort(labelled, {}, [](const Answers& guess) { return read_pattern(guess.value).size(); });
  guesses.insert(guesses.end(), labelled.begin(), labelled.end());
}

/// What stands before a value and its label is a prompt, or a banner with no line break.
void guess_prompts(const Answers& frame, const Sample& sample, std::vector<Answers>& guesses) {
  const Pieces label = read_pattern(frame.value);
  const auto before =
      static_cast<std::size_t>(std::ranges::find(label, Piece::Kind::value, &Piece::kind) - label.begin());
  const std::size_t room = guesses.size() + most_guesses;
  each_occurrence(sample, frame.values_on, [&](std::span<const Piece> line, std::size_t at) {
    if (at <= before || guesses.size() >= room) return;
    Answers guess = frame;
    add_prompt(guess, line.first(at - before), sample.names);
    add_new(guesses, guess);
  });
}

/// All the values are on one line, as in `Output: [1, 2, 3]`.
void guess_separators(const Answers& bare, const Sample& sample, std::vector<Answers>& guesses) {
  for (const Line& line : sample.transcript.on(bare.values_on)) {
    Answers guess = bare;
    auto start = line.pieces.begin();
    std::size_t found = 0;
    for (auto piece = start; piece != line.pieces.end() && found < sample.expected.size(); ++piece) {
      if (!is_number(*piece) || int_of(*piece) != sample.expected[found]) continue;
      add_prompt(guess, {start, piece}, sample.names);
      start = piece + 1;
      ++found;
    }
    add_prompt(guess, {start, line.pieces.end()}, sample.names);
    if (found == sample.expected.size()) return add_new(guesses, guess);
  }
}

std::vector<Answers> guess_value_lines(Answers old, const Sample& sample) {
  old.after_line = old.before_line = "";
  std::vector<Answers> guesses{old};
  // Text before every value is a label, so a frame that has neither gets the labels first.
  if (old.value != Answers().value || !old.prompts.empty()) guess_prompts(old, sample, guesses);
  for (const forms::Stream stream : {forms::Stream::output, forms::Stream::errors}) {
    Answers bare = old;
    bare.values_on = stream;
    bare.value = Answers().value;
    bare.prompts.clear();
    add_new(guesses, bare);
    guess_labels(bare, sample, guesses);
    guess_prompts(bare, sample, guesses);
    guess_separators(bare, sample, guesses);
  }
  return guesses;
}

/// The frame with each pair of lines that may enclose the expected values. An `after_line` comes first even if this
/// sample needs none, as the listing of another program may hold bare numbers.
std::vector<Answers> guess_enclosures(const Answers& frame, const Sample& sample) {
  const SortedLines sorted = sort_lines(sample.transcript, frame);
  const auto first =
      std::search(sorted.values.begin(), sorted.values.end(), sample.expected.begin(), sample.expected.end(),
                  [](const Piece* piece, std::int64_t value) { return int_of(*piece) == value; });
  if (first == sorted.values.end() || sample.expected.empty()) return {};
  const std::span run(first, sample.expected.size());
  const std::vector<Line>& lines = sample.transcript.on(frame.values_on);
  const auto line_of = [&](const Piece* piece) {
    return std::ranges::find_if(lines, [&](const Line& line) {
      return std::ranges::any_of(line.pieces, [&](const Piece& one) { return &one == piece; });
    });
  };
  const auto nearest = [&](auto line, auto end) {
    constexpr std::size_t most = 4;
    std::vector<std::string> patterns;
    for (; line != end && patterns.size() < most; ++line)
      if (!std::ranges::all_of(line->pieces, is_number)) add_new(patterns, pattern_of(line->pieces, sample.names));
    return patterns;
  };
  std::vector<std::string> starts = nearest(std::make_reverse_iterator(line_of(run.front())), lines.rend());
  std::vector<std::string> ends = nearest(line_of(run.back()) + 1, lines.end());
  starts.emplace_back();
  ends.emplace_back();
  std::vector<Answers> guesses;
  for (const std::string& start : starts) {
    for (const std::string& end : ends) {
      guesses.push_back(frame);
      guesses.back().after_line = start;
      guesses.back().before_line = end;
    }
  }
  return guesses;
}

/// Zeros stay, so that "0 errors" does not stand for "2 errors".
std::string harmless_pattern(const Line& line, const Words& names) {
  Pieces pieces = line.pieces;
  for (Piece& piece : pieces)
    if (piece.text == "0") piece.kind = Piece::Kind::sign;
  return pattern_of(pieces, names);
}

/// Makes the other lines of the sample a part of a good run. False if they show an error.
bool admit_other_lines(Answers& frame, const Sample& sample, Harmless harmless) {
  const SortedLines sorted = sort_lines(sample.transcript, frame);
  frame.has_other_lines = frame.has_other_lines || !sorted.others.empty();
  for (const Line* line : sorted.others) {
    if (is_error_message(*line, {})) {
      if (harmless == Harmless::all || denies_errors(*line))
        add_new(frame.harmless_lines, harmless_pattern(*line, sample.names));
    } else {
      std::erase_if(frame.error_words, [&](const std::string& word) { return is_error_message(*line, {word}); });
    }
  }
  return read_transcript(frame, sample.transcript).end == RunEnd::finished;
}

}  // namespace

std::optional<Answers> fit_frame(const Answers& old, const Sample& fresh, const std::vector<Sample>& earlier,
                                 Harmless harmless) {
  const auto admitted = [&](Answers frame) {
    return admit_other_lines(frame, fresh, harmless) ? std::optional(frame) : std::nullopt;
  };
  if (!earlier.empty() && reads_right(old, fresh)) return admitted(old);
  for (const Answers& lines : guess_value_lines(old, fresh)) {
    for (const Answers& frame : guess_enclosures(lines, fresh)) {
      const auto is_read = [&](const Sample& sample) { return reads_right(frame, sample); };
      if (is_read(fresh) && std::ranges::all_of(earlier, is_read)) return admitted(frame);
    }
  }
  return std::nullopt;
}

}  // namespace epl::props::detection
