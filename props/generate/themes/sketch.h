// The kit with which a theme writes its program. It writes EPL as text, as that is the shortest way to say it.
#pragma once

#include <functional>
#include <string>

#include "props/check/subject.h"
#include "support/random.h"

namespace epl::props::themes {

using Text = std::string;

/// A name, a number or more text.
struct Piece {
  // NOLINTBEGIN(google-explicit-constructor)
  Piece(Text given) : text(std::move(given)) {}
  Piece(const char* given) : text(given) {}
  Piece(std::integral auto number) : text(std::to_string(number)) {}
  // NOLINTEND(google-explicit-constructor)
  Text text;
};

/// Puts the pieces for `$1` to `$9`. C++ evaluates a list in braces from left to right, so each piece may draw random
/// numbers, and a seed still gives one program everywhere.
Text fill(std::string_view pattern, std::initializer_list<Piece> pieces);

/// What one block declares, in the order that the lectures ask for.
class Declarations {
 public:
  void constant(const Text& name, const Piece& value) { constants_ += fill("const $1 = $2; ", {name, value}); }
  void type(const Text& name, const Text& meaning) { types_ += fill("type $1 = $2; ", {name, meaning}); }
  void variable(const Text& name, const Text& type = "int") { variables_ += fill("var $1: $2; ", {name, type}); }
  /// `heading` is as in `proc p(x: int)`.
  void routine(const Text& heading, const Text& block) { routines_ += fill("$1; $2 end; ", {heading, block}); }
  [[nodiscard]] Text text() const { return constants_ + types_ + variables_ + routines_; }

 private:
  Text constants_;
  Text types_;
  Text variables_;
  Text routines_;
};

/// Commands are passed around as text, each with its `;`.
class Sketch {
 public:
  Sketch(const Language& language, std::uint64_t seed, std::uint64_t how_often, std::int64_t how_far);

  Random random;
  const IntRange ints;
  /// How often this theme has had its turn before. A theme that has a list to get through goes by this.
  const std::uint64_t turn;
  /// How many it is to make of what it counts. It draws its style first, so that this changes nothing but the count.
  const std::int64_t extent;
  Declarations globals;

  [[nodiscard]] bool has(Feature feature) const { return features_.has(feature); }
  /// So often in a hundred, if the language has the features.
  bool uses(Features features, std::size_t percent) { return random.percent(percent) && features.within(features_); }
  Text one_of(const std::vector<Text>& texts) { return random.pick(texts); }

  Text fresh(char letter) { return letter + std::to_string(++names_); }
  /// A new global variable.
  Text variable(const Text& type = "int");
  /// A new int variable that starts with this value. Where it can, that is an input, which no translator can foresee.
  Text holding(std::int64_t value);
  /// A variable that is each of 0..cases-1 in one run, or one of them if the program takes no input.
  Text key(std::int64_t cases);
  /// A new procedure with these commands, and its call.
  Text procedure(const Text& block);
  /// Runs the body with its counter at each of first..last.
  Text for_each(std::int64_t first, std::int64_t last, const std::function<Text(const Text& counter)>& body);

  /// Makes a value part of the result. It may be of any size, but only the last execution is sure to count.
  Text show(const Text& value, const Text& type = "int");
  /// The same for a small int, each time that it is executed.
  Text tally(const Piece& value);
  /// Tallies a number of its own, so that the result tells whether the run has come here.
  Text mark() { return tally(1 + marks_++ * 7 % 19); }
  Text tally_whether(const Text& condition) { return fill("if $1 then $2 else $3 end; ", {condition, mark(), mark()}); }

  /// Throws InputError if the text is no program.
  [[nodiscard]] Trial finished(const Text& commands) const;

 private:
  Text input(std::int64_t value);

  Features features_;
  bool has_header_;
  bool puts_;
  bool takes_values_;
  std::size_t names_ = 0;
  std::size_t marks_ = 0;
  std::size_t tallies_ = 0;
  std::vector<Text> header_;
  std::vector<std::int64_t> values_;                         ///< of the header, in the first run
  std::optional<std::pair<std::size_t, std::int64_t>> key_;  ///< its place in the header, and its cases
  Text first_values_;
  Text sum_;
};

}  // namespace epl::props::themes
