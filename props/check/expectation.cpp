#include "props/check/expectation.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "support/files.h"
#include "support/text.h"
#include "syntax/export/reporting.h"
#include "syntax/printer.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

using semantics::Observed;

// A scalar takes one cell, and a record's variants lie on top of each other, behind its tag.
std::size_t cells_of(const syntax::Type& type) {
  if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape))
    return static_cast<std::size_t>(array->bounds->upper - array->bounds->lower + 1) * cells_of(*array->element);
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  if (record == nullptr) return 1;
  std::size_t fixed = 0;
  std::vector<std::size_t> variants(record->variants + 1);
  for (const syntax::FieldType& field : record->fields)
    (field.variant ? variants[*field.variant] : fixed) += cells_of(*field.type);
  return fixed + std::ranges::max(variants);
}

/// As a real, since a type that is never made may be larger than any int. What computed bounds add costs steps.
double cells_at_most(const syntax::Type& type) {
  double cells = 1;
  if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape)) {
    const syntax::Bounds bounds = array->bounds.value_or(syntax::Bounds{0, 3});
    cells =
        (static_cast<double>(bounds.upper) - static_cast<double>(bounds.lower) + 1) * cells_at_most(*array->element);
  } else if (const auto* record = std::get_if<syntax::RecordType>(&type.shape)) {
    for (const syntax::FieldType& field : record->fields) cells += cells_at_most(*field.type);
  }
  return cells;
}

void add_scalars(const std::string& name, const Observed& value, const syntax::Type& type, std::size_t cell,
                 std::vector<FinalValue>& scalars) {
  if (const auto* elements = std::get_if<std::vector<Observed>>(&value.value)) {
    const std::int64_t lower = std::get<syntax::ArrayType>(type.shape).bounds->lower;
    const std::size_t stride = cells_of(*type.element());
    for (std::size_t i = 0; i < elements->size(); ++i) {
      add_scalars(fmt::format("{}[{}]", name, lower + static_cast<std::int64_t>(i)), (*elements)[i], *type.element(),
                  cell + i * stride, scalars);
    }
  } else if (const auto* fields = std::get_if<std::vector<semantics::NamedValue>>(&value.value)) {
    const auto& record = std::get<syntax::RecordType>(type.shape);
    for (const semantics::NamedValue& field : *fields) {
      const syntax::Type& part = *record.fields[*record.find(Name(field.name))].type;
      add_scalars(name + "." + field.name, field.value, part, cell, scalars);
      cell += cells_of(part);
    }
  } else {
    scalars.push_back({name, value, cell});
  }
}

/// A bool or a pointer is 0 or 1.
Number as_number(const Observed& scalar) {
  return match(
      scalar.value, [](std::int64_t whole) -> Number { return whole; }, [](double real) -> Number { return real; },
      [](bool truth) -> Number { return std::int64_t{truth ? 1 : 0}; },
      [](semantics::ObservedPointer pointer) -> Number {
        return std::int64_t{pointer == semantics::ObservedPointer::nil ? 0 : 1};
      },
      [](const auto&) -> Number { throw std::logic_error("a final value is no scalar"); });
}

std::string shown(const Number& number) {
  return match(number, [](auto plain) { return describe(Observed{plain}); });
}

bool holds(const Number& cell, const Observed& scalar) {
  const auto exact = [](const Number& number) {
    return match(number, [](auto plain) { return static_cast<long double>(plain); });
  };
  if (is<semantics::ObservedPointer>(scalar.value)) return (exact(cell) == 0) == (exact(as_number(scalar)) == 0);
  // An int in a real variable is widened when it is used.
  if (const auto* real = std::get_if<double>(&scalar.value)) return static_cast<double>(exact(cell)) == *real;
  return exact(cell) == exact(as_number(scalar));
}

std::optional<double> real_in(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// `put` writes no separators, so a real that starts at `from` may end in several places.
void add_ends_of_real(std::string_view output, std::size_t from, double value, std::vector<std::size_t>& ends) {
  constexpr std::size_t longest = 400;
  from = std::min(output.size(), output.find_first_not_of(" +", from));
  const std::size_t last = std::min({output.size(), from + longest, output.find_first_not_of("0123456789.eE+-", from)});
  for (std::size_t end = from + 1; end <= last; ++end) {
    if (real_in(output.substr(from, end - from)) == value && std::ranges::count(ends, end) == 0) ends.push_back(end);
  }
}

std::string quoted_from(std::string_view text, std::size_t at) {
  constexpr std::size_t before = 20;
  constexpr std::size_t longest = 60;
  std::size_t first = at - std::min(at, before);
  while (first > 0 && first < text.size() && !starts_character(text[first])) --first;
  std::size_t last = std::min(text.size(), first + longest);
  while (last < text.size() && last < first + longest + 3 && !starts_character(text[last])) ++last;
  std::string part;
  for (const char c : printable(text.substr(first, last - first))) part += c == '\n' ? "\\n" : std::string(1, c);
  return fmt::format("\"{}{}{}\"", first > 0 ? "…" : "", part, last < text.size() ? "…" : "");
}

}  // namespace

std::size_t cells_of_main_storage(const ast::Program& program) {
  const syntax::Analysis analysis = syntax::analyse(program);
  std::size_t cells = 0;
  for (const syntax::VariableInfo* variable : variables_of(program.block, analysis)) cells += cells_of(*variable->type);
  return cells;
}

Expectation::Expectation(const ast::Program& program, const syntax::Analysis& analysis, const Language& language,
                         const Options& options, const Input& input, Shown shown)
    : program_(program),
      analysis_(analysis),
      checked_(language.checked),
      input_(input),
      shown_(shown),
      settings_(reference_settings(language, options)) {
  settings_.keep_values = shown != Shown::nowhere;
  run_ = semantics::run(program, input.values, input.standard_input, settings_);
  const std::vector<const syntax::VariableInfo*> outermost = variables_of(program.block, analysis);
  std::size_t cell = 0;
  for (std::size_t i = 0; i < run_.values.size(); ++i) {
    const syntax::Type& type = *(program.header.empty() ? outermost[i] : &analysis.variables[i])->type;
    add_scalars(run_.values[i].name, run_.values[i].value, type, cell, values_);
    cell += cells_of(type);
  }
}

std::optional<ErrorKind> Expectation::unchecked() const {
  const auto* error = std::get_if<ErrorKind>(&ending());
  return error != nullptr && !checked_.has(*error) ? std::optional(*error) : std::nullopt;
}

std::vector<Expectation::Piece> Expectation::pieces(bool find_reals) const {
  std::vector<Piece> pieces;
  if (find_reals) {
    // The reference runs again with a mark behind each item: a NUL, which no text holds, and the item's kind.
    ast::Program marked = program_;
    const syntax::Analysis analysis = syntax::analyse(marked);
    std::vector<std::pair<ast::Put*, ast::Put>> changes;
    ast::walk(marked, [&](ast::Put& put) {
      ast::Put& changed = changes.emplace_back(&put, ast::Put{}).second;
      for (const ast::Item& item : put.items) {
        const bool is_real =
            is<ast::Expr>(item) && type_of(std::get<ast::Expr>(item), analysis).is(ast::BaseType::real);
        changed.items.insert(changed.items.end(), {item, ast::Text{{'\0', is_real ? 'r' : 't'}}});
      }
    });
    for (auto& [put, changed] : changes) *put = std::move(changed);
    const std::string output = semantics::run(marked, input_.values, input_.standard_input, settings_).output;
    for (std::size_t from = 0, mark = 0; (mark = output.find('\0', from)) != std::string::npos; from = mark + 2)
      pieces.push_back({output.substr(from, mark - from), output[mark + 1] == 'r', nullptr});
  } else {
    pieces.push_back({run_.output, false, nullptr});
  }
  if (shown_ != Shown::in_output || !is<Normal>(ending())) return pieces;
  if (syntax::uses_put(program_)) pieces.push_back({"\n", false, nullptr});
  for (const FinalValue& each : values_) {
    pieces.push_back({shown(as_number(each.value)), is<double>(each.value.value), &each});
    pieces.push_back({"\n", false, &each});
  }
  return pieces;
}

std::optional<Failure> Expectation::compare_output(std::string_view found) const {
  std::string whole;
  for (const Piece& piece : pieces(false)) whole += piece.text;
  if (found == whole) return std::nullopt;
  const std::vector<Piece> expected = pieces(run_.output.find('.') != std::string::npos);
  const auto kind = [&](Failure::Kind usual) { return is_text(found) ? usual : Failure::Kind::garbage; };

  std::vector<std::size_t> ends{0};
  std::size_t done = 0;
  const auto differs = [&] {
    const std::string_view rest = found.substr(ends.back());
    const auto same =
        static_cast<std::size_t>(std::ranges::mismatch(rest, std::string_view(whole).substr(done)).in1 - rest.begin());
    return wrong_result(kind(Failure::Kind::output), "what it writes", quoted_from(whole, done + same),
                        quoted_from(found, ends.back() + same), WrongOutput{done + same});
  };
  for (const Piece& piece : expected) {
    std::vector<std::size_t> next;
    for (const std::size_t from : ends) {
      if (piece.is_real) add_ends_of_real(found, from, *real_in(piece.text), next);
      if (!piece.is_real && found.substr(from).starts_with(piece.text)) next.push_back(from + piece.text.size());
    }
    if (next.empty() && (piece.shows == nullptr || ends.back() == found.size())) return differs();
    if (next.empty()) {
      const std::string_view line = found.substr(ends.back() == 0 ? 0 : found.rfind('\n', ends.back() - 1) + 1);
      return wrong_result(kind(Failure::Kind::value), piece.shows->name + ", as it is printed at the end",
                          '"' + shown(as_number(piece.shows->value)) + '"',
                          quoted_from(line.substr(0, line.find('\n')), 0), WrongFinalValue{piece.shows->name});
    }
    ends = std::move(next);
    done += piece.text.size();
  }
  if (unchecked() || std::ranges::count(ends, found.size()) != 0) return std::nullopt;
  return differs();
}

std::optional<Failure> Expectation::compare_cells(const std::vector<Number>& found) const {
  if (shown_ != Shown::in_cells) return std::nullopt;
  for (const FinalValue& each : values_) {
    if (each.cell < found.size() && holds(found[each.cell], each.value)) continue;
    return wrong_result(Failure::Kind::value, each.name, describe(each.value),
                        each.cell < found.size() ? shown(found[each.cell]) : "has no cell for it",
                        WrongFinalValue{each.name});
  }
  return std::nullopt;
}

Failure Expectation::other_ending(Failure::Kind kind, const std::string& deed) const {
  const std::string expected = describe(ending());
  return failure_in_result(kind, "how it ends", expected, deed,
                           fmt::format("{}, where the reference {}", gist(deed), expected));
}

// A limit that the reference gives no reason for is no excuse.
RunVerdict Expectation::judge_limit(const BareRun& run, Limit limit) const {
  if (limit == Limit::output && 20 * output_size() < output_limit) {
    if (std::optional<Failure> failure = compare_output(run.output)) return std::move(*failure);
  }
  if ((limit != Limit::memory && limit != Limit::depth) || unchecked()) return Inconclusive{limit};
  // Far more than any translator needs: each step might make a frame with all the variables of the program.
  double frame = 8;
  for (const syntax::Type& type : analysis_.types) frame += cells_at_most(type);
  frame += static_cast<double>(analysis_.variables.size() + analysis_.places.size());
  for (const syntax::VariableInfo& variable : analysis_.variables) frame += cells_at_most(*variable.type);
  const double ample = 2048 + 8 * static_cast<double>(steps() + 1) * frame;
  if (static_cast<double>(run.cells_wanted) <= ample) return Inconclusive{limit};
  return other_ending(Failure::Kind::stuck, "runs out of memory, far beyond any that this program could need");
}

RunResult Expectation::judge(Patience patience, const std::function<BareRun(std::uint64_t fuel)>& run) const {
  if (const auto* limit = std::get_if<Limit>(&ending())) return {Inconclusive{*limit}};
  const std::uint64_t most = patience.least + patience.per_step * std::min(steps(), default_machine_fuel);
  BareRun found = run(std::min(most, default_machine_fuel));
  RunResult result{judge(found), executed(), found.activity, std::move(found.tighter_options)};
  if (found.ending == Ending{Limit::fuel} && found.activity.steps >= most && !unchecked())
    result.verdict =
        other_ending(Failure::Kind::diverges, fmt::format("diverges: it still runs after {} instructions", most));
  if (auto* failure = std::get_if<Failure>(&result.verdict)) failure->input = input_;
  return result;
}

RunVerdict Expectation::judge(const BareRun& run) const {
  const auto* limit = std::get_if<Limit>(&run.ending);
  if (unchecked()) {
    std::optional<Failure> failure = compare_output(run.output);
    if (!failure) return AgreesSoFar{*unchecked()};
    if (limit == nullptr) return std::move(*failure);
  }
  if (limit != nullptr) return judge_limit(run, *limit);
  if (run.ending != ending())
    return other_ending(is<Stuck>(run.ending) ? Failure::Kind::stuck : Failure::Kind::ending, describe(run.ending));
  if (std::optional<Failure> failure = compare_output(run.output)) return std::move(*failure);
  if (std::optional<Failure> failure = compare_cells(run.cells)) return std::move(*failure);
  return Agrees{ending()};
}

}  // namespace epl::props
