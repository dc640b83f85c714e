// Looks for an input on which program and code differ. It traces both on one input, and asks the solver for others:
// one on the same paths with another result, one on which only the code goes another way, and one for each decision
// that goes the other way. Decisions that no input has made so yet come first.
#include <algorithm>
#include <map>
#include <set>

#include "proofs/logic/decider.h"
#include "proofs/validation/trace.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::symbolic {
namespace {

constexpr std::size_t most_paths = 150;
constexpr std::size_t most_questions = 600;
constexpr std::uint64_t most_open_questions = 6;
constexpr unsigned search_resource_limit = 150'000;
constexpr std::size_t least_source_steps = 600;
constexpr std::size_t instructions_per_step = 40;
/// The whole search ends once it has built so many terms, or asked for so many.
constexpr std::size_t most_terms = 500'000;
constexpr std::uint64_t most_term_requests = 30'000'000;

class Search {
 public:
  Search(const Task& task, const std::function<bool(const Candidate&)>& differs)
      : task_(task),
        differs_(differs),
        subject_(task.program, task.analysis, task.booleans, task.ints),
        relation_(task.code.relate(subject_, task.code.standard_layout(subject_), terms_, Sizes::ample)),
        decider_(search_resource_limit, search_resource_limit),
        source_steps_(least_source_steps + 2 * subject_.flow.steps.size()) {}

  Searched run() && {
    constexpr std::size_t first_words = 16;
    explore({std::vector<std::int64_t>(task_.program.header.size()),
             std::vector<std::int64_t>(ast::uses_get(task_.program) ? first_words : 0)});
    while (!is_found_ && !questions_.empty() && seen_.size() < most_paths && decider_.solver_calls() < most_questions &&
           decider_.undecided(Arithmetic::exact) < most_open_questions && terms_.size() < most_terms &&
           terms_.requests() < most_term_requests) {
      auto next = questions_.extract(questions_.begin());
      // One that was new when it was put may have been answered since.
      if (const Question& question = next.mapped();
          next.key() != Rank::again && question.aim && made_.contains(*question.aim)) {
        questions_.emplace(Rank::again, question);
      } else {
        ask(question);
      }
    }
    return {seen_.size(), decider_.solver_calls()};
  }

 private:
  enum class Rank : std::uint8_t { other_result, new_branch, other_way, new_stop, again };
  enum class Side : std::uint8_t { source, machine };
  using Aim = std::tuple<Side, std::int64_t, int>;
  struct Question {
    Term formula;
    int words;
    std::optional<Aim> aim{};
  };

  void ask(const Question& question) {
    if (decider_.solve(question.formula, Arithmetic::exact) != Satisfiable::yes) return;
    Candidate candidate;
    for (std::size_t i = 0; i < task_.program.header.size(); ++i)
      candidate.values.push_back(decider_.value(input(terms_, i)).value_or(0));
    // The model says nothing of later words, and the run may want some.
    constexpr int spare_words = 8;
    for (int i = 0; question.words > 0 && i < question.words + spare_words; ++i) {
      const Term is_int = terms_.flag(std::string(is_int_name), {terms_.number(i)});
      if (i < question.words && mentions(question.formula, is_int) && decider_.value(is_int) == 0) break;
      candidate.words.push_back(i < question.words ? decider_.value(word(i)).value_or(0) : 0);
    }
    explore(candidate);
  }

  static bool mentions(Term formula, Term part) { return std::ranges::count(parts_of(formula), part) != 0; }
  Term word(int number) { return terms_.unknown(std::string(word_name), {terms_.number(number)}); }

  void explore(const Candidate& candidate) {
    if (std::ranges::count(seen_, candidate) != 0) return;
    seen_.push_back(candidate);
    is_found_ = differs_(candidate);
    if (is_found_ || (candidate.values.empty() && !ast::uses_get(task_.program))) return;
    Valuation valuation = valuation_of(candidate);
    const Trace source = trace_source(subject_, *relation_, terms_, valuation, source_steps_);
    const Trace machine = trace_machine(*relation_, terms_, valuation, instructions_per_step * source_steps_);
    const int words = std::max(source.words_read, machine.words_read);
    const Term domain = domain_of(words);
    const Term source_path = turn_each(source, Side::source, domain, words);
    const Term machine_path = turn_each(machine, Side::machine, domain, words);
    if (is<Limit>(source.ending) || is<Limit>(machine.ending)) return;
    put(Rank::other_result, {source_path && machine_path && !same_results(source, machine), words});
    put(Rank::other_way, {source_path && !machine_path, words});
  }

  Term domain_of(int words) {
    Term all = terms_.truth(true);
    for (std::size_t i = 0; i < task_.program.header.size(); ++i)
      all = all && within(input(terms_, i), task_.ints.min, task_.ints.max);
    for (int i = 0; i < words; ++i) all = all && within(word(i), task_.ints.min, task_.ints.max);

    return all;
  }

  void put(Rank rank, const Question& question) {
    if (!question.formula.is(false) && asked_.insert(question.formula->id).second) questions_.emplace(rank, question);
  }

  /// Returns the condition of the whole path.
  Term turn_each(const Trace& trace, Side side, Term path, int words) {
    std::unordered_set<std::uint32_t> decided;
    std::set<Aim> aimed;
    for (const auto& [formula, site, outcome] : trace.decisions) {
      made_.insert({side, site, outcome});
      if (!decided.insert(formula->id).second) continue;
      const Aim aim{side, site, outcome ^ 1};
      const bool is_new = !made_.contains(aim) && aimed.insert(aim).second;
      put(!is_new ? Rank::again : outcome < 2 ? Rank::new_branch : Rank::new_stop, {path && !formula, words, aim});
      path = path && formula;
    }
    return path;
  }

  Term same_results(const Trace& source, const Trace& machine) {
    const auto numbers = [](const Trace& trace) {
      std::vector<Term> written;
      for (const Effect& effect : trace.effects) {
        if (effect.kind != Effect::Kind::text && effect.kind < Effect::Kind::get) written.push_back(effect.value);
      }
      return written;
    };
    const std::vector<Term> expected = numbers(source);
    const std::vector<Term> found = numbers(machine);
    Term same = terms_.truth(true);
    for (std::size_t i = 0; i < std::min(expected.size(), found.size()); ++i)
      same = same && equal(expected[i], found[i]);
    if (!is<Normal>(source.ending)) return same;
    for (const Span span : relation_->results(source_in(relation_->main(), *relation_, terms_))) {
      const auto width = static_cast<int>(*span.length.number());
      same = same && represents(machine.memory.read(span.start, width), source.memory.read(span.start, width));
    }
    return same;
  }

  const Task& task_;
  const std::function<bool(const Candidate&)>& differs_;
  Terms terms_;
  Subject subject_;
  std::unique_ptr<Relation> relation_;
  Decider decider_;
  std::size_t source_steps_;
  std::multimap<Rank, Question> questions_;
  std::unordered_set<std::uint32_t> asked_;
  std::set<Aim> made_;
  std::vector<Candidate> seen_;
  bool is_found_ = false;
};

}  // namespace

Searched search(const Task& task, const std::function<bool(const Candidate&)>& differs) {
  return Search(task, differs).run();
}

}  // namespace epl::symbolic
