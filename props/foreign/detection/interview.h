// What all stages of detection share: the dialect so far, the count of calls, and the asking of one question.
#pragma once

#include <map>

#include "props/foreign/detection/detection.h"
#include "props/foreign/detection/framing.h"
#include "props/foreign/detection/reading.h"

namespace epl::props::detection {

struct Question {
  std::string topic;
  ast::Program program;
  std::string standard_input{};
};

/// Each question prints this first. So an answer with no value is a refusal, even if nothing else says so.
inline constexpr std::int64_t greeting = 71;

/// Joins EPL programs into one. They have no final `end`, and each item of a `put` gets its own line. A name of one
/// letter belongs to its part alone.
Question question_of(std::string topic, const std::vector<std::string>& parts);

enum class Verdict : std::uint8_t {
  right,
  wrong,    ///< it ran to its end, and printed other values
  broken,   ///< it crashed, hung, or stopped with an error
  refused,  ///< also at a capacity
  unasked,  ///< the dialect cannot spell it, or the calls are used up
};

struct Reply {
  Verdict verdict = Verdict::unasked;
  std::string source{};
  std::vector<std::int64_t> expected{};
  Answer answer{};
  Reading reading{};

  [[nodiscard]] bool is_right() const { return verdict == Verdict::right; }
  /// How many values it printed as expected, before the first that it did not.
  [[nodiscard]] std::size_t right_values() const;
};

/// Nothing if the dialect cannot spell it.
std::optional<std::string> text_of(const Question& question, const forms::Dialect& dialect);

class Interview {
 public:
  Interview(forms::Form form, const Ask& ask);

  /// All that is known. It starts with no construct and the narrowest ints, and its `answers` follow each right one.
  forms::Dialect dialect;
  /// The constructs that were answered wrongly. Another question that uses one adds no finding.
  forms::Constructs faulty;
  /// How the command ended on programs with a mistake in them.
  std::set<RunEnd> refusal_ends;
  std::vector<std::string> notes;

  /// Spells the question in `trial`, and compares the answer with the reference's.
  Reply put(const Question& question, const forms::Dialect& trial);
  Reply put(const Question& question) { return put(question, dialect); }
  /// The same with a text that is made by hand.
  Reply put_as(const Question& question, const forms::Dialect& trial, const std::string& source);
  /// Without a verdict. Nothing if the calls are used up.
  std::optional<Answer> call(const std::string& source, const std::string& standard_input);

  /// Takes the frame in which this answer is right, if there is one.
  bool learn_frame(const Question& question, const Reply& reply, const forms::Answers& start, Harmless harmless);
  /// Learns how an error shows, from the answer to a program that surely has one. Returns how it reads then.
  Reading learn_error(const std::string& source, const Answer& answer);

  void report(const Question& question, const forms::Dialect& trial);
  /// Whether `variant` spells each question that was answered rightly as it was spelled then.
  [[nodiscard]] bool keeps_right_texts(const std::function<void(forms::Dialect&)>& variant) const;
  /// Whether this word or sign was in such a question.
  [[nodiscard]] bool has_taken(std::string_view token) const;

  /// Keeps that many of the calls for later stages.
  void reserve(std::size_t calls) { reserved_ = calls; }
  [[nodiscard]] bool has_calls() const { return calls() + reserved_ < most_detection_calls; }
  [[nodiscard]] std::size_t calls() const { return answers_.size(); }
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

 private:
  struct Taken {
    Question question;
    forms::Dialect dialect;
    std::string source;
  };
  [[nodiscard]] Verdict verdict_on(const Reply& reply) const;
  [[nodiscard]] Words words_of_good_runs() const;

  const Ask& ask_;
  std::size_t reserved_ = 0;
  std::map<std::pair<std::string, std::string>, Answer> answers_;
  std::vector<Sample> samples_;
  std::vector<Taken> taken_;
  std::vector<Finding> findings_;
};

}  // namespace epl::props::detection
