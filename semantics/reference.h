// The reference: what an EPL program means. Every translation is judged against it, so semantics/ shares no code with
// the translators or the machines: a mistake in shared code would be made on both sides, and never be seen.
//
// It is an interpreter of the tree. meaning.h has its equations, and domains.h the things that they speak of.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "semantics/observable.h"
#include "semantics/state.h"
#include "semantics/watcher.h"
#include "support/ending.h"
#include "syntax/language.h"

namespace epl::semantics {

inline constexpr std::uint64_t default_fuel = 30'000'000;
/// Fuel counts commands, and one command may be very long. So unless the user has set the fuel, a run also ends once it
/// has evaluated this many nodes for each step of fuel. See `Settings::work`.
inline constexpr std::uint64_t work_per_step = 20;
inline constexpr std::uint64_t default_locations = 5'000'000;
inline constexpr std::size_t call_depth_limit = 200'000;

/// Sees the state at each boundary between commands, and at the end.
class Observer {
 public:
  virtual ~Observer() = default;
  /// False abandons the run.
  virtual bool at(ast::Boundary boundary, const State& state) = 0;
  /// Not called for an abandoned run.
  virtual void ended(const Ending& ending, const State& state) = 0;
};

struct Settings {
  Booleans booleans = Booleans::strict;
  IntRange ints{};
  /// Each command takes one step, and so does each location that is made.
  std::uint64_t fuel = default_fuel;
  std::uint64_t locations = default_locations;
  Choice choice = Choice::last_freed;
  bool keep_values = true;  ///< fills `Run::values`

  Observer* observer = nullptr;
  /// Each node of the tree that gets a meaning takes one, and so does each byte that is written.
  std::optional<std::uint64_t> work{};

  Division division{};
  FirstValues first_values = FirstValues::zero;

  Watcher* watcher = nullptr;
};

/// The settings under which a program means what it means in the language.
inline Settings settings_for(const Language& language, Booleans booleans) {
  return {.booleans = booleans,
          .ints = language.ints,
          .division = language.division,
          .first_values = language.first_values};
}

struct Run {
  std::optional<Ending> ending;  ///< none if the observer abandoned the run
  std::string output;
  /// After a normal end: the `in/out` variables or, without a header, the outermost ones.
  /// A language whose variables start undefined has no final values: its programs put what is to be seen.
  std::vector<NamedValue> values;
  std::uint64_t steps = 0;
  Features executed;
  std::optional<Position> last_command{};
};

/// The program must meet the context conditions, with one input for each `in/out` variable.
Run run(const ast::Program& program, std::span<const std::int64_t> inputs, std::string_view standard_input,
        const Settings& settings);

}  // namespace epl::semantics
