// Which runtime errors stop a program with a message. A crash does not count, as an optimiser may remove its cause.
#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/detection/stages.h"

namespace epl::props::detection {
namespace {

/// It goes wrong if `n` is 3, and not if that is 2.
struct Trap {
  ErrorKind kind;
  std::string declarations;
  std::string commands;
};

std::vector<Trap> traps_for(const forms::Dialect& dialect) {
  const std::string array = "var a: array[0..2] of int;";
  const std::string largest =
      fmt::format("x := 0; i := 1; while i < {} do x := (x + x) + 1; i := i + 1 end;", dialect.int_bits);
  const int below = dialect.has(forms::Construct::least_int) ? 1 : 2;
  return {{ErrorKind::division, "var x; var z;", "x := 7; z := 3 - n; put x / z"},
          {ErrorKind::bounds, array, "a[2] := 5; put a[n]"},
          {ErrorKind::bounds, array, "a[n] := 5; a[0] := 6; put a[0]"},
          {ErrorKind::nil, "type t = record f: int end; var p: ^t;",
           "new(p); p^.f := 5; if 2 < n then p := nil end; put p^.f"},
          {ErrorKind::overflow, "var x; var i;", largest + "x := x + (n - 2); put x"},
          {ErrorKind::overflow, "var x; var i;", largest + fmt::format("x := 0 - x; x := x + ({} - n); put x", below)}};
}

/// A loop counts up `n`, so that the compiler does not see the error and refuse the program.
Question trap_question(const Trap& trap, int n) {
  return question_of("", {fmt::format("{} var n; n := 0; while n < {} do n := n + 1 end; {}; put 99", trap.declarations,
                                      n, trap.commands)});
}

bool is_trapped(Interview& interview, const Trap& trap) {
  forms::Dialect& dialect = interview.dialect;
  const std::optional<std::string> source = text_of(trap_question(trap, 3), dialect);
  const std::optional<Answer> answer = source ? interview.call(*source, "") : std::nullopt;
  if (!answer) return false;
  const Reading first = read_answer(dialect, *answer);
  const bool is_lost = first.values.empty();
  if (!first.garbled.empty() || (!is_lost && first.values != std::vector{greeting})) return false;
  if (!interview.put(trap_question(trap, 2)).is_right()) return false;
  const RunEnd end = interview.learn_error(*source, *answer).end;
  if (end != RunEnd::stopped && end != RunEnd::refused) return false;
  dialect.answers.loses_output = dialect.answers.loses_output || is_lost;
  return true;
}

}  // namespace

void learn_traps(Interview& interview) {
  // In C each of them is undefined, whatever one program shows.
  if (interview.dialect.form == forms::Form::c) return;
  const std::vector<Trap> traps = traps_for(interview.dialect);
  for (const ErrorKind kind : {ErrorKind::division, ErrorKind::bounds, ErrorKind::nil, ErrorKind::overflow}) {
    if (std::ranges::all_of(traps, [&](const Trap& trap) { return trap.kind != kind || is_trapped(interview, trap); }))
      interview.dialect.trapped.add(kind);
  }
}

}  // namespace epl::props::detection
