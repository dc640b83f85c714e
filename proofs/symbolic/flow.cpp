// The steps of declarations and commands.
#include <algorithm>

#include "proofs/symbolic/flow_builder.h"
#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::symbolic {

Flow flow_of(const ast::Program& program, const syntax::Analysis& analysis, Booleans booleans, Boundaries boundaries) {
  return FlowBuilder(analysis, booleans, boundaries).program(program);
}

std::vector<const syntax::VariableInfo*> declared_between(Live outer, Live inner) {
  std::vector<const syntax::VariableInfo*> variables;
  for (; inner != outer; inner = inner->previous) variables.push_back(inner);
  std::ranges::reverse(variables);
  return variables;
}

std::string_view describe(const Step& step) {
  return match(
      step.action, [](const steps::Enter&) { return "the entry of this routine"; },
      [](const steps::EnterBlock&) { return "the entry of this block"; },
      [](const steps::Pass&) { return "the way to this command"; },
      [](const steps::Settle&) { return "the end of this command"; }, [](const steps::Test&) { return "this test"; },
      [](const steps::Assign&) { return "this assignment"; }, [](const steps::Call&) { return "this call"; },
      [](const steps::Return&) { return "the return from here"; },
      [](const steps::Inlined&) { return "this call or return, without a frame,"; },
      [](const steps::Halt&) { return "the end of the program"; }, [](const auto&) { return "this command"; });
}

FlowBuilder::FlowBuilder(const syntax::Analysis& analysis, Booleans booleans, Boundaries boundaries)
    : analysis_(analysis), booleans_(booleans), boundaries_(boundaries) {
  for (const syntax::VariableInfo& info : analysis.variables) variables_.emplace(info.id, &info);
  for (const syntax::RoutineInfo& info : analysis.routines) routines_.emplace(info.routine, &info);
}

Flow FlowBuilder::program(const ast::Program& program) && {
  routine(analysis_.routines.front(), program.block, nullptr);
  skip_jumps();
  return std::move(flow_);
}

StepId FlowBuilder::add(decltype(Step::action) action) { return add_scope_change(std::move(action), live_); }

StepId FlowBuilder::add_scope_change(decltype(Step::action) action, Live after) {
  flow_.steps.push_back({std::move(action), at_, live_, after, here() + 1});
  return here() - 1;
}

void FlowBuilder::aim(const Jumps& jumps, StepId target) {
  for (const StepId jump : jumps) flow_.steps[jump].next = target;
}

// Each loop has a test, so there is no cycle of jumps.
void FlowBuilder::skip_jumps() {
  const auto land = [&](StepId& id) {
    while (id < here() && is<steps::Jump>(flow_.steps[id].action)) id = flow_.steps[id].next;
  };
  for (auto step = flow_.steps.rbegin(); step != flow_.steps.rend(); ++step) {
    land(step->next);
    if (auto* test = std::get_if<steps::Test>(&step->action)) land(test->otherwise);
  }
}

void FlowBuilder::routine(const syntax::RoutineInfo& info, const ast::Block& body, const Constants* outer) {
  const bool has_parameters = !info.parameters.empty();
  Constants constants{outer};
  const Live own =
      declare(body, has_parameters ? variables_.at(&info.routine->parameters.back().id) : nullptr, constants);
  live_ = nullptr;
  at_ = body.commands.front().at;
  flow_.entries.emplace(&info, add_scope_change(steps::Enter{}, own));
  live_ = own;
  commands(body.commands, constants);
  at_ = body.commands.back().at;
  info.routine == nullptr ? add(steps::Halt{}) : add(steps::Return{nullptr});
  nested_routines(body, constants);
}

// Returns what is alive once the block's variables are.
Live FlowBuilder::declare(const ast::Block& block, Live live, Constants& constants) {
  for (const ast::Declaration& declaration : block.declarations) {
    if (const auto* constant = std::get_if<ast::ConstDecl>(&declaration.node)) {
      constants.names.add(constant->id.name, constant->value);
    } else if (const auto* group = std::get_if<ast::Variables>(&declaration.node)) {
      live = variables_.at(&group->names.back());
      // A bound is a constant of this block, or else is computed in the scope around it.
      ast::walk(*group->type, [&](const ast::ArrayOf& array) {
        for (const ast::Expr* bound : {&*array.lower, &*array.upper})
          resolve(*bound,
                  ast::bare_name(*bound) != nullptr || constants.outer == nullptr ? constants : *constants.outer);
      });
    }
    for (const ast::VariantLabel& label : ast::labels_in(declaration)) constants.names.add(label.id->name, label.value);
  }
  return live;
}

void FlowBuilder::nested_routines(const ast::Block& block, const Constants& constants) {
  const Live live = live_;
  std::vector<Loop> loops = std::exchange(loops_, {});
  for (const ast::Declaration& declaration : block.declarations) {
    const auto* declared = std::get_if<ast::Routine>(&declaration.node);
    if (declared != nullptr) routine(*routines_.at(declared), declared->body, &constants);
  }
  loops_ = std::move(loops);
  live_ = live;
}

// A name that the checker did not find to be a variable is the innermost constant of that name.
template <class Node>
void FlowBuilder::resolve(const Node& node, const Constants& constants) {
  ast::walk(node, [&](const ast::Place& place) {
    if (analysis_.places.contains(&place)) return;
    const Name& name = std::get<ast::Named>(place.node).name;
    const Constants* scope = &constants;
    while (scope->names.find(name) == nullptr) scope = scope->outer;
    flow_.constants.emplace(&place, *scope->names.find(name));
  });
}

void FlowBuilder::commands(const ast::Commands& list, const Constants& constants) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    const StepId head = here();
    at_ = list[i].at;
    pass({&list, i});
    command(list[i], head, constants);
  }
  if (!list.empty()) pass(ast::Boundary::after(list));
}

void FlowBuilder::pass(ast::Boundary boundary) {
  if (boundaries_ == Boundaries::as_steps) add(steps::Pass{boundary});
}

void FlowBuilder::command(const ast::Command& command, StepId head, const Constants& constants) {
  const auto test = [&](const ast::Expr& condition) {
    resolve(condition, constants);
    return branch(condition, false);
  };
  const auto on_place = [&](const ast::Place& place, auto step) {
    prepare(place);
    add(step);
  };
  const bool is_loop = is<ast::While>(command.node) || is<ast::Repeat>(command.node);
  if (is_loop) loops_.push_back({live_});
  if (!is_loop && !is<ast::If>(command.node) && !is<ast::Begin>(command.node)) resolve(command, constants);
  match(
      command.node, [](const ast::Skip&) {},
      [&](const ast::Assign& assign) {
        has_call(assign.value) ? hold(assign.target) : prepare(assign.target);
        prepare(assign.value);
        add(steps::Assign{&assign});
      },
      [&](const ast::Call& called) {
        call(called, nullptr);
        add(steps::Settle{});
      },
      [&](const ast::If& choice) {
        const Ways ways = test(choice.condition);
        aim(ways.if_true, here());
        commands(choice.then_part, constants);
        const StepId over = add(steps::Jump{});
        aim(ways.if_false, here());
        commands(choice.else_part, constants);
        aim({over}, here());
      },
      [&](const ast::While& loop) {
        const Ways ways = test(loop.condition);
        aim(ways.if_true, here());
        commands(loop.body, constants);
        aim({add(steps::Jump{})}, head);
        aim(ways.if_false, here());
      },
      [&](const ast::Repeat& loop) {
        const StepId body = here();
        commands(loop.body, constants);
        const Ways ways = test(loop.condition);
        aim(ways.if_false, body);
        aim(ways.if_true, here());
      },
      [&](const ast::Begin& begin) { block(begin.block, constants); }, [&](const ast::Exit& exit) { exit_loop(exit); },
      [&](const ast::Return&) { add(steps::Return{nullptr}); },
      [&](const ast::GiveResult& result) {
        prepare(result.value);
        add(steps::Return{&result.value});
      },
      [&](const ast::Put& items) { put(items); },
      [&](const ast::Get& get) {
        for (const ast::Place& target : get.targets) on_place(target, steps::Get{&target});
      },
      [&](const ast::New& creation) { on_place(creation.pointer, steps::New{&creation.pointer}); },
      [&](const ast::Dispose& disposal) { on_place(disposal.pointer, steps::Dispose{&disposal.pointer}); });
  if (!is_loop) return;
  aim(loops_.back().exits, here());
  loops_.pop_back();
}

void FlowBuilder::block(const ast::Block& block, const Constants& outer) {
  const Position at = at_;
  const Live outside = live_;
  Constants constants{&outer};
  const Live inside = declare(block, outside, constants);
  if (inside != outside) add_scope_change(steps::EnterBlock{}, inside);
  for (const syntax::VariableInfo* variable : declared_between(outside, inside)) flow_.of_blocks.insert(variable);
  live_ = inside;
  commands(block.commands, constants);
  at_ = at;
  if (inside != outside) add_scope_change(steps::Settle{}, outside);
  live_ = outside;
  const StepId over = add(steps::Jump{});
  nested_routines(block, constants);
  aim({over}, here());
}

// Texts side by side are one step, as code may write them in one go or letter by letter.
void FlowBuilder::put(const ast::Put& put) {
  std::string text;
  const auto flush = [&] {
    if (!text.empty()) add(steps::PutText{std::exchange(text, "")});
  };
  for (const ast::Item& item : put.items) {
    match(
        item, [&](const ast::Text& written) { text += written.text; }, [&](ast::Newline) { text += '\n'; },
        [&](const ast::Expr& value) {
          flush();
          prepare(value);
          add(steps::PutValue{&value});
        });
  }
  flush();
}

void FlowBuilder::exit_loop(const ast::Exit& exit) {
  const Ways ways = exit.when ? branch(*exit.when, false) : Ways{};
  aim(ways.if_true, here());
  if (live_ != loops_.back().live) add_scope_change(steps::Settle{}, loops_.back().live);
  loops_.back().exits.push_back(add(steps::Jump{}));
  aim(ways.if_false, here());
}

}  // namespace epl::symbolic
