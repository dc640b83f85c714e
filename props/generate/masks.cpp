#include "props/generate/masks.h"

#include <algorithm>
#include <unordered_set>

#include "syntax/build.h"
#include "syntax/export/reporting.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

struct Evaluated final : semantics::Watcher {
  void leave(const ast::Expr& expr, semantics::Operand /*value*/, const semantics::State& /*state*/) override {
    exprs.insert(&expr);
  }
  std::unordered_set<const ast::Expr*> exprs;
};

bool is_operator(const ast::Expr* expr) {
  return is<ast::Binary>(expr->node) && is_arithmetic(std::get<ast::Binary>(expr->node).op);
}

/// An operator, and the command before which its value could be computed.
struct Masked {
  ast::Commands* list;
  std::size_t at;
  ast::Expr* expr;
  bool is_real;
};

class Unmasker {
 public:
  Unmasker(Trial& trial, const Language& language, const semantics::Settings& settings)
      : trial_(trial), language_(language), settings_(settings) {
    constexpr std::uint64_t ample_fuel = 20'000;
    settings_.fuel = ample_fuel;
    settings_.keep_values = true;
  }

  void run() {
    const Trial before = trial_;
    const std::vector<semantics::Run> right = runs();
    const bool puts = syntax::uses_put(trial_.program);
    const std::vector<Masked> masked = find_masked(right);
    syntax::FreshNames fresh(trial_.program);
    std::vector<ast::Variables> variables;
    // Inner lists first, and each from its end, so that nothing moves that is still to be changed.
    for (auto each = masked.rbegin(); each != masked.rend(); ++each) {
      const bool is_in_header = !puts && !trial_.program.header.empty();
      if (is_in_header && each->is_real) continue;
      const Name name = fresh("m");
      ast::Command computed = ast::assign(ast::named(name), std::exchange(*each->expr, ast::read(name)));
      pending_.push_back({each->list, each->at, std::move(computed), puts ? std::optional(name) : std::nullopt});
      if (is_in_header) {
        trial_.program.header.push_back({name});
      } else {
        variables.push_back(ast::variable(name, {each->is_real ? ast::BaseType::real : ast::BaseType::integer}));
      }
    }
    std::size_t inserted = 0;  // before the present command
    for (std::size_t i = 0; i < pending_.size(); ++i) {
      Pending& each = pending_[i];
      if (i > 0 && (each.list != pending_[i - 1].list || each.at != pending_[i - 1].at)) inserted = 0;
      insert_at(*each.list, each.at + inserted++, std::move(each.computed));
      if (each.shown) insert_at(*each.list, each.at + inserted++, put_line(ast::read(*each.shown)));
    }
    for (ast::Variables& each : variables) declare(trial_.program.block, {std::move(each)});
    for (Input& input : trial_.inputs) input.values.resize(trial_.program.header.size());
    if (!std::ranges::equal(runs(), right, {}, &semantics::Run::ending, &semantics::Run::ending)) trial_ = before;
  }

 private:
  struct Pending {
    ast::Commands* list;
    std::size_t at;
    ast::Command computed;
    std::optional<Name> shown;
  };

  [[nodiscard]] semantics::Run run_on(const Input& input) const {
    return semantics::run(trial_.program, input.values, input.standard_input, settings_);
  }

  [[nodiscard]] std::vector<semantics::Run> runs() {
    constexpr std::size_t most_inputs = 4;
    settings_.watcher = &evaluated_;
    std::vector<semantics::Run> all;
    for (std::size_t i = 0; i < std::min(most_inputs, trial_.inputs.size()); ++i)
      all.push_back(run_on(trial_.inputs[i]));
    settings_.watcher = nullptr;
    return all;
  }

  bool shows(ast::Expr& expr, const std::vector<semantics::Run>& right) const {
    // The operands stay where they are, as others point to them.
    expr = ast::binary(std::move(expr), ast::BinaryOp::add, ast::number(1));
    bool differs = false;
    for (std::size_t i = 0; i < right.size() && !differs; ++i) {
      const semantics::Run wrong = run_on(trial_.inputs[i]);
      differs = wrong.ending != right[i].ending || wrong.output != right[i].output || wrong.values != right[i].values;
    }
    ast::replace(expr, std::move(*std::get<ast::Binary>(expr.node).left));
    return differs;
  }

  /// In the order of the source, and within one command the outer ones first.
  std::vector<Masked> find_masked(const std::vector<semantics::Run>& right) {
    const syntax::Analysis analysis = syntax::analyse(trial_.program, language_.ints);
    std::vector<Masked> masked;
    for (ast::Commands* list : ast::all<ast::Commands>(trial_.program)) {
      for (std::size_t at = 0; at < list->size(); ++at) {
        for (ast::Expr* expr : operators_computed_once((*list)[at])) {
          if (evaluated_.exprs.contains(expr))
            masked.push_back({list, at, expr, type_of(*expr, analysis).is(ast::BaseType::real)});
        }
      }
    }
    std::erase_if(masked, [&](const Masked& each) { return shows(*each.expr, right); });
    return masked;
  }

  /// None of a command that may leave some out, as it may have a reason to.
  static std::vector<ast::Expr*> operators_computed_once(ast::Command& command) {
    std::vector<ast::Expr*> exprs = match(
        command.node, [](ast::If& branch) { return ast::all<ast::Expr>(branch.condition); },
        []<ast::SimpleCommand Simple>(Simple& simple) { return ast::all<ast::Expr>(simple); },
        []<ast::OneOf<ast::While, ast::Repeat, ast::Begin> Other>(Other&) { return std::vector<ast::Expr*>(); });
    if (std::ranges::any_of(exprs, [](const ast::Expr* each) { return is<ast::Conditional>(each->node); })) return {};
    std::erase_if(exprs, std::not_fn(is_operator));
    return exprs;
  }

  Trial& trial_;
  const Language& language_;
  semantics::Settings settings_;
  Evaluated evaluated_;
  std::vector<Pending> pending_;
};

}  // namespace

void unmask_operators(Trial& trial, const Language& language, const semantics::Settings& settings) {
  Unmasker(trial, language, settings).run();
}

}  // namespace epl::props
