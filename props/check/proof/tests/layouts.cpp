#include "props/check/proof/tests/layouts.h"

#include <algorithm>
#include <span>

#include "syntax/walk.h"

namespace epl::props {
namespace {

template <class Item>
void shuffle_with(Random& random, std::span<Item> items) {
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

class Rearranger {
 public:
  explicit Rearranger(Random& random) : random_(random) {}

  void block(ast::Block& block) {
    std::vector<ast::Variables> groups;
    std::vector<ast::Declaration> others;
    for (ast::Declaration& each : block.declarations) {
      is<ast::Variables>(each.node) ? void(groups.push_back(std::get<ast::Variables>(std::move(each.node))))
                                    : void(others.push_back(std::move(each)));
    }
    mix(groups);
    for (ast::Variables& group : groups) others.push_back({std::move(group)});
    block.declarations = std::move(others);
  }

  void mix(std::vector<ast::Variables>& groups) {
    for (ast::Variables& group : groups) shuffle_with(random_, std::span(group.names));
    for (std::size_t spare = random_.below(3); spare > 0; --spare)
      groups.push_back({{{Name("spare" + std::to_string(++spares_))}}, ast::TypeExpr{ast::BaseType::integer}});
    shuffle_with(random_, std::span(groups));
  }

 private:
  Random& random_;
  int spares_ = 0;
};

bool names_offset(const am::Instruction& each) {
  return each.op == am::Op::load_local || each.op == am::Op::store_local || each.op == am::Op::addr;
}

/// Jumps to the place come to what is inserted.
void insert_before(am::CodeAddress place, const std::vector<am::Instruction>& added, am::Code& code) {
  for (am::Instruction& each : code.instructions) {
    const bool jumps = each.op == am::Op::jmp || each.op == am::Op::jfalse || each.op == am::Op::call;
    if (jumps && each.operands[0] > place) each.operands[0] += std::ssize(added);
  }
  code.instructions.insert(code.instructions.begin() + (place - 1), added.begin(), added.end());
}

template <class Wanted>
std::vector<am::CodeAddress> places_of(const am::Code& code, Wanted is_wanted) {
  std::vector<am::CodeAddress> places;
  for (am::CodeAddress pc = 1; code.holds(pc); ++pc) {
    if (is_wanted(code.at(pc))) places.push_back(pc);
  }
  return places;
}

}  // namespace

ast::Program rearranged(ast::Program program, Random& random) {
  Rearranger rearranger(random);
  const bool has_header = !program.header.empty();
  ast::walk(
      program,
      [&](ast::Block& block) {
        if (has_header || &block != &program.block) rearranger.block(block);
      },
      [&](ast::RecordOf& record) {
        if (!has_header) return;
        rearranger.mix(record.fields);
        if (!record.variant_part) return;
        for (ast::Variant& variant : record.variant_part->variants) rearranger.mix(variant.fields);
      });
  return program;
}

am::Code with_wrong_layout(am::Code code, Random& random) {
  const std::vector<am::CodeAddress> offsets = places_of(code, names_offset);
  const std::vector<am::CodeAddress> sizes = places_of(code, [](const am::Instruction& each) {
    return each.op == am::Op::call || each.op == am::Op::clear || each.op == am::Op::settag ||
           each.op == am::Op::statics;
  });
  if (!sizes.empty() && random.percent(12)) {
    am::Instruction& sized = code.at(random.pick(sizes));
    std::int64_t& cells = sized.operands.at(sized.op == am::Op::call ? 2 : 0);
    cells = std::max<std::int64_t>(0, cells + random.one_of<std::int64_t>({-2, -1, 1}));
    return code;
  }
  // Static addresses, positions of fields and strides are all literals.
  const bool in_frames = !offsets.empty() && random.percent(70);
  const std::vector<am::CodeAddress> places = in_frames ? offsets : places_of(code, [](const am::Instruction& each) {
    return each.op == am::Op::lit && am::is_int(each.literal) && am::int_of(each.literal) >= 0 &&
           am::int_of(each.literal) < 32;
  });
  if (places.empty()) return code;
  const auto number_at = [&](am::CodeAddress pc) {
    return in_frames ? code.at(pc).operands[1] : am::int_of(code.at(pc).literal);
  };
  const am::CodeAddress chosen = random.pick(places);
  const am::Instruction model = code.at(chosen);
  const std::int64_t from = number_at(chosen);
  const std::int64_t to =
      random.percent(60) ? number_at(random.pick(places)) : from + random.one_of<std::int64_t>({-1, 1, 2});
  const bool swaps = random.percent(30);
  const am::CodeAddress first = random.percent(swaps ? 0 : 60) ? 1 : chosen;
  for (const am::CodeAddress pc : places) {
    const std::int64_t old = number_at(pc);
    if (pc < first || code.at(pc).operands[0] != model.operands[0] || (old != from && !(swaps && old == to))) continue;
    const std::int64_t other = old == from ? to : from;
    in_frames ? void(code.at(pc).operands[1] = other) : void(code.at(pc).literal = other);
  }
  return code;
}

// A product is never marked.
am::Code with_hidden_pointer(am::Code code, Random& random) {
  const std::vector<am::CodeAddress> places = places_of(code, [](const am::Instruction& each) {
    return each.op == am::Op::allocate || each.op == am::Op::cnil || each.op == am::Op::load ||
           each.op == am::Op::load_local;
  });
  if (!places.empty()) insert_before(random.pick(places) + 1, {{am::Op::lit, {}, 1}, {am::Op::mult}}, code);
  return code;
}

}  // namespace epl::props
