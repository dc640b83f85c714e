#include "props/generate/liveness.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "support/random.h"
#include "syntax/build.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

using ast::BinaryOp;

/// What one comparison has met.
struct Meetings {
  std::set<bool> outcomes;
  std::set<std::pair<double, std::int64_t>> differences;  ///< left less right, each with its round
};

/// Watches the comparisons of numbers in some runs.
class Survey final : public semantics::Watcher {
 public:
  Survey(const Trial& trial, semantics::Settings settings, const ast::Command* next_round) : next_round_(next_round) {
    constexpr std::size_t most_inputs = 5;
    constexpr std::uint64_t ample_fuel = 20'000;
    settings.watcher = this;
    settings.fuel = ample_fuel;
    for (const Input& input : std::span(trial.inputs).first(std::min(most_inputs, trial.inputs.size()))) {
      round_ = 0;
      endings.push_back(*semantics::run(trial.program, input.values, input.standard_input, settings).ending);
    }
  }

  void leave(const ast::Command& command, const semantics::State& /*state*/) override {
    if (&command == next_round_) ++round_;
  }
  void leave(const ast::Expr& expr, semantics::Operand value, const semantics::State& /*state*/) override {
    if (value.is<std::int64_t>()) latest_[&expr] = static_cast<double>(value.as<std::int64_t>());
    if (value.is<double>()) latest_[&expr] = value.as<double>();
    const auto* test = std::get_if<ast::Binary>(&expr.node);
    if (test == nullptr || !is_comparison(test->op) || !latest_.contains(&*test->left)) return;
    met[test].outcomes.insert(value.as<bool>());
    met[test].differences.emplace(latest_.at(&*test->left) - latest_.at(&*test->right), round_);
  }

  std::vector<Ending> endings;
  std::map<const ast::Binary*, Meetings> met;

 private:
  const ast::Command* next_round_;
  std::int64_t round_ = 0;
  std::unordered_map<const ast::Expr*, double> latest_;
};

/// What to add to the right side, so that the comparison goes both ways and is once at its very edge.
std::optional<std::int64_t> offset_for(BinaryOp op, const std::set<double>& differences, Random& random) {
  constexpr double farthest = 9000;
  std::vector<std::int64_t> offsets;
  for (const double difference : differences) {
    const double offset = std::round(difference);
    const bool splits = op == BinaryOp::equal || op == BinaryOp::not_equal
                            ? differences.size() > 1 && offset == difference
                        : op == BinaryOp::less || op == BinaryOp::greater_equal
                            ? *differences.begin() < offset && offset <= *differences.rbegin()
                            : *differences.begin() <= offset && offset < *differences.rbegin();
    if (splits && std::abs(offset) < farthest) offsets.push_back(static_cast<std::int64_t>(offset));
  }
  return offsets.empty() ? std::nullopt : std::optional(random.pick(offsets));
}

void add_to(ast::Expr& side, std::int64_t offset) {
  auto* literal = std::get_if<ast::Literal>(&side.node);
  auto* number = literal != nullptr ? std::get_if<std::int64_t>(&literal->value) : nullptr;
  if (number != nullptr && *number > -1000 && *number < 1000) {
    *number += offset;
  } else if (offset != 0) {
    side = ast::binary(std::move(side), offset > 0 ? BinaryOp::add : BinaryOp::subtract, ast::number(std::abs(offset)));
  }
}

class Enlivener {
 public:
  Enlivener(Trial& trial, const Language& language, const semantics::Settings& settings, std::uint64_t seed)
      : trial_(trial), language_(language), settings_(settings), random_(seed), survey_(trial, settings, nullptr) {}

  // round := 0; while round < 3 do …; round := round + 1 end
  void add_rounds() {
    const ast::Program before = trial_.program;
    ast::Block& main = trial_.program.block;
    round_ = syntax::FreshNames(trial_.program)("k");
    declare_int(main, *round_);
    ast::Commands body = std::exchange(main.commands, {ast::assign(ast::named(*round_), ast::number(0))});
    body.push_back(ast::assign(ast::named(*round_), ast::binary(ast::read(*round_), BinaryOp::add, ast::number(1))));
    main.commands.push_back(
        {ast::While{ast::binary(ast::read(*round_), BinaryOp::less, ast::number(3)), std::move(body)}});
    if (keep_change()) return;
    round_.reset();
    undo(before);
  }

  void move_comparisons() {
    for (std::size_t i = 0; i < movable().size(); ++i) {
      ast::Binary& test = *movable()[i];
      const auto found = survey_.met.find(&test);
      if (found == survey_.met.end() || found->second.outcomes.size() > 1 || random_.percent(8)) continue;
      const ast::Program before = trial_.program;
      if (move(test, found->second) && !keep_change()) undo(before);
    }
  }

 private:
  /// A loop's own test is what ends it.
  std::vector<ast::Binary*> movable() {
    std::vector<ast::Binary*> tests = ast::all<ast::Binary>(trial_.program);
    std::erase_if(tests, [](const ast::Binary* each) { return !is_comparison(each->op); });
    ast::walk(trial_.program, [&]<ast::OneOf<ast::While, ast::Repeat> Loop>(Loop& loop) {
      for (const ast::Binary* own : ast::all<ast::Binary>(loop.condition)) std::erase(tests, own);
    });
    return tests;
  }

  bool move(ast::Binary& test, const Meetings& met) {
    for (const std::int64_t weight : {0, 1}) {
      std::set<double> differences;
      for (const auto& [difference, round] : met.differences)
        differences.insert(difference + static_cast<double>(weight * round));
      const std::optional<std::int64_t> offset = offset_for(test.op, differences, random_);
      if (!offset) continue;
      if (weight == 1) *test.left = ast::binary(std::move(*test.left), BinaryOp::add, ast::read(*round_));
      add_to(*test.right, *offset);
      return true;
    }
    return false;
  }

  [[nodiscard]] Survey surveyed() const {
    const ast::Command& last = trial_.program.block.commands.back();
    return {trial_, settings_, round_ ? &std::get<ast::While>(last.node).body.back() : nullptr};
  }

  bool keep_change() {
    Survey after = surveyed();
    const auto is_as_good = [&](const Ending& now, const Ending& before) {
      const auto* error = std::get_if<ErrorKind>(&now);
      return now == before || is<Normal>(now) || (error != nullptr && language_.checked.has(*error));
    };
    if (after.endings.front() != survey_.endings.front() ||
        !std::ranges::equal(after.endings, survey_.endings, is_as_good))
      return false;
    survey_ = std::move(after);
    return true;
  }

  void undo(const ast::Program& before) {
    trial_.program = before;
    survey_ = surveyed();
  }

  Trial& trial_;
  const Language& language_;
  const semantics::Settings& settings_;
  Random random_;
  std::optional<Name> round_;
  Survey survey_;
};

}  // namespace

void enliven(Trial& trial, const Language& language, const semantics::Settings& settings, std::uint64_t seed) {
  Enlivener enlivener(trial, language, settings, seed);
  if (language.features.has(Feature::while_loops)) enlivener.add_rounds();
  enlivener.move_comparisons();
}

}  // namespace epl::props
