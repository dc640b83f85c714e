// Asks the rows of the table, several in one question while the command keeps taking them.
#include <algorithm>
#include <deque>

#include "props/foreign/detection/spellings.h"
#include "props/foreign/detection/stages.h"
#include "support/text.h"
#include "syntax/forms/spell.h"
#include "syntax/rewrite.h"

namespace epl::props::detection {
namespace {

using forms::Construct;
using forms::Constructs;
using Rows = std::span<const Row* const>;

constexpr std::size_t largest_group = 8;

std::string topic_of(const Row& row) {
  std::vector<std::string> names;
  for (const Construct construct : row.asked.list()) names.emplace_back(name_of(construct));
  return names.empty() ? "names and calls" : join(names, " and ");
}

/// Rows as one question, in a dialect that has what they ask.
struct Trial {
  Question question;
  forms::Dialect dialect;
};

class Survey {
 public:
  explicit Survey(Interview& interview)
      : interview_(interview), standard_(forms::standard_dialect(interview.dialect.form).constructs) {}

  void run(std::span<const Row> rows) {
    const Constructs possible = forms::possible_constructs(interview_.dialect.form);
    for (const Row& row : rows)
      if (row.asked.within(possible)) waiting_.push_back(&row);
    while (!waiting_.empty() && interview_.has_calls()) {
      const std::vector<const Row*> group = next_group();
      if (!group.empty()) ask_group(group);
    }
    if (!waiting_.empty()) interview_.notes.emplace_back("The calls ran out before each construct was asked about.");
  }

 private:
  [[nodiscard]] Trial trial_of(Rows rows) const {
    forms::Dialect dialect = interview_.dialect;
    for (const Row* row : rows) dialect.constructs = (dialect.constructs | row->asked) - row->without;
    std::vector<std::string> parts;
    std::string input;
    for (const Row* row : rows) {
      parts.push_back(row->text_in(dialect));
      input += row->standard_input;
    }
    Trial trial{question_of(topic_of(*rows.front()), parts), dialect};
    trial.question.standard_input = input;
    return trial;
  }

  /// Whether the text uses all that the rows ask, and nothing else that is unknown.
  [[nodiscard]] bool is_askable(Rows rows) const {
    const Trial trial = trial_of(rows);
    const std::optional<std::string> text = text_of(trial.question, trial.dialect);
    if (!text || (rows.size() > 1 && !within_capacities(trial.question.program, *text, trial.dialect))) return false;
    const Constructs used = constructs_of(trial.question.program, trial.dialect);
    return std::ranges::all_of(rows, [&](const Row* row) { return row->asked.within(used); });
  }

  /// Few compilers for PL/0 have a given extension, and the refusal of a group costs several calls.
  [[nodiscard]] bool goes_alone(const Row& row) const {
    return !row.without.empty() || (interview_.dialect.form == forms::Form::pl0 && !row.asked.within(standard_));
  }

  std::vector<const Row*> next_group() {
    std::vector<const Row*> group;
    while (!waiting_.empty() && group.size() < group_size_) {
      group.push_back(waiting_.front());
      const bool is_first = group.size() == 1;
      if (!is_first && (goes_alone(*group.front()) || goes_alone(*group.back()) || !is_askable(group))) {
        group.pop_back();
        break;
      }
      waiting_.pop_front();
      if (is_first && !is_askable(group)) group.pop_back();
    }
    return group;
  }

  bool is_taken(Rows rows) {
    const Trial trial = trial_of(rows);
    if (!is_askable(rows) || !interview_.put(trial.question, trial.dialect).is_right()) return false;
    for (const Row* row : rows) admit(*row, trial.dialect);
    return true;
  }

  void admit(const Row& row, const forms::Dialect& trial) {
    interview_.dialect.constructs = interview_.dialect.constructs | row.asked;
    interview_.dialect.spelling = trial.spelling;
  }

  /// Halves a group that is not taken, down to the first row that is not. The rows behind that one wait again.
  void ask_group(Rows rows) {
    if (is_taken(rows)) {
      group_size_ = std::min(group_size_ + rows.size(), largest_group);
      return;
    }
    while (rows.size() > 1) {
      const Rows first = rows.first(rows.size() / 2);
      const Rows second = rows.subspan(first.size());
      const bool is_first_taken = is_taken(first);
      if (!is_first_taken) waiting_.insert(waiting_.begin(), second.begin(), second.end());
      rows = is_first_taken ? second : first;
    }
    group_size_ = std::max<std::size_t>(group_size_ / 3, 1);
    if (is_askable(rows)) ask_alone(*rows.front());
  }

  void ask_alone(const Row& row) {
    const auto [question, first] = trial_of(std::array{&row});
    constexpr std::size_t most_variants = 15;
    std::vector<forms::Dialect> spellings =
        variants_of(first, open_choices(interview_, question, first), most_variants);
    spellings.insert(spellings.begin(), first);
    std::optional<std::pair<forms::Dialect, Reply>> suspect;
    for (const forms::Dialect& spelling : spellings) {
      Reply reply = interview_.put(question, spelling);
      if (reply.is_right()) return admit(row, spelling);
      if (!suspect && may_be_fault(row, reply)) suspect = {spelling, std::move(reply)};
    }
    if (!suspect || is_ignored(question, suspect->first, suspect->second)) return;
    interview_.report(question, suspect->first);
    interview_.faulty = interview_.faulty | row.asked;
    admit(row, suspect->first);
  }

  [[nodiscard]] bool may_be_fault(const Row& row, const Reply& reply) const {
    if (reply.verdict != Verdict::wrong && reply.verdict != Verdict::broken) return false;
    // The input may never reach the program, as when the compiler reads its source there.
    if (!row.standard_input.empty()) return reply.verdict == Verdict::wrong && reply.right_values() > 1;
    if (row.if_wrong == IfWrong::absent) return false;
    if (row.asked.within(standard_)) return true;
    // A parser may give up without a word at text that is not of its language.
    const bool is_cut_short = reply.right_values() == reply.reading.values.size() && reply.reading.garbled.empty();
    return row.if_wrong == IfWrong::fault && !is_cut_short;
  }

  /// Whether the command gives the same answer with nonsense for the words and signs that are new in this question. It
  /// does not know them then, and fails to say so.
  bool is_ignored(const Question& question, const forms::Dialect& trial, const Reply& reply) {
    Words names;
    ast::walk(question.program, [&](const ast::Identifier& id) { names.insert(lower_case(id.name.text())); });
    std::string nonsense;
    for (std::string_view rest = reply.source; !rest.empty();) {
      const bool is_word = is_letter(rest.front());
      const auto is_inside = [&](char c) { return is_word && (is_letter(c) || is_digit(c)); };
      const std::string token(rest.begin(), std::find_if_not(rest.begin() + 1, rest.end(), is_inside));
      const bool is_known = is_blank(token.front()) || is_digit(token.front()) || names.contains(lower_case(token)) ||
                            interview_.has_taken(token);
      nonsense += is_known ? token : is_word ? "zq" : "`";
      rest.remove_prefix(token.size());
    }
    if (nonsense == reply.source) return false;
    const Reply control = interview_.put_as(question, trial, nonsense);
    return control.verdict == reply.verdict && control.reading.values == reply.reading.values;
  }

  Interview& interview_;
  Constructs standard_;
  std::deque<const Row*> waiting_;
  std::size_t group_size_ = largest_group / 2;
};

}  // namespace

void learn_constructs(Interview& interview, std::span<const Row> rows) { Survey(interview).run(rows); }

}  // namespace epl::props::detection
