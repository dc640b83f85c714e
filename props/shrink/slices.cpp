#include "props/shrink/slices.h"

#include <unordered_map>
#include <unordered_set>

#include "props/shrink/edits.h"
#include "syntax/build.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

using CommandSet = std::unordered_set<const ast::Command*>;

/// A dynamic slice, after Korel and Laski: a command needs all that any of its executions has needed.
class Dependences final : public semantics::Watcher {
 public:
  explicit Dependences(const FirstWrong& wrong) : wrong_(wrong) {}

  // A command needs the one that has led to it: its `if`, its loop, or the call of its routine.
  void enter(const ast::Command& command, const semantics::State& /*state*/) override {
    CommandSet& needs = needs_[&command];
    if (!open_.empty()) needs.insert(open_.back());
    if (is<ast::Get>(command.node)) needs.insert(std::exchange(last_get_, &command));
    const bool leaves_a_loop = is<ast::Exit>(command.node);
    if (leaves_a_loop || is<ast::Return>(command.node) || is<ast::GiveResult>(command.node))
      note_jump(command, leaves_a_loop);
    open_.push_back(&command);
  }

  void leave(const ast::Command& command, const semantics::State& state) override {
    const auto* output = std::get_if<WrongOutput>(&wrong_);
    if (output != nullptr && culprit_ == nullptr && state.output.size() > output->byte) culprit_ = &command;
    for (; !written_.empty() && written_.back().second == open_.size(); written_.pop_back())
      writers_[written_.back().first] = &command;
    open_.pop_back();
  }

  void enter(const ast::Expr& expr, const semantics::State& /*state*/) override {
    if (is<ast::Call>(expr.node)) callers_.push_back(open_.size());
  }
  void leave(const ast::Expr& expr, semantics::Operand /*value*/, const semantics::State& /*state*/) override {
    if (is<ast::Call>(expr.node)) callers_.pop_back();
  }

  void leave(const ast::Place& place, semantics::Location location, const semantics::State& /*state*/) override {
    if (open_.empty()) return;
    const std::uint64_t key = std::uint64_t{location.id} << 32U | location.generation;
    if (is_target(place, *open_.back())) {
      written_.emplace_back(key, open_.size());
    } else if (const auto writer = writers_.find(key); writer != writers_.end()) {
      needs_[open_.back()].insert(writer->second);
    }
  }

  /// The command that has written the wrong output, or in which the run has stopped. Null if there is none.
  [[nodiscard]] const ast::Command* culprit() const {
    return culprit_ != nullptr || open_.empty() ? culprit_ : open_.back();
  }
  [[nodiscard]] bool has_run(const ast::Command& command) const { return needs_.contains(&command); }

  [[nodiscard]] CommandSet needed_by(const ast::Command& root) const {
    CommandSet found{&root};
    for (std::vector<const ast::Command*> waiting{&root}; !waiting.empty();) {
      const auto entry = needs_.find(waiting.back());
      waiting.pop_back();
      if (entry == needs_.end()) continue;
      for (const ast::Command* each : entry->second) {
        if (found.insert(each).second) waiting.push_back(each);
      }
    }
    return found;
  }

 private:
  static bool is_target(const ast::Place& place, const ast::Command& command) {
    return match(
        command.node, [&](const ast::Assign& assignment) { return &assignment.target == &place; },
        [&](const ast::New& creation) { return &creation.pointer == &place; },
        [&](const ast::Get& get) {
          return std::ranges::any_of(get.targets, [&](const ast::Place& each) { return &each == &place; });
        },
        [](const auto&) { return false; });
  }

  /// The loop or the call that a jump ends needs that jump.
  void note_jump(const ast::Command& jump, bool leaves_a_loop) {
    for (std::size_t depth = open_.size(); depth > 0; --depth) {
      const ast::Command& outer = *open_[depth - 1];
      const bool is_loop = is<ast::While>(outer.node) || is<ast::Repeat>(outer.node);
      const bool calls = is<ast::Call>(outer.node) || (!callers_.empty() && callers_.back() == depth);
      if (!(leaves_a_loop ? is_loop : calls)) continue;
      needs_[&outer].insert(&jump);
      return;
    }
  }

  const FirstWrong& wrong_;
  std::vector<const ast::Command*> open_;
  std::vector<std::size_t> callers_;  ///< how many commands were open at each call of a function
  /// The locations that open commands are about to set, each with the depth of its command.
  std::vector<std::pair<std::uint64_t, std::size_t>> written_;
  std::unordered_map<std::uint64_t, const ast::Command*> writers_;
  std::unordered_map<const ast::Command*, CommandSet> needs_;
  const ast::Command* last_get_ = nullptr;
  const ast::Command* culprit_ = nullptr;
};

/// `V := V` for the final value, which makes that the work of a command. Nothing if it is not in scope at the end.
std::optional<ast::Program> reading_at_its_end(ast::Program program, const std::string& name) try {
  program.block.commands.push_back(syntax::parse("var x; " + name + " := " + name).program.block.commands.front());
  syntax::analyse(program);
  return program;
} catch (const InputError&) {
  return std::nullopt;
}

/// `watched` is the case's program, perhaps with one more command at its end.
Case keeping(const Case& whole, const ast::Program& watched, const std::function<bool(const ast::Command&)>& is_kept) {
  edits::Draft draft(whole, 0);
  const std::vector<const ast::Command*> twins = ast::all<const ast::Command>(watched);
  const std::vector<ast::Command*> commands = ast::all<ast::Command>(draft.program);
  // Inner commands first, as those within one that goes are then gone.
  for (std::size_t i = commands.size(); i-- > 0;) {
    if (!is_kept(*twins[i]) && !is<ast::GiveResult>(twins[i]->node)) *commands[i] = {ast::Skip{}};
  }
  const auto is_skip = [](const ast::Command& command) { return is<ast::Skip>(command.node); };
  ast::remove_commands_if(draft.program.block, is_skip);
  for (ast::If* branch : ast::all<ast::If>(draft.program)) {
    if (std::ranges::all_of(branch->else_part, is_skip)) branch->else_part.clear();
  }
  edits::remove_unused(draft);
  return {std::move(draft.program), std::move(draft.input)};
}

}  // namespace

std::vector<Case> slices_of(const Case& failing, const Failure& failure, const Setting& setting) {
  if (!is_wrong_run(failure.kind)) return {};
  const auto* final_value = std::get_if<WrongFinalValue>(&failure.first_wrong);
  const std::optional<ast::Program> reading =
      final_value != nullptr ? reading_at_its_end(failing.program, final_value->name) : std::nullopt;
  const ast::Program& watched = reading ? *reading : failing.program;
  Dependences dependences(failure.first_wrong);
  semantics::Settings settings = reference_settings(setting.language(), setting.options);
  settings.keep_values = false;
  settings.watcher = &dependences;
  semantics::run(watched, failing.input.values, failing.input.standard_input, settings);

  std::vector<Case> slices;
  if (const ast::Command* root = reading ? &watched.block.commands.back() : dependences.culprit()) {
    const CommandSet needed = dependences.needed_by(*root);
    slices.push_back(keeping(failing, watched, [&](const ast::Command& each) { return needed.contains(&each); }));
  }
  slices.push_back(keeping(failing, watched, [&](const ast::Command& each) { return dependences.has_run(each); }));
  return slices;
}

}  // namespace epl::props
