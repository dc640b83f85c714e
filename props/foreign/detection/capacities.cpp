// How much the compiler has room for. Each question grows in one way only, and a smaller one of its kind is answered
// rightly, so the size is what the compiler minds, even where it crashes in place of saying so.
#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/detection/stages.h"
#include "syntax/forms/spell.h"

namespace epl::props::detection {
namespace {

using forms::Construct;
using Capacity = std::optional<std::size_t> Capacities::*;
using Sizes = std::vector<std::size_t>;

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t count = 0; count < times; ++count) all += text;
  return all;
}

/// Of letters alone, and no keyword.
std::string nth_name(std::size_t number) {
  return {'q', static_cast<char>('a' + number / 26), static_cast<char>('a' + number % 26)};
}

std::string with_long_names(std::size_t letters) {
  return fmt::format("var {0}a; var {0}b; {0}a := 1; {0}b := 2; put {0}a, {0}b", repeated("n", letters - 1));
}

std::string with_levels(std::size_t levels) {
  std::string text = "put 5";
  for (std::size_t level = 0; level < levels; ++level)
    text = fmt::format("proc {0}; {1} end; {0}(); put {2}", nth_name(level), text, level);
  return text;
}

/// Each left operand is computed, and so holds a register while the right one is.
std::string with_depth(std::size_t depth) {
  return fmt::format("var x; x := 1; x := {}x{}; put x", repeated("(x + 1) + (", depth), repeated(")", depth));
}

/// Nearly each token becomes an instruction.
std::string with_tokens(std::size_t tokens) {
  return fmt::format("var x; var y; x := 0; y := 1; put y; {} put x", repeated("x := x + y + y + y; ", tokens / 10));
}

std::string with_names(std::size_t names, bool may_be_unused) {
  std::string declarations = "var " + nth_name(0);
  std::string commands;
  for (std::size_t number = 1; number < names; ++number) {
    declarations += ", " + nth_name(number);
    if (!may_be_unused) commands += fmt::format("{} := {}; ", nth_name(number), nth_name(number - 1));
  }
  const std::string last = nth_name(names - 1);
  return fmt::format("{0}; {1} := 1; {2} {3} := 2; put {1}, {3}", declarations, nth_name(0), commands, last);
}

/// About as rich in names, routines, jumps, literals and cells as a pack is, with one routine for 250 tokens.
std::string like_a_pack(std::size_t tokens, const forms::Dialect& dialect) {
  const auto has = [&](forms::Constructs constructs) { return constructs.within(dialect.constructs); };
  const bool has_routines = has({Construct::procedures, Construct::globals});
  std::string variables;
  std::string routines;
  std::string main;
  for (std::size_t number = 0; number < tokens / 250; ++number) {
    const std::string name = nth_name(number);
    const std::string own = fmt::format("var {0}x, {0}y, {0}z, {0}u, {0}v; ", name);
    std::string body =
        fmt::format("{0}x := 1; {0}y := 2; {0}z := 3; {0}u := 4; {0}v := 5; {0}g := 6; {0}h := 7; ", name);
    variables += fmt::format("var {0}g, {0}h; ", name);
    if (has({Construct::arrays})) {
      variables += fmt::format("var {}a: array[0..9] of int; ", name);
      body += fmt::format("{0}a[{0}x] := {0}y; ", name);
    }
    for (std::size_t round = 0; round < 5; ++round) {
      const std::string sum =
          fmt::format("{0}u := {0}x + {0}y + {0}z + {0}g + {0}h + {1}; put {0}u; ", name, (number + round) % 99);
      body +=
          has({Construct::if_then, Construct::less}) ? fmt::format("if {0}x < {0}v then {1} end; ", name, sum) : sum;
      body += fmt::format("{0}g := {0}z + {0}v; put {0}g; ", name);
    }
    const bool is_local = has_routines && has({Construct::locals});
    if (!is_local) variables += own;
    if (has_routines) routines += fmt::format("proc {}p; {}{} end; ", name, is_local ? own : "", body);
    main += has_routines ? name + "p(); " : body;
  }
  return variables + routines + main;
}

class Measuring {
 public:
  explicit Measuring(Interview& interview) : interview_(interview), limits_(interview.dialect.capacities) {}

  void run() {
    learn_name_length();
    learn_line_length();
    learn(&Capacities::tokens, "long programs", {60, 100, 150, 220, 330, 480, 700, 1000, 1500, 2200, 3200, 4600}, 65,
          with_tokens);
    learn_source_bytes();
    learn(&Capacities::expression_depth, "deep expressions", {2, 3, 4, 6, 8, 12, 20}, 70, with_depth);
    if (interview_.dialect.has(Construct::nesting))
      learn(&Capacities::levels, "deep nesting", {2, 3, 4, 5, 6, 8}, 100, with_levels);
    const bool may_be_unused = interview_.dialect.has(Construct::unused_variables);
    learn(&Capacities::names, "many names", {8, 16, 24, 40, 60, 90, 140, 240}, 85,
          [&](std::size_t names) { return with_names(names, may_be_unused); });
  }

 private:
  /// The least limit that the question is within.
  [[nodiscard]] std::size_t measure(Capacity capacity, const Question& question) const {
    forms::Dialect dialect = interview_.dialect;
    const std::string text = forms::spell(question.program, dialect);
    std::size_t low = 1;
    for (std::size_t high = text.size(); low < high;) {
      dialect.capacities.*capacity = (low + high) / 2;
      if (within_capacities(question.program, text, dialect))
        high = (low + high) / 2;
      else
        low = (low + high) / 2 + 1;
    }
    return low;
  }

  /// `percent` of the largest size that is taken is safe for programs of another make.
  void learn(Capacity capacity, const std::string& topic, Sizes sizes, std::size_t percent,
             const std::function<std::string(std::size_t)>& text) {
    const auto question = [&](std::size_t size) { return question_of(topic, {text(size)}); };
    // The limits that are already known keep programs below these.
    std::erase_if(sizes, [&](std::size_t size) {
      const Question one = question(size);
      const std::optional<std::string> source = text_of(one, interview_.dialect);
      return !source || !within_capacities(one.program, *source, interview_.dialect);
    });
    if (sizes.empty()) return;
    std::optional<std::size_t> wrong;
    bool is_silent = false;
    const std::optional<std::size_t> taken = largest_taken(sizes.size(), [&](std::size_t at) {
      const Reply reply = interview_.put(question(sizes[at]));
      if (reply.verdict == Verdict::wrong) wrong = sizes[at];
      is_silent = is_silent || reply.verdict == Verdict::broken;
      return reply.is_right() || reply.verdict == Verdict::wrong;
    });
    if (wrong) interview_.report(question(*wrong), interview_.dialect);
    if (taken == sizes.size() - 1) return;
    if (is_silent) interview_.notes.push_back(fmt::format("On {} it crashes or stops, and names no limit.", topic));
    const std::size_t size = measure(capacity, question(sizes[taken.value_or(0)]));
    limits_.*capacity = std::max<std::size_t>((taken ? size : size - 1) * percent / 100, 1);
  }

  /// To look at only the first letters of a name is an old habit, so here a wrong value is a limit too.
  void learn_name_length() {
    const Sizes sizes{2, 4, 6, 8, 10, 11, 15, 31};
    const std::optional<std::size_t> taken = largest_taken(sizes.size(), [&](std::size_t at) {
      return interview_.put(question_of("", {with_long_names(sizes[at])})).is_right();
    });
    if (taken != sizes.size() - 1) limits_.name_length = sizes[taken.value_or(0)];
  }

  /// Whether the command takes a short program with this padding before its last line.
  bool takes_padding(const std::function<std::string(std::size_t last_line)>& padding) {
    const Question question = question_of("", {"var x; x := 1; put x"});
    std::string text = forms::spell(question.program, interview_.dialect);
    const std::size_t at = text.rfind('\n', text.size() - 2) + 1;
    text.insert(at, padding(text.size() - at - 1));
    return interview_.put_as(question, interview_.dialect, text).is_right();
  }

  void learn_line_length() {
    const Sizes sizes{60, 72, 78, 100, 118, 200};
    const std::optional<std::size_t> taken = largest_taken(sizes.size(), [&](std::size_t at) {
      return takes_padding([&](std::size_t last_line) { return std::string(sizes[at] - last_line, ' '); });
    });
    if (taken && taken != sizes.size() - 1) limits_.line_length = sizes[*taken];
  }

  /// The long programs have few blanks and short names, so others of as many tokens have more bytes.
  void learn_source_bytes() {
    const std::string line = std::string(39, ' ') + "\n";
    const auto takes = [&](std::size_t bytes) {
      return takes_padding([&](std::size_t) { return repeated(line, bytes / line.size()); });
    };
    Sizes sizes{400, 880, 1880, 3880, 7880, 15880, 31880};
    const std::size_t needed = limits_.tokens.value_or(4600) * 6;
    sizes.erase(std::min(std::ranges::lower_bound(sizes, needed), sizes.end() - 1) + 1, sizes.end());
    const std::optional<std::size_t> taken =
        largest_taken(sizes.size(), [&](std::size_t at) { return takes(sizes[at]); });
    if (taken && taken != sizes.size() - 1) limits_.source_bytes = sizes[*taken];
  }

  Interview& interview_;
  Capacities& limits_;
};

}  // namespace

std::optional<std::size_t> largest_taken(std::size_t sizes, const std::function<bool(std::size_t)>& is_taken) {
  if (is_taken(sizes - 1)) return sizes - 1;
  std::size_t low = 0;
  for (std::size_t high = sizes - 1; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (is_taken(middle))
      low = middle + 1;
    else
      high = middle;
  }
  return low == 0 ? std::nullopt : std::optional(low - 1);
}

void learn_capacities(Interview& interview) { Measuring(interview).run(); }

// A limit on names may hold for each routine alone, which leaves room for a pack. One on tokens holds for packs too.
void learn_room_for_packs(Interview& interview) {
  forms::Dialect& dialect = interview.dialect;
  if (dialect.capacities.tokens) return;
  const bool has_a_limit = dialect.capacities.names || dialect.capacities.source_bytes;
  // Once the size costs more than a start does, a larger pack saves little, and only comes nearer to the time-out.
  constexpr Seconds worth_a_start{0.7};
  std::optional<Seconds> first_took;
  std::optional<std::size_t> taken;
  for (const std::size_t tokens : Sizes{4500, 13'000, 38'000, largest_pack}) {
    const Question question = question_of("very long programs", {like_a_pack(tokens, dialect)});
    const Reply reply = interview.put(question);
    const Seconds took = reply.answer.took;
    // If even the smallest is answered wrongly, the size is not the cause.
    if (reply.verdict == Verdict::wrong && !has_a_limit) {
      if (!taken) return;
      interview.report(question, dialect);
    }
    if (!reply.is_right()) break;
    taken = tokens;
    if (took > first_took.value_or(took) + worth_a_start) break;
    first_took = first_took.value_or(took);
  }
  constexpr std::size_t surely_taken = 1000;
  if (taken == largest_pack) {
    if (has_a_limit) dialect.pack_tokens = largest_pack;
  } else if (taken || !has_a_limit) {
    dialect.pack_tokens = taken ? *taken * 2 / 3 : surely_taken;
  }
}

}  // namespace epl::props::detection
