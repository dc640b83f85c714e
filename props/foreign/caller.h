// Hands programs to a foreign translator or runner, and says what is wrong with an answer that is no answer.
#pragma once

#include <map>

#include "props/failure.h"
#include "props/foreign/process.h"

namespace epl::props {

/// Whether the program is handed over in a form that gets its inputs and puts its result.
bool reports_itself(const ast::Program& program, const Setting& setting);

/// It remembers each answer, so that nothing is asked twice unless `forget` comes between.
class Caller {
 public:
  explicit Caller(Setting setting) : setting_(std::move(setting)), timeout_(setting_.foreign->timeout) {}

  /// Throws InputError if the form cannot express the program, or if the command cannot start.
  const Answer& ask(const ast::Program& program, const std::string& standard_input, std::size_t most_output);
  void forget() { answers_.clear(); }
  [[nodiscard]] std::uint64_t calls() const { return calls_; }

  /// A time-out shows a fault only if the command answers the smallest program in a tenth of that time.
  bool is_quick_otherwise(const ast::Program& program);
  /// From now on, gives up after some times what the smallest program takes.
  void lose_patience(const ast::Program& program);

 private:
  Answer call(const std::string& text, const std::string& standard_input, std::size_t most_output, Seconds timeout);
  Answer call_on_smallest(const ast::Program& like, Seconds timeout);
  [[nodiscard]] ast::Program handed_over(const ast::Program& program) const;
  [[nodiscard]] std::string text_of(const ast::Program& handed) const;

  Setting setting_;
  Seconds timeout_;
  std::map<std::pair<std::string, std::string>, Answer> answers_;
  std::uint64_t calls_ = 0;
  std::optional<bool> is_quick_;
};

/// A failure of the command as a whole: a time-out, a flood, a crash or a refusal. Nothing if it exited with 0.
std::optional<Failure> misbehaviour(const Answer& answer, const Foreign& foreign);

/// A failure with no place in the program. `symptom` is what shrinking keeps.
Failure foreign_failure(Failure::Kind kind, std::string subject, std::string reference, std::string found,
                        std::string symptom);

/// The message less its numbers and the names that it quotes, which change from one program to the next.
std::string gist(std::string_view message);

bool is_text(std::string_view bytes);
/// With escapes for whatever a terminal or a JSON reader should not get.
std::string printable(std::string_view bytes);

/// The listing that the setting's translator gives. Throws InputError if it gives none.
std::string foreign_listing(const ast::Program& program, const Setting& setting);

}  // namespace epl::props
