#include "props/guidance/guide.h"

#include "props/commutation.h"

namespace epl::props {

Guide::Guide(const Language& language, const Setting& setting)
    : language_(language),
      true_translator_{setting.target, {.booleans = setting.options.booleans, .collector = setting.options.collector}} {
}

ast::Program Guide::next(std::uint64_t seed, int size) {
  constexpr std::size_t unguided_start = 16;
  constexpr std::size_t percent_bred = 60;
  Random random(seed);
  std::optional<std::size_t> parent;
  if (swarms_.size() >= unguided_start && random.percent(percent_bred))
    parent = (random.percent(70) ? templates_ : behaviour_).rare(random);
  const Features allowed = usable(language_.features);
  swarms_.push_back(parent ? swarms_[*parent].offspring(allowed, random)
                           : Swarm(allowed, GeneratorKind::guided, random));

  ast::Program program = generate(language_, random.next(), size, swarms_.back());
  const Coverage covered =
      coverage_of(program, true_translator_, sample_inputs(program, language_.ints, random.next(), 1).front());
  templates_.add(covered.templates, swarms_.size() - 1);
  behaviour_.add(covered.behaviour, swarms_.size() - 1);
  return program;
}

void Guide::Census::add(const std::vector<Point>& points, std::size_t swarm) {
  for (const Point point : points) {
    const auto [place, is_new] = places_.emplace(point, entries_.size());
    if (is_new) entries_.push_back({0, swarm});
    entries_[place->second] = {entries_[place->second].programs + 1, swarm};
  }
}

std::optional<std::size_t> Guide::Census::rare(Random& random) const {
  constexpr int draws = 8;
  if (entries_.empty()) return std::nullopt;
  const Entry* rarest = &random.pick(entries_);
  for (int drawn = 1; drawn < draws; ++drawn) {
    const Entry& rival = random.pick(entries_);
    if (rival.programs < rarest->programs) rarest = &rival;
  }
  return rarest->last_swarm;
}

}  // namespace epl::props
