#include "props/targets/register_stages.h"

#include <fmt/core.h>

#include "support/match.h"

namespace epl::props {

RegisterProgram::RegisterProgram(const ast::Program& source, reg::Design chosen, reg::Options own_options)
    : program(source),
      design(chosen),
      options(own_options),
      dictionary(std::make_shared<reg::Dictionary>(source)),
      virtual_code(std::make_shared<StageCode>(design.translate(source, *dictionary, options))) {
  NodeMap<ast::Commands, std::vector<std::size_t>> by_list;
  for (std::size_t i = 0; i < numbered.stops.size(); ++i) {
    numbered.stops[i].position = static_cast<CodePosition>(i);
    const ast::Commands& list = *numbered.stops[i].boundary.commands;
    std::vector<std::size_t>& own = by_list.add(&list, {});
    own.reserve(list.size() + 1);
    own.push_back(i);
  }
  numbers = std::make_shared<decltype(by_list)>(std::move(by_list));
}

// The stops come in the same order under all options.
RegisterProgram::RegisterProgram(const RegisterProgram& first, reg::Options tight)
    : program(first.program),
      design(first.design),
      options(tight),
      dictionary(first.dictionary),
      virtual_code(tight.off == first.options.off
                       ? first.virtual_code
                       : std::make_shared<StageCode>(design.translate(program, *dictionary, options))),
      virtual_code_has_agreed(virtual_code == first.virtual_code),
      numbered{first.numbered.stops, allocated->translated.map.owners},
      numbers(first.numbers) {}

std::shared_ptr<const StageCode> RegisterProgram::allocate() const {
  if (registers_used <= options.registers) return virtual_code;
  return std::make_shared<StageCode>(design.allocate(virtual_code->translated, options.registers));
}

RegisterExecution::Follower::Follower(const StageCode& followed, std::string_view name, const Input& input)
    : code(followed), stage(name), machine(followed.translated.code, input.values) {
  machine.state().keep_log();
}

RegisterExecution::RegisterExecution(const RegisterProgram& program, const Input& input, Options options)
    : program_(program), options_(std::move(options)), mc_(program.design.mc()), retrieve_(*program.dictionary) {
  mc_->start(program.program, *program.dictionary, program.options, input.values);
  const bool spills = program.allocated != program.virtual_code;
  followers_.reserve(2);
  if (!spills || !program.virtual_code_has_agreed)
    followers_.emplace_back(*program.virtual_code, "stage two (the code against MC)", input);
  if (spills)
    followers_.emplace_back(*program.allocated, "register allocation (the code after it against that before)", input);
}

Execution::Progress RegisterExecution::advance() {
  const std::optional<ast::Boundary> boundary = mc_->advance();
  const auto stop = boundary ? std::optional(program_.numbers->at(boundary->commands)[boundary->index]) : std::nullopt;
  for (Follower& follower : followers_) follow(follower, stop);
  if (stop) {
    position_ = static_cast<CodePosition>(*stop);
    return AtStop{};
  }
  // At a boundary or a normal end, stage one is judged first. After an error no state is retrieved.
  const Ending& ending = *mc_->state().ending();
  if (std::optional<Mismatch> mismatch = is<ErrorKind>(ending) ? later_stages() : std::nullopt) return *mismatch;
  return ending;
}

// Of the stops at one position, only the last is followed by an instruction before the next boundary.
void RegisterExecution::follow(Follower& follower, std::optional<std::size_t> stop) {
  if (follower.must_run || !stop)
    follower.paused = follower.machine.run(100 * follower.code.breakpoints.size(), follower.code.breakpoints);
  const std::vector<CodeMap::Stop>& stops = follower.code.translated.map.stops;
  follower.must_run = !stop || *stop + 1 == stops.size() || stops[*stop + 1].position != stops[*stop].position;
}

std::optional<Mismatch> RegisterExecution::retrieve(const semantics::State& state) {
  if (std::optional<Mismatch> mismatch = retrieve_.retr(state, mc_->state())) return mismatch;
  return later_stages();
}

std::optional<Mismatch> RegisterExecution::later_stages() {
  const reg::State* leader = &mc_->state();
  for (const Follower& follower : followers_) {
    if (std::optional<Mismatch> mismatch = compare(*leader, follower)) {
      stage_ = follower.stage;
      return mismatch;
    }
    leader = &follower.machine.state();
  }
  mc_->state().clear_log();
  for (Follower& follower : followers_) follower.machine.state().clear_log();
  return std::nullopt;
}

// Fig. 2 asks for the same store and the same PTR. No register is live at a boundary.
std::optional<Mismatch> RegisterExecution::compare(const reg::State& leader, const Follower& follower) const {
  const reg::State& own = follower.machine.state();
  const CodePosition wanted =
      leader.ending() ? 0 : follower.code.translated.map.stops[static_cast<std::size_t>(position_)].position;
  const bool is_in_step = own.ending() || leader.ending() ? own.ending() == leader.ending()
                                                          : follower.paused && follower.machine.pc() == wanted;
  if (!is_in_step) [[unlikely]] {
    const auto goes_on = [](CodePosition at) { return fmt::format("goes on at instruction {}", at); };
    return Mismatch{Mismatch::Kind::control, "what happens next",
                    leader.ending() ? describe(*leader.ending()) : goes_on(wanted),
                    own.ending()      ? describe(*own.ending())
                    : follower.paused ? goes_on(follower.machine.pc())
                                      : "diverges"};
  }
  if (own.ending() && is<ErrorKind>(*own.ending())) return std::nullopt;
  if (own.ptr() != leader.ptr())
    return Mismatch{Mismatch::Kind::layout, "PTR", std::to_string(leader.ptr()), std::to_string(own.ptr())};
  for (const reg::State* writer : {&leader, &own}) {
    for (const auto& [address, width] : writer->log()) {
      if (own.value(address, width) == leader.value(address, width)) continue;
      return Mismatch{Mismatch::Kind::value, retrieve_.name_at(address), std::to_string(leader.value(address, width)),
                      std::to_string(own.value(address, width))};
    }
  }
  return std::nullopt;
}

Activity RegisterExecution::activity() const {
  const reg::Machine& machine = followers_.back().machine;
  return {machine.executed().to_ullong(), machine.steps(), {{"spills", machine.state().spills()}}};
}

// The fewest registers; and one too few, with some optimisations off.
std::vector<Options> RegisterExecution::tighter_options() const {
  if (options_.registers) return {};
  std::vector<Options> tighter(2, options_);
  tighter[0].registers = reg::least_registers;
  tighter[1].registers = std::max(reg::least_registers + 1, program_.registers_used) - 1;
  if (!options_.unoptimised.empty()) return tighter;
  const std::bitset<reg::optimisation_names.size()> off = program_.virtual_code->translated.code.size();
  for (std::size_t i = 0; i < off.size(); ++i) {
    if (off[i]) tighter[1].unoptimised.emplace_back(reg::optimisation_names.at(i));
  }
  return tighter;
}

}  // namespace epl::props
