#include "proofs/inference/source_tokens.h"

#include <algorithm>
#include <map>
#include <set>

#include "support/match.h"
#include "syntax/queries.h"

namespace epl::symbolic {
namespace {

using Kind = Token::Kind;

class SourceReader {
 public:
  SourceReader(const Subject& subject, bool stores_arguments)
      : subject_(subject), stores_arguments_(stores_arguments) {}

  void routine(const syntax::RoutineInfo& info, std::size_t inlining) {
    std::set<StepId> reached;
    for (std::vector<StepId> open{subject_.flow.entries.at(&info)}; !open.empty();) {
      const Step& step = subject_.flow.steps[open.back()];
      const bool is_new = reached.insert(open.back()).second;
      open.pop_back();
      if (!is_new || is<steps::Return>(step.action) || is<steps::Halt>(step.action)) continue;
      open.push_back(step.next);
      if (const auto* test = std::get_if<steps::Test>(&step.action)) open.push_back(test->otherwise);
    }
    for (const StepId step : reached) read(subject_.flow.steps[step], info, inlining);
  }

  std::vector<SourceToken> tokens;

 private:
  SourceToken& add(Kind kind, std::optional<Use> use = {}, std::int64_t value = 0) {
    // The variables of an inlined routine have no home.
    if (use && use->variable != nullptr && std::ranges::count(inlined_, use->variable->owner) != 0) use.reset();
    return tokens.emplace_back(SourceToken{{kind, value}, std::move(use), nullptr, !inlined_.empty()});
  }

  void read(const Step& step, const syntax::RoutineInfo& routine, std::size_t inlining) {
    match(
        step.action, [&](const steps::Enter&) { enter(step, routine); },
        [&](const steps::EnterBlock&) {
          for (const syntax::VariableInfo* each : declared_between(step.before, step.after)) {
            if (starts_cleared(*each->type)) add(Kind::clear, Use{each, each->type});
          }
        },
        [&](const steps::HoldValue& hold) {
          value(*hold.value);
          held_.insert(hold.of);
        },
        [&](const steps::HoldLocation& hold) { located_.insert_or_assign(hold.of, place(*hold.of)); },
        [&](const steps::Test& test) { value(*test.condition), add(Kind::branch); },
        [&](const steps::Assign& assign) { assignment(*assign.command); },
        [&](const steps::PutValue& put) { value(*put.value), add(Kind::effect); },
        [&](const steps::PutText&) { add(Kind::effect); },
        [&](const steps::Get& get) {
          const Use target = place(*get.target);
          add(Kind::effect), add(Kind::store, target);
        },
        [&](const steps::New& creation) {
          const Use pointer = place(*creation.pointer);
          add(Kind::allocate, Use{nullptr, std::get<syntax::PointerType>(pointer.type->shape).target});
          add(Kind::store, pointer);
        },
        [&](const steps::Dispose& disposal) {
          const Use pointer = place(*disposal.pointer);
          add(Kind::load, pointer), add(Kind::literal), add(Kind::store, pointer);
        },
        [&](const steps::Call& called) { call(called, inlining); },
        [&](const steps::Return& leave) {
          if (leave.result != nullptr) value(*leave.result);
        },
        [](const auto& /*has no code*/) {});
  }

  void enter(const Step& step, const syntax::RoutineInfo& routine) {
    const std::vector<const syntax::VariableInfo*> variables = declared_between(nullptr, step.after);
    for (std::size_t i = routine.parameters.size(); stores_arguments_ && i-- > 0;) {
      if (is<syntax::OpenArrayType>(variables[i]->type->shape)) add(Kind::store, own_cell(*variables[i], 1));
      add(Kind::store, own_cell(*variables[i], 0));
    }
  }

  void assignment(const ast::Assign& assign) {
    const Use target = place(assign.target);
    value(assign.value);
    const auto* record =
        target.path.empty() ? nullptr : std::get_if<syntax::RecordType>(&target.path.back().whole->shape);
    add(record != nullptr && record->tag == target.path.back().field ? Kind::tag : Kind::store, target);
  }

  void call(const steps::Call& step, std::size_t inlining) {
    const syntax::RoutineInfo& callee = *subject_.analysis.calls.at(step.call).callee;
    std::vector<std::optional<Use>> arguments;
    for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
      const bool by_value = callee.routine->parameters[i].passing == ast::Passing::by_value;
      const ast::Expr& argument = step.call->arguments[i];
      if (by_value) value(argument);
      arguments.push_back(by_value ? std::nullopt : std::optional(place(std::get<ast::Read>(argument.node).place)));
      if (is<syntax::OpenArrayType>(callee.parameters[i]->shape)) arguments.emplace_back();
    }
    constexpr std::size_t most_tokens = 3000;
    if (inlining > 0 && tokens.size() < most_tokens) {
      inlined_.push_back(&callee);
      routine(callee, inlining - 1);
      inlined_.pop_back();
    }
    for (const std::optional<Use>& argument : arguments) add(Kind::argument, argument);
    add(Kind::call).callee = &callee;
    held_.insert(step.of);
  }

  static Use own_cell(const syntax::VariableInfo& variable, Wide cell) { return {&variable, variable.type, {}, cell}; }

  [[nodiscard]] std::optional<Wide> constant(const ast::Expr& expr) const {
    const ast::Constant* found = nullptr;
    if (const auto* literal = std::get_if<ast::Literal>(&expr.node)) found = &literal->value;
    if (subject_.analysis.constants.contains(&expr)) found = &subject_.analysis.constants.at(&expr);
    if (found == nullptr || is<double>(*found)) return is<ast::Nil>(expr.node) ? std::optional<Wide>(0) : std::nullopt;
    return is<bool>(*found) ? Wide{std::get<bool>(*found) ? 1 : 0} : Wide{std::get<std::int64_t>(*found)};
  }

  void value(const ast::Expr& expr) {
    if (held_.erase(&expr) != 0) return;
    if (const std::optional<Wide> number = constant(expr))
      return void(add(Kind::literal, {}, static_cast<std::int64_t>(*number)));
    match(
        expr.node,
        [&](const ast::Read& read) {
          if (subject_.analysis.places.contains(&read.place)) add(Kind::load, place(read.place));
        },
        [&](const ast::High& high) { place(high.array), load_high(high.array); },
        [&](const ast::Unary& unary) { value(*unary.operand); },
        [&](const ast::Binary& binary) {
          value(*binary.left), value(*binary.right);
          const ast::BinaryOp op = ast::is_comparison(binary.op) ? ast::BinaryOp::less : binary.op;
          if (!ast::is_logical(op)) add(Kind::operation, {}, static_cast<std::int64_t>(op));
        },
        [&](const ast::Conditional& choice) {
          value(*choice.condition), add(Kind::branch), value(*choice.if_true), value(*choice.if_false);
        },
        [](const auto& /*a real, or a call that has been made*/) {});
  }

  void load_high(const ast::Place& array) {
    const syntax::PlaceInfo& info = subject_.analysis.places.at(&array);
    if (is<syntax::OpenArrayType>(info.type->shape)) add(Kind::load, own_cell(*info.variable, 1));
  }

  Use place(const ast::Place& whole) {
    if (auto held = located_.extract(&whole)) return held.mapped();
    const syntax::PlaceInfo& info = subject_.analysis.places.at(&whole);
    const ast::Place* base = ast::base_of(whole);
    Use use = base != nullptr ? place(*base) : own_cell(*info.variable, 0);
    if (base != nullptr ? is<ast::Pointee>(whole.node) : info.variable->passing == ast::Passing::by_reference) {
      add(Kind::load, use);
      return {nullptr, info.type};
    }
    if (const auto* element = std::get_if<ast::Element>(&whole.node)) {
      value(*element->index), load_high(*base);
      use.path.push_back({use.type, 0, constant(*element->index)});
    } else if (const auto* field = std::get_if<ast::Field>(&whole.node)) {
      use.path.push_back({use.type, *std::get<syntax::RecordType>(use.type->shape).find(field->name)});
    }
    use.type = info.type;
    return use;
  }

  const Subject& subject_;
  bool stores_arguments_;
  std::set<const ast::Expr*> held_;
  std::map<const ast::Place*, Use> located_;
  std::vector<const syntax::RoutineInfo*> inlined_;
};

}  // namespace

std::vector<SourceToken> tokens_of(const syntax::RoutineInfo& routine, const Subject& subject, bool stores_arguments,
                                   std::size_t inlining) {
  SourceReader reader(subject, stores_arguments);
  reader.routine(routine, inlining);
  return std::move(reader.tokens);
}

}  // namespace epl::symbolic
