#include <fmt/core.h>

#include "support/match.h"
#include "support/text.h"
#include "syntax/export/reporting.h"
#include "syntax/pascal/exporter.h"
#include "syntax/pascal/pascal.h"

namespace epl::syntax::pascal {
namespace {

using namespace ast;

/// Free Pascal refuses routines that are nested deeper.
constexpr std::size_t deepest_routine = 28;

/// Each piece is a literal of at most 255 bytes, in ASCII.
std::vector<std::string> string_literals(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::vector<std::string> pieces;
  for (; !text.empty(); text.remove_prefix(std::min(longest, text.size()))) {
    std::string& piece = pieces.emplace_back();
    bool in_quotes = false;
    for (const char c : text.substr(0, longest)) {
      const bool is_plain = c >= ' ' && c < '\x7f' && c != '\'';
      if (std::exchange(in_quotes, is_plain) != is_plain) piece += '\'';
      piece += is_plain ? std::string(1, c) : fmt::format("#{}", static_cast<unsigned char>(c));
    }
    if (in_quotes) piece += '\'';
  }
  return pieces;
}

std::string cleared(const std::string& variable) { return fmt::format("FillChar({0}, SizeOf({0}), 0);", variable); }

}  // namespace

std::string print(const Program& program, Booleans booleans, IntRange ints) {
  if (program.header.empty()) return Exporter(program, booleans, ints).program();
  const Program rewritten = self_reporting(program, ints);
  return Exporter(rewritten, booleans, ints).program();
}

Exporter::Exporter(const Program& program, Booleans booleans, IntRange ints)
    : program_(program), booleans_(booleans), ints_(ints), analysis_(analyse(program, ints)) {
  for (const VariableInfo& variable : analysis_.variables) {
    names_.emplace(variable.id, numbered(variable.id->name, names_.size() + 1));
    variable_types_[variable.id] = variable.type;
  }
  for (const RoutineInfo& info : analysis_.routines) {
    if (info.routine == nullptr) continue;
    if (info.depth > deepest_routine)
      throw TooLarge("Free Pascal does not take routines that are nested this deep", info.routine->id.at);
    names_.emplace(&info.routine->id, numbered(info.routine->id.name, names_.size() + 1));
    routines_[info.routine] = &info;
  }
}

std::string Exporter::program() && {
  const std::string own = routine(analysis_.routines.front(), program_.block);
  return prelude(ints_, analysis_.features) + types_.text() + own;
}

std::string Exporter::heading(const RoutineInfo& info) {
  std::vector<std::string> parameters;
  for (const Parameter& each : info.routine->parameters) {
    parameters.push_back(fmt::format("{}{}: {}", each.passing == Passing::by_reference ? "var " : "",
                                     names_.at(&each.id), types_.name(*info.parameters[parameters.size()])));
  }
  const std::string head = fmt::format("{}({})", names_.at(&info.routine->id), join(parameters, "; "));
  return info.result != nullptr ? fmt::format("function {}: {};", head, types_.name(*info.result))
                                : fmt::format("procedure {};", head);
}

std::string Exporter::routine(const RoutineInfo& info, const Block& own) {
  body_ = {.result = info.result};
  if (info.routine == nullptr) line("ErrorProc := @OnError;");
  block(own);
  if (info.result != nullptr) line("Stop('no-result');");
  const Body body = std::move(body_);
  std::string inner;
  for (const RoutineInfo* each : body.routines) inner += heading(*each) + " forward;\n";
  for (const RoutineInfo* each : body.routines) inner += heading(*each) + "\n" + routine(*each, each->routine->body);
  const bool is_main = info.routine == nullptr;
  return (body.variables.empty() ? "" : "var\n" + body.variables) + (is_main ? inner : indent(inner, "  ")) +
         "begin\n" + body.statements + (is_main ? "end.\n" : "end;\n");
}

void Exporter::block(const Block& block) {
  for (const Declaration& declaration : block.declarations) {
    if (const auto* nested = std::get_if<Routine>(&declaration.node)) body_.routines.push_back(routines_.at(nested));
    if (const auto* group = std::get_if<Variables>(&declaration.node))
      create(group->names, *variable_types_.at(&group->names.front()));
  }
  commands(block.commands);
}

void Exporter::create(const std::vector<Identifier>& names, const Type& type) {
  std::string lengths;
  for (const Type* part = &type; is_dynamic(*part); part = part->element()) {
    const auto& written = std::get<ArrayOf>(part->written->node);
    body_.variables += fmt::format("  lower{0}, upper{0}: Int64;\n", part->number);
    line(fmt::format("lower{} := {};", part->number, value(*written.lower)));
    line(fmt::format("upper{} := {};", part->number, value(*written.upper)));
    line(fmt::format("if upper{0} < lower{0} then Stop('bounds');", part->number));
    lengths += fmt::format(", Offset(upper{0}, lower{0}) + 1", part->number);
  }
  for (const Identifier& id : names) {
    const std::string& name = names_.at(&id);
    body_.variables += fmt::format("  {}: {};\n", name, types_.name(type));
    line(lengths.empty() ? cleared(name) : fmt::format("{0} := nil; SetLength({0}{1});", name, lengths));
  }
}

void Exporter::line(const std::string& statement) {
  body_.statements += std::string(2 * body_.indentation, ' ') + statement + "\n";
}

void Exporter::open(const std::string& head) {
  line(head);
  ++body_.indentation;
}

void Exporter::close(const std::string& tail) {
  --body_.indentation;
  line(tail);
}

void Exporter::commands(const Commands& list) {
  for (const Command& each : list) {
    // Temporaries can be used again from here: a command never needs its own once another command has started.
    for (auto& entry : body_.temporaries) entry.second.first = 0;
    command(each);
  }
}

void Exporter::command(const Command& command) {
  match(
      command.node, [](const Skip&) {}, [&](const Assign& assign) { assignment(assign); },
      [&](const Call& called) { line(call(called) + ";"); },
      [&](const If& branch) {
        open(fmt::format("if {} then begin", value(branch.condition)));
        commands(branch.then_part);
        if (branch.else_part.empty()) return close();
        close("end");
        open("else begin");
        commands(branch.else_part);
        close();
      },
      [&](const While& loop) {
        open("while True do begin");
        line(fmt::format("if not {} then Break;", value(loop.condition)));
        commands(loop.body);
        close();
      },
      [&](const Repeat& loop) {
        open("repeat");
        commands(loop.body);
        close(fmt::format("until {};", value(loop.condition)));
      },
      [&](const Begin& begin) { block(begin.block); },
      [&](const Exit& exit) { line(exit.when ? fmt::format("if {} then Break;", value(*exit.when)) : "Break;"); },
      [&](const Return&) { line("Exit;"); },
      [&](const GiveResult& result) { line(fmt::format("Exit({});", value_as(result.value, *body_.result))); },
      [&](const Put& items) {
        for (const Item& item : items.items) put(item);
      },
      [&](const Get& get) {
        for (const Place& target : get.targets) line(location(target) + " := NextInt;");
      },
      [&](const New& creation) {
        const Type& cell = *std::get<PointerType>(analysis_.places.at(&creation.pointer).type->shape).target;
        const std::string pointer = location(creation.pointer);
        line(fmt::format("{} := AllocMem(SizeOf({}));", pointer, types_.name(cell)));
      },
      [&](const Dispose& disposal) { line(fmt::format("Release({});", location(disposal.pointer))); });
}

void Exporter::assignment(const Assign& assign) {
  const auto* field = std::get_if<Field>(&assign.target.node);
  const auto* record =
      field != nullptr ? &std::get<RecordType>(analysis_.places.at(&*field->record).type->shape) : nullptr;
  const bool sets_tag = record != nullptr && record->find(field->name) == record->tag;
  const std::string target = location(sets_tag ? *field->record : assign.target);
  const std::string given = value_as(assign.value, *analysis_.places.at(&assign.target).type);
  if (!sets_tag) return line(fmt::format("{} := {};", target, given));
  const std::string tag = target + "." + field_name(*record, *record->tag);
  line(fmt::format("Check({}, 0, {});", given, record->variants - 1));
  open(fmt::format("if {} <> {} then begin", tag, given));
  line(fmt::format("{} := {};", tag, given));
  for (std::size_t i = *record->tag + 1; i < record->fields.size(); ++i)
    line(cleared(target + "." + field_name(*record, i)));
  close();
}

void Exporter::put(const Item& item) {
  match(
      item, [&](Newline) { line("Write(#10);"); },
      [&](const Text& text) {
        for (const std::string& piece : string_literals(text.text)) line(fmt::format("Write({});", piece));
      },
      [&](const Expr& expr) {
        const Type& type = type_of(expr, analysis_);
        const char* writer = type.is(BaseType::real) ? "WriteReal" : type.is_number() ? "Write" : "WriteBool";
        line(fmt::format("{}({});", writer, value(expr)));
      });
}

}  // namespace epl::syntax::pascal
