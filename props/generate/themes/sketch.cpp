#include "props/generate/themes/sketch.h"

#include "support/text.h"
#include "syntax/reader.h"

namespace epl::props::themes {

Text fill(std::string_view pattern, std::initializer_list<Piece> pieces) {
  Text text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] == '$') {
      text += std::data(pieces)[pattern[++i] - '1'].text;
    } else {
      text += pattern[i];
    }
  }
  return text;
}

Sketch::Sketch(const Language& language, std::uint64_t seed, std::uint64_t how_often, std::int64_t how_far)
    : random(seed),
      ints(language.ints),
      turn(how_often),
      extent(how_far),
      features_(usable(language.features)),
      has_header_(uses({Feature::header}, has(Feature::no_header) ? 60 : 100)),
      puts_(uses({Feature::put}, has_header_ ? 50 : 100)),
      takes_values_(has_header_ && random.percent(70)) {}

Text Sketch::input(std::int64_t value) {
  values_.push_back(value);
  return header_.emplace_back(fresh('x'));
}

Text Sketch::variable(const Text& type) {
  Text name = fresh('v');
  globals.variable(name, type);
  return name;
}

Text Sketch::holding(std::int64_t value) {
  if (takes_values_) return input(value);
  Text name = variable();
  first_values_ += fill("$1 := $2; ", {name, value});
  return name;
}

Text Sketch::key(std::int64_t cases) {
  if (!has_header_) return holding(static_cast<std::int64_t>(turn) % cases);
  key_ = {header_.size(), cases};
  return input(0);
}

Text Sketch::procedure(const Text& block) {
  const Text name = fresh('P');
  globals.routine("proc " + name, block);
  return name + "(); ";
}

Text Sketch::for_each(std::int64_t first, std::int64_t last, const std::function<Text(const Text&)>& body) {
  const Text counter = variable();
  return fill("$1 := $2; while $1 <= $3 do $4 $1 := $1 + 1; end; ", {counter, first, last, body(counter)});
}

Text Sketch::show(const Text& value, const Text& type) {
  if (puts_) return fill("put $1, newline; ", {value});
  if (!has_header_) return fill("$1 := $2; ", {variable(type), value});
  return fill("$1 := $2; ", {type == "int" ? input(0) : variable(type), value});
}

Text Sketch::tally(const Piece& value) {
  if (puts_) return show(value.text);
  if (sum_.empty()) sum_ = has_header_ ? input(0) : variable();
  // With equal weights, two values could change places unseen.
  const std::size_t weight = 1 + tallies_++ % (ints.max > 32'767 ? 3 : 2);
  return fill(weight == 1 ? "$1 := $1 + ($2); " : "$1 := $1 + $3 * ($2); ", {sum_, value, weight});
}

Trial Sketch::finished(const Text& commands) const {
  const Text header = has_header_ ? "in/out " + (header_.empty() ? "x0" : join(header_, ", ")) + "; " : "";
  Trial trial{syntax::parse(header + globals.text() + first_values_ + commands + " end.").program, {}};
  Input given{values_, ""};
  given.values.resize(trial.program.header.size());
  trial.inputs.push_back(given);
  for (std::int64_t each = 1; key_ && each < key_->second; ++each) {
    given.values[key_->first] = each;
    trial.inputs.push_back(given);
  }
  return trial;
}

}  // namespace epl::props::themes
