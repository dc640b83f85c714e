#include "support/match.h"
#include "support/text.h"
#include "syntax/features.h"
#include "syntax/printer.h"
#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::syntax {
namespace {

using namespace ast;

std::string names_of(const std::vector<Identifier>& identifiers) {
  std::vector<std::string> names;
  for (const Identifier& id : identifiers) names.push_back(id.name.text());
  return join(names, ", ");
}

std::string heading(const Routine& routine) {
  std::vector<std::string> parameters;
  for (const Parameter& parameter : routine.parameters) {
    parameters.push_back((parameter.passing == Passing::by_reference ? "var " : "") + parameter.id.name.text() + ": " +
                         print(parameter.type));
  }
  const std::string list = "(" + join(parameters, "; ") + ")";
  if (routine.result) return "func " + routine.id.name.text() + list + ": " + print(*routine.result) + ";";
  return "proc " + routine.id.name.text() + (parameters.empty() ? "" : list) + ";";
}

std::string print_put(const Put& put) {
  std::vector<std::string> items;
  for (const Item& item : put.items) {
    items.push_back(match(
        item, [](const Expr& expr) { return print(expr); }, [](const Text& text) { return '"' + text.text + '"'; },
        [](Newline) { return std::string("newline"); }));
  }
  return "put " + join(items, ", ");
}

class Printer {
 public:
  explicit Printer(const Program& program) {
    const Features features = written_features(program);
    lecture_16_ = features.within(language_named("procedures"));
    lecture_17_ = features.within(language_named("data"));
    if (!program.header.empty()) line("in/out " + names_of(program.header) + ";");
    block(program.block);
    line("end.");
  }

  std::string text() && { return std::move(text_); }

 private:
  void line(const std::string& content) {
    text_.append(2 * depth_, ' ');
    text_ += content;
    text_ += '\n';
  }

  void block(const Block& block) {
    const std::vector<Declaration>& all = block.declarations;
    for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
      if (const auto* routine = std::get_if<Routine>(&all[first].node)) {
        line(heading(*routine));
        nested(routine->body);
        line("end;");
        end = first + 1;
        continue;
      }
      std::string list = is<ConstDecl>(all[first].node) ? "const " : is<TypeDecl>(all[first].node) ? "type " : "var ";
      for (end = first; end < all.size() && all[end].node.index() == all[first].node.index(); ++end) {
        const bool last = end + 1 == all.size() || all[end + 1].node.index() != all[end].node.index();
        list += entry(all[end], last ? nullptr : &all[end + 1]);
        constexpr std::size_t long_line = 60;
        if (!last && list.size() > long_line && list.ends_with("; ")) {
          list.pop_back();
          line(std::exchange(list, "  "));
        }
      }
      line(list);
    }
    for (const Command& each : block.commands) command(each);
  }

  /// One declaration of a list, with the separator before `next`.
  [[nodiscard]] std::string entry(const Declaration& declaration, const Declaration* next) const {
    const char* separator = next == nullptr ? ";" : lecture_16_ ? ", " : "; ";
    if (const auto* constant = std::get_if<ConstDecl>(&declaration.node)) {
      return constant->id.name.text() + " = " + print(constant->value) + separator;
    }
    if (const auto* type = std::get_if<TypeDecl>(&declaration.node)) {
      return type->id.name.text() + " = " + print(type->type) + separator;
    }
    const auto& variables = std::get<Variables>(declaration.node);
    if (lecture_16_) return names_of(variables.names) + separator;
    const bool shares_type = next != nullptr && !lecture_17_ && can_be_repeated(*variables.type) &&
                             std::get<Variables>(next->node).type == variables.type;
    return names_of(variables.names) + (shares_type ? ", " : ": " + print(*variables.type) + separator);
  }

  void nested(const Block& inner) {
    ++depth_;
    block(inner);
    --depth_;
  }

  void nested(const Commands& commands) {
    ++depth_;
    for (const Command& each : commands) command(each);
    --depth_;
  }

  void command(const Command& command) {
    match(
        command.node,
        [&](const If& branch) {
          line("if " + print(branch.condition) + " then");
          nested(branch.then_part);
          if (!branch.else_part.empty()) line("else");
          nested(branch.else_part);
          line("end;");
        },
        [&](const While& loop) {
          line("while " + print(loop.condition) + " do");
          nested(loop.body);
          line("end;");
        },
        [&](const Repeat& loop) {
          line("repeat");
          nested(loop.body);
          line("until " + print(loop.condition) + ";");
        },
        [&](const Begin& begin) {
          line("begin");
          nested(begin.block);
          line("end;");
        },
        [&](const SimpleCommand auto&) { line(headline(command) + ";"); });
  }

  bool lecture_16_;
  bool lecture_17_;
  std::size_t depth_ = 0;
  std::string text_;
};

}  // namespace

std::string print(const Program& program) { return Printer(program).text(); }

std::string headline(const Command& command) {
  return match(
      command.node, [](const Skip&) -> std::string { return "skip"; },
      [](const Assign& assign) { return print(assign.target) + " := " + print(assign.value); },
      [](const Call& call) { return print(Expr{call}); },
      [](const If& branch) { return "if " + print(branch.condition) + " then …"; },
      [](const While& loop) { return "while " + print(loop.condition) + " do …"; },
      [](const Repeat& loop) { return "repeat … until " + print(loop.condition); },
      [](const Begin&) -> std::string { return "begin … end"; },
      [](const Exit& exit) { return exit.when ? "exit when " + print(*exit.when) : "exit"; },
      [](const Return&) -> std::string { return "return"; },
      [](const GiveResult& result) { return "result " + print(result.value); },
      [](const Put& put) { return print_put(put); },
      [](const Get& get) {
        std::vector<std::string> targets;
        for (const Place& target : get.targets) targets.push_back(print(target));
        return "get " + join(targets, ", ");
      },
      [](const New& creation) { return "new(" + print(creation.pointer) + ")"; },
      [](const Dispose& disposal) { return "dispose(" + print(disposal.pointer) + ")"; });
}

}  // namespace epl::syntax
