// The idioms and policies of fitting. Each program takes some and leaves the rest (swarm testing, Groce et al., 2012),
// so it goes far in a few directions.
#pragma once

#include <string_view>

#include "props/generate/fit/idioms/site.h"

namespace epl::props::fitting {

/// When a choice does its work, in this order.
enum class Stage : std::uint8_t {
  tree,      ///< on the generated commands
  anywhere,  ///< an idiom, in any routine
  in_main,   ///< an idiom that declares routines
  all_set,   ///< once each variable has a first value
  defined,   ///< once the program has been repaired, so that its runs tell something
  finished,  ///< after the last repair
};

using Pass = void (*)(Workshop&);
using Idiom = void (*)(Site&);

struct Choice {
  std::string_view name;
  std::size_t percent;  ///< of the programs that take it
  Stage stage;
  std::variant<Pass, Idiom> work;
  forms::Constructs needs{};
  forms::Constructs needs_one_of{};
};

const std::vector<Choice>& all_choices();

/// The choices of one program.
/// It comes first among the idioms, and every dialect has it.
inline constexpr std::uint64_t many_operators_idiom = 0;

class ChoiceSet {
 public:
  ChoiceSet(Workshop& shop, std::optional<std::uint64_t> focus);

  /// Carries out the policies of that stage. False if there are none.
  bool apply(Stage stage);
  /// Writes up to `count` idioms into the program, as far as their weight stays within `room`, and at least one.
  void write_idioms(std::size_t count, std::size_t room);

  /// Those that have done their work.
  [[nodiscard]] const std::vector<std::string_view>& used() const { return used_; }

 private:
  void note(const Choice& choice);

  Workshop& shop_;
  std::vector<const Choice*> policies_;
  std::vector<const Choice*> idioms_;
  std::vector<std::string_view> used_;
};

}  // namespace epl::props::fitting
