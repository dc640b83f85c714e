#include "semantics/meaning.h"
#include "semantics/operators.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::semantics {

using namespace ast;

Run run(const Program& program, std::span<const std::int64_t> inputs, std::string_view standard_input,
        const Settings& settings) {
  return Meaning(standard_input, settings).program(program, inputs);
}

Meaning::Meaning(std::string_view standard_input, const Settings& settings)
    : settings_(settings), state_(settings.choice, settings.locations), unread_(standard_input) {
  if (settings.observer != nullptr) state_.store.report_to(state_.changes.store);
}

// M[in/out I1, …, In; K.](z1, …, zn) = def li : allocate(int); STR := STR + [li ↦ zi]; M[K]([Ii ↦ li]); STR(l1, …, ln)
Run Meaning::program(const Program& program, std::span<const std::int64_t> inputs) && {
  executed_.add(program.header.empty() ? Feature::no_header : Feature::header);
  Environment header(bindings_);
  for (std::size_t i = 0; i < program.header.size(); ++i) {
    const Location location = state_.store.allocate(type({BaseType::integer}, header), Initially::zero);
    state_.store.assign(location, inputs[i]);
    bind(program.header[i], location, header);
  }
  auto env = Environment::within(header);
  std::optional<Stop> stopped;
  try {
    declarations(program.block, env, first_values_);
    if (commands(program.block.commands, env) == Flow::abandon) stopped = Abandoned{};
  } catch (const Stop& why) {
    stopped = why;
    state_.pending.clear();
  }

  Run run{Normal{}, {}, {}, steps_, executed_};
  if (state_.command != nullptr) run.last_command = state_.command->at;
  if (stopped) {
    run.ending = match(
        *stopped, [](Abandoned) { return std::optional<Ending>{}; },
        [](auto why) { return std::optional<Ending>{why}; });
  } else if (settings_.keep_values && first_values_ == Initially::zero) {
    const std::size_t observed = program.header.empty() ? state_.variables.size() : program.header.size();
    for (const LiveVariable& variable : std::span(state_.variables).first(observed)) {
      run.values.push_back({variable.id->name.text(), observe(state_.store, variable.location)});
    }
  }
  if (settings_.observer != nullptr && run.ending) settings_.observer->ended(*run.ending, state_);
  run.output = std::move(state_.output);
  return run;
}

// M[begin D C end](ρ) = def ρ' : M[D](ρ); always (STR := STR \ the locations of D) in M[C](ρ')
Meaning::Flow Meaning::begin_block(const Block& block, const Environment& outer) {
  const std::size_t outer_variables = state_.variables.size();
  const std::size_t outer_types = computed_types_.size();
  auto env = Environment::within(outer);
  declarations(block, env, Initially::undefined);
  const auto flow = commands(block.commands, env);
  if (flow == Flow::abandon) return flow;
  release_variables(outer_variables);
  computed_types_.resize(outer_types);
  env.end();
  return flow;
}

// M[D](ρ) = ρ + [I ↦ the denotation of I | I declared in D]
[[gnu::flatten]] void Meaning::declarations(const Block& block, Environment& env, Initially initially) {
  const std::size_t first = declared_.size();
  for (const Declaration& declaration : block.declarations) {
    note(features_of(declaration));
    match(
        declaration.node, [&](const ConstDecl& constant) { env.add(constant.id.name, Operand::of(constant.value)); },
        [&](const TypeDecl& named) { env.add(named.id.name, &type(named.type, env)); },
        [&](const Routine& routine) {
          env.add(routine.id.name, Closure{&routine, &env});
        },
        [&](const Variables& group) {
          // Only a `begin` block may compute bounds, and its variables never start at zero.
          const Type* common = initially == Initially::zero ? &type(*group.type, env) : variable_type(*group.type, env);
          declared_.emplace_back(&group, common);
        });
    for (const VariantLabel& label : labels_in(declaration)) env.add(label.id->name, Operand{label.value});
  }
  resolve_pointers(env);
  // The variables come to life together, after the last of their bounds has been evaluated.
  for (const auto& [group, common] : std::span(declared_).subspan(first)) {
    for (const Identifier& id : group->names) {
      const auto location = allocate(*common, initially);
      bind(id, location, env);
    }
  }
  declared_.truncate(first);
  state_.changes.entered_or_left = true;
}

// allocate(T) = def l ∈ LOC − dom STR; STR := STR ∪ [l ↦ zero or undefined]; return l
Location Meaning::allocate(const Type& type, Initially initially) {
  if (!state_.store.has_room_for(type)) stop(Limit::memory);
  spend(type.locations);
  return state_.store.allocate(type, initially);
}

void Meaning::bind(const Identifier& id, Location location, Environment& env) {
  env.add(id.name, location);
  state_.variables.emplace_back(&id, location, Passing::by_value);
}

void Meaning::release_variables(std::size_t kept) {
  for (; state_.variables.size() > kept; state_.variables.pop_back()) {
    if (state_.variables.back().passing == Passing::by_value) state_.store.free(state_.variables.back().location);
  }
  state_.changes.variables_kept = std::min(state_.changes.variables_kept, kept);
  state_.changes.entered_or_left = true;
}

// M[I(E1, …, En)](ρ) = let (routine, ρd) = ρ(I) in def ai : Ei's value or location in ρ;
//                      M[routine's block](ρd + [parameter i ↦ ai])
[[gnu::flatten]] Meaning::Flow Meaning::call(const Call& call, const Environment& env) {
  const auto callee = std::get<Closure>(env(call.routine));
  const Routine& routine = *callee.routine;
  if (state_.calls.size() >= call_depth_limit || stack_.nearly_full()) stop(Limit::depth);
  executed_.add(features_of_heading(routine));
  const Command* const caller = state_.command;
  const std::size_t outer_variables = state_.variables.size();
  auto inner = Environment::within(*callee.environment);
  bind_arguments(call, callee, env, inner);
  state_.calls.push_back(&routine);
  state_.changes.entered_or_left = true;
  if (!routine.body.declarations.empty()) declarations(routine.body, inner, first_values_);
  if (commands(routine.body.commands, inner) == Flow::abandon) return Flow::abandon;
  if (routine.result) {
    if (!state_.result) stop(ErrorKind::no_result);
    *state_.result = as_type(*state_.result, type(*routine.result, *callee.environment));
    resolve_pointers(*callee.environment);
  }
  if (!pass(Boundary::leaving(routine))) return Flow::abandon;
  release_variables(outer_variables);
  inner.end();
  state_.calls.pop_back();
  state_.changes.calls_kept = std::min(state_.changes.calls_kept, state_.calls.size());
  state_.command = caller;
  return Flow::next;
}

Operand Meaning::function_value(const Call& called, const Environment& env) {
  if (call(called, env) == Flow::abandon) stop(Abandoned{});
  const Operand result = *state_.result;
  state_.result.reset();
  return result;
}

// A value parameter denotes a new location that holds the argument; a `var` parameter, the argument's own location.
void Meaning::bind_arguments(const Call& call, const Closure& callee, const Environment& env, Environment& inner) {
  const std::vector<Parameter>& parameters = callee.routine->parameters;
  const std::size_t first = arguments_.size();
  const std::size_t outer_pending = state_.pending.size();
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Operand argument = parameters[i].passing == Passing::by_value
                                 ? expr(call.arguments[i], env)
                                 : location(std::get<Read>(call.arguments[i].node).place, env);
    arguments_.push_back(argument);
    if (argument.is<Location>()) state_.pending.push_back(argument.as<Location>());
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Parameter& parameter = parameters[i];
    if (parameter.passing == Passing::by_value) {
      const auto copy = allocate(type(parameter.type, *callee.environment), Initially::undefined);
      resolve_pointers(*callee.environment);
      write(copy, arguments_[first + i]);
      bind(parameter.id, copy, inner);
    } else {
      const auto variable = arguments_[first + i].as<Location>();
      if (is<OpenArrayOf>(parameter.type.node)) {
        inner.add(parameter.id.name, OpenArray{variable});
      } else {
        inner.add(parameter.id.name, variable);
      }
      state_.variables.emplace_back(&parameter.id, variable, Passing::by_reference);
    }
  }
  arguments_.truncate(first);
  state_.pending.truncate(outer_pending);
}

}  // namespace epl::semantics
