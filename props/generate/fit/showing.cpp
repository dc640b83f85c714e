#include "props/generate/fit/showing.h"

#include <algorithm>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/scalars.h"
#include "support/text.h"
#include "syntax/queries.h"

namespace epl::props {
namespace {

using namespace ast;

std::vector<Name> outermost_variables(const Program& program) {
  std::vector<Name> names;
  for (const Declaration& declaration : program.block.declarations) {
    const auto* group = std::get_if<Variables>(&declaration.node);
    if (group != nullptr) std::ranges::transform(group->names, std::back_inserter(names), &Identifier::name);
  }
  return names;
}

void show_final_values(Program& program, const std::vector<Name>& observed, const forms::Dialect& dialect,
                       syntax::FreshNames& fresh) {
  const syntax::Analysis analysis = syntax::analyse(program);
  std::vector<Name> counters;
  const fitting::CounterAt counter_at = [&](std::size_t depth) -> std::optional<Name> {
    if (!fitting::can_count(dialect)) return std::nullopt;
    if (depth == counters.size()) counters.push_back(fresh("i"));
    return counters[depth];
  };
  const auto show = [&](const Place& place, const syntax::Type& type) {
    return fitting::shown(read(place), type, dialect);
  };
  Commands shows;
  for (const Name& name : observed) {
    // The main block's own variables are the first that the analysis meets.
    const auto variable = std::ranges::find(analysis.variables, name, [](const auto& each) { return each.id->name; });
    fitting::append_all(shows, fitting::for_scalars(named(name), *variable->type, show, counter_at));
  }
  fitting::append_all(program.block.commands, std::move(shows));
  for (const Name& counter : counters) declare_int(program.block, counter);
}

std::string one_to_a_line(std::string_view words) {
  std::string lines;
  for (const char each : words) {
    const bool is_blank = std::string_view(" \t\n\v\f\r").find(each) != std::string_view::npos;
    if (!is_blank || (!lines.empty() && lines.back() != '\n')) lines += is_blank ? '\n' : each;
  }
  return lines.empty() || lines.back() == '\n' ? lines : lines + '\n';
}

}  // namespace

DialectProgram showing_ints(Program program, std::span<const std::int64_t> header_values,
                            std::string_view standard_input, const forms::Dialect& dialect) {
  const std::vector<Name> header = fitting::drop_header(program);
  const std::vector<Name> observed = header.empty() ? outermost_variables(program) : header;
  std::string words;
  for (std::size_t i = 0; i < header.size(); ++i) {
    // A reader of another language may not take a sign.
    const bool is_read = dialect.has(forms::Construct::input) && header_values[i] >= 0;
    if (is_read) words += std::to_string(header_values[i]) + "\n";
    insert_at(program.block.commands, i,
              is_read ? Command{Get{{named(header[i])}}} : fitting::set(header[i], number(header_values[i])));
  }
  fitting::put_only_ints(program, dialect);
  syntax::FreshNames fresh(program);
  show_final_values(program, observed, dialect, fresh);
  if (!fitting::starts_at_zero(program, dialect)) {
    const auto zero = [](const Place& place, const syntax::Type& type) {
      return Commands{assign(place, fitting::plain_value(type, 0))};
    };
    fitting::set_first_values(program, dialect, {zero, [&] { return fresh("i"); }, [](const Name&) { return false; }});
  }
  if (uses_get(program)) words += one_to_a_line(standard_input);
  return {std::move(program), {std::move(words)}};
}

}  // namespace epl::props
