#include "syntax/export/reporting.h"

#include <algorithm>
#include <unordered_set>

#include "support/match.h"
#include "syntax/build.h"
#include "syntax/queries.h"
#include "syntax/rewrite.h"

namespace epl::syntax {
namespace {

using namespace ast;

/// Makes the commands that put a variable, with as little of the language as it can.
class Reporter {
 public:
  Reporter(Program program, IntRange ints) : ints_(ints), fresh_(program) {}

  Name fresh(std::string_view wanted) { return fresh_(wanted); }
  [[nodiscard]] const std::vector<Name>& counters() const { return counters_; }

  void report(Commands& out, const Place& place, const Type& type, std::uint64_t copies = 1) {
    const auto as_number = [&](Expr test) {
      out.push_back({If{std::move(test), {put_line(number(1))}, {put_line(number(0))}}});
    };
    if (type.is_number()) return out.push_back(put_line(read(place)));
    if (type.is_pointer()) return as_number(binary(read(place), BinaryOp::not_equal, Expr{Nil{}}));
    if (type.is_scalar()) return as_number(read(place));
    if (const auto* array = std::get_if<ArrayType>(&type.shape)) return elements(out, place, *array, copies);
    const auto& record = std::get<RecordType>(type.shape);
    for (const FieldType& part : record.fields) {
      Commands own;
      report(part.variant ? own : out, field(place, part.name), *part.type, copies);
      if (!part.variant) continue;
      const Expr tag = read(field(place, record.fields[*record.tag].name));
      out.push_back({If{binary(tag, BinaryOp::equal, number(static_cast<std::int64_t>(*part.variant))), own}});
    }
  }

 private:
  void elements(Commands& out, const Place& place, const ArrayType& array, std::uint64_t copies) {
    constexpr std::uint64_t most_unrolled = 32;
    const auto [lower, upper] = *array.bounds;
    const std::uint64_t last = static_cast<std::uint64_t>(upper) - static_cast<std::uint64_t>(lower);
    if (last < most_unrolled / copies) {
      for (std::uint64_t i = 0; i <= last; ++i)
        report(out, element(place, number(lower + static_cast<std::int64_t>(i))), *array.element, copies * (last + 1));
      return;
    }
    const Name counter = counters_.emplace_back(fresh("i"));
    Commands round;
    report(round, element(place, read(counter)), *array.element, copies);
    // The counter may not step beyond the largest int.
    const bool steps_first = upper == ints_.max && lower > ints_.min;
    round.insert(steps_first ? round.begin() : round.end(),
                 assign(named(counter), binary(read(counter), BinaryOp::add, number(1))));
    out.push_back(assign(named(counter), number(steps_first ? lower - 1 : lower)));
    const BinaryOp goes_on = steps_first ? BinaryOp::less : BinaryOp::less_equal;
    out.push_back({While{binary(read(counter), goes_on, number(upper)), std::move(round)}});
  }

  IntRange ints_;
  FreshNames fresh_;
  std::vector<Name> counters_;
};

bool declares(const Block& block, const Name& name) {
  bool found = false;
  for (const Declaration& declaration : block.declarations) {
    const auto note = [&](const Identifier& id) { found = found || id.name == name; };
    match(
        declaration.node, [&](const Variables& group) { std::ranges::for_each(group.names, note); },
        [&](const auto& single) { note(single.id); });
    for (const VariantLabel& label : labels_in(declaration)) note(*label.id);
  }
  return found;
}

}  // namespace

std::vector<const VariableInfo*> variables_of(const Block& block, const Analysis& analysis) {
  std::unordered_set<const Identifier*> declared;
  for (const Declaration& declaration : block.declarations) {
    if (const auto* group = std::get_if<Variables>(&declaration.node)) {
      for (const Identifier& id : group->names) declared.insert(&id);
    }
  }
  std::vector<const VariableInfo*> variables;
  for (const VariableInfo& each : analysis.variables) {
    if (declared.contains(each.id)) variables.push_back(&each);
  }
  return variables;
}

bool uses_put(const Program& program) { return written_features(program).has(Feature::put); }

Program self_reporting(const Program& program, IntRange ints) {
  const Analysis analysis = analyse(program, ints);
  Program rewritten{{}, program.block};
  Reporter reporter(program, ints);
  Commands& commands = rewritten.block.commands;
  if (uses_put(program)) commands.push_back({Put{{Newline{}}}});
  Get inputs;
  for (const VariableInfo& each : analysis.variables) {
    if (each.owner != nullptr) continue;
    // An `in/out` variable that the main block hides is never used, and keeps its value.
    const Name name = declares(program.block, each.id->name) ? reporter.fresh(each.id->name.text()) : each.id->name;
    declare_int(rewritten.block, name);
    inputs.targets.push_back(named(name));
    reporter.report(commands, named(name), *each.type);
  }
  if (!program.header.empty()) {
    commands.insert(commands.begin(), {std::move(inputs)});
    return rewritten;
  }
  for (const VariableInfo* each : variables_of(program.block, analysis))
    reporter.report(commands, named(each->id->name), *each->type);
  for (const Name& counter : reporter.counters()) declare_int(rewritten.block, counter);
  return rewritten;
}

}  // namespace epl::syntax
