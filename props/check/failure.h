// A failure says where and how the square does not commute.
#pragma once

#include <string>
#include <vector>

#include "props/targets/target.h"

namespace epl::props {

/// The first thing that is wrong in an observable result.
struct WrongOutput {
  std::size_t byte;  ///< of what the reference writes
};
struct WrongFinalValue {
  std::string name;  ///< as in `a[2].f`
};
using FirstWrong = std::variant<std::monostate, WrongOutput, WrongFinalValue>;

struct Failure {
  enum class Kind : std::uint8_t {
    value,
    layout,
    heap,
    control,
    output,
    ending,
    stuck,
    diverges,
    address,
    // Of a foreign command as a whole
    refusal,
    crash,
    hang,
    flood,
    garbage,
    unreadable,
    empty,
    flaky,
    accepted,  ///< a program that breaks a rule
  };

  Kind kind;
  std::optional<Position> at;  ///< of the command after which the states part, or of the refuted address
  std::string command;
  std::string subject;    ///< what differs; for `address`, the whole refutation
  std::string reference;  ///< what each side has for it
  std::string machine;
  std::vector<std::string> instructions{};
  Input input{};
  Options options{};    ///< of the run that failed
  std::string stage{};  ///< for a target that is checked in stages

  /// What shrinking keeps: the failure without what varies between the programs that show it. `…` stands for any text.
  std::string symptom{};
  bool is_in_result = false;  ///< it was seen in the observable result, and so has no place in the program
  std::string standard_error{};
  std::string source{};  ///< the program as the command got it, if that was in a language of its own
  std::string source_stdin{};
  FirstWrong first_wrong{};
};

Failure failure_in_result(Failure::Kind kind, std::string subject, std::string reference, std::string found,
                          std::string symptom);
/// Wrong values have one symptom wherever they show, so that shrinking may move them to a simpler place.
Failure wrong_result(Failure::Kind kind, std::string subject, std::string reference, std::string found,
                     FirstWrong where);

/// The message less its numbers and the names that it quotes, which change from one program to the next.
std::string gist(std::string_view message);
bool shows_symptom(const Failure& failure, std::string_view symptom);

std::string_view name_of(Failure::Kind kind);
constexpr bool is_wrong_run(Failure::Kind kind) { return kind < Failure::Kind::address; }
constexpr bool is_of_the_command(Failure::Kind kind) { return kind >= Failure::Kind::refusal; }

/// A few lines for a person. The source is the text that the failure's position points into.
std::string explain(const Failure& failure, const Source& source);

/// As in `5, -3`.
std::string print_values(const std::vector<std::int64_t>& values, std::string_view separator = ", ");

}  // namespace epl::props
