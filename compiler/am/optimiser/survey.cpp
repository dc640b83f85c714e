#include "compiler/am/optimiser/survey.h"

#include "compiler/am/translator.h"
#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::am {
namespace {

const Name& first_name(const ast::Place& place) {
  const ast::Place* base = ast::base_of(place);
  return base != nullptr ? first_name(*base) : std::get<ast::Named>(place.node).name;
}

}  // namespace

class Survey::Watcher final : public Translator {
 public:
  explicit Watcher(Survey& survey) : survey_(survey) {}

 private:
  Body& body() { return survey_.bodies_[frame().routine->routine]; }

  const VariableEntry& variable(const Name& name, const SymbolTable& st) override {
    const VariableEntry& entry = Translator::variable(name, st);
    survey_.names_.emplace(&name, &entry);
    survey_.users_.emplace(&name, frame().routine->routine);
    if (entry.level < frame().level) body().reads.insert(&entry);
    return entry;
  }

  const TypeEntry& vt(const ast::Place& place, const SymbolTable& st) override {
    return *(survey_.places_[&place] = &Translator::vt(place, st));
  }

  const TypeEntry& et(const ast::Expr& expr, const SymbolTable& st) override {
    const TypeEntry& type = Translator::et(expr, st);
    const auto* literal = std::get_if<ast::Literal>(&expr.node);
    const Name* name = ast::bare_name(expr);
    const ast::Constant* constant = literal != nullptr ? &literal->value
                                    : name != nullptr  ? std::get_if<ast::Constant>(&st(*name))
                                                       : nullptr;
    const auto* whole = constant != nullptr ? std::get_if<std::int64_t>(constant) : nullptr;
    survey_.values_.emplace(
        &expr, Value{type.is(ast::BaseType::integer), whole != nullptr ? std::optional(*whole) : std::nullopt,
                     frame().routine->routine});
    return type;
  }

  const RoutineEntry& call(const ast::Call& call, const SymbolTable& st) override {
    const RoutineEntry& callee = Translator::call(call, st);
    survey_.callees_.emplace(&call, callee.routine);
    body().callees.insert(callee.routine);
    return callee;
  }

  Address variable_size(const TypeEntry& type, Storage storage) override {
    owners_.push_back(frame().routine->routine);
    return Translator::variable_size(type, storage);
  }

  void store_arguments(Address cells) override { body().level = frame().level, Translator::store_arguments(cells); }

  void enter_block(const std::vector<const VariableEntry*>& variables) override {
    survey_.of_blocks_.insert(variables.begin(), variables.end());
  }

  friend Survey;
  Survey& survey_;
  std::vector<const ast::Routine*> owners_;  ///< of each variable, in their order
};

Survey::Survey(const ast::Program& program, Options options) {
  Watcher watcher(*this);
  plain_ = watcher.trans(program, options);
  for (std::size_t i = program.header.size(); i < watcher.owners_.size(); ++i)
    bodies_[watcher.owners_[i]].variables.push_back(&plain_.symbols.variables[i]);
  note_writes(program);
  close_over_calls();
}

void Survey::note_writes(const ast::Program& program) {
  const auto writes = [&](const ast::Place& place) {
    const VariableEntry* variable = holder(place);
    Body& user = bodies_.at(users_.at(&first_name(place)));
    if (variable != nullptr && variable->level < user.level) user.writes.insert(variable);
    return variable;
  };
  ast::walk(
      program, [&](const ast::Assign& assign) { writes(assign.target); },
      [&](const ast::OneOf<ast::New, ast::Dispose> auto& command) { writes(command.pointer); },
      [&](const ast::Get& get) {
        for (const ast::Place& target : get.targets) writes(target);
      },
      [&](const ast::Call& call) {
        for (const ast::Place* argument : var_arguments(call)) passed_.insert(writes(*argument));
      });
}

void Survey::close_over_calls() {
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (auto& [routine, caller] : bodies_) {
      const std::size_t before = caller.reads.size() + caller.writes.size() + caller.callees.size();
      for (const ast::Routine* each : std::set(caller.callees)) {
        if (each == routine) continue;
        const Body& callee = body(each);
        caller.callees.insert(callee.callees.begin(), callee.callees.end());
        for (const auto part : {&Body::reads, &Body::writes}) {
          for (const VariableEntry* variable : callee.*part) {
            if (variable->level < caller.level) (caller.*part).insert(variable);
          }
        }
      }
      has_grown = has_grown || before != caller.reads.size() + caller.writes.size() + caller.callees.size();
    }
  }
}

const VariableEntry* Survey::root(const ast::Place& place) const {
  const auto found = names_.find(&first_name(place));
  return found != names_.end() ? found->second : nullptr;
}

const VariableEntry* Survey::holder(const ast::Place& place) const {
  for (const ast::Place* part = &place; part != nullptr; part = ast::base_of(*part)) {
    if (is<ast::Pointee>(part->node)) return nullptr;
  }
  return root(place);
}

const VariableEntry* Survey::scalar(const ast::Place& place) const {
  const VariableEntry* variable = is<ast::Named>(place.node) ? root(place) : nullptr;
  if (variable == nullptr || variable->storage == Storage::reference) return nullptr;
  return is<ast::BaseType>(variable->type->shape) || is<PointerEntry>(variable->type->shape) ? variable : nullptr;
}

const Survey::Value* Survey::value(const ast::Expr& expr) const {
  const auto found = values_.find(&expr);
  return found != values_.end() ? &found->second : nullptr;
}

std::vector<const ast::Place*> Survey::var_arguments(const ast::Call& call) const {
  std::vector<const ast::Place*> places;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee(call).parameters[i].passing == ast::Passing::by_reference)
      places.push_back(&std::get<ast::Read>(call.arguments[i].node).place);
  }
  return places;
}

}  // namespace epl::am
