// Lecture 16 without procedures and constants, from the syntax tree to AM code with symbolic labels.
#include <epl/property.h>

#include <array>
#include <map>

namespace {

using namespace epl::ast;

class Translation {
 public:
  std::string program(const Program& program) {
    for (std::size_t i = 0; i < program.header.size(); ++i) declare(program.header[i], 1, i + 1);
    std::size_t locals = 0;
    for (const Declaration& declaration : program.block.declarations) {
      for (const Identifier& id : std::get<Variables>(declaration.node).names) declare(id, 0, ++locals);
    }
    return "CALL(3,0," + std::to_string(locals) + "); JMP(0);\n" + commands(program.block.commands) + "RET;\n";
  }

 private:
  void declare(const Identifier& id, std::size_t levels, std::size_t offset) {
    cells_[id.name.text()] = "(" + std::to_string(levels) + "," + std::to_string(offset) + ");\n";
  }
  std::string cell(const Place& place) { return cells_.at(std::get<Named>(place.node).name.text()); }

  std::string commands(const Commands& list) {
    std::string code;
    for (const Command& each : list) code += command(each);
    return code;
  }

  std::string command(const Command& command) {
    if (const auto* assign = std::get_if<Assign>(&command.node))
      return expr(assign->value) + "STORE" + cell(assign->target);
    const std::string first = "a" + std::to_string(++labels_);
    const std::string second = "a" + std::to_string(++labels_);
    if (const auto* loop = std::get_if<While>(&command.node)) {
      return first + ": " + expr(loop->condition) + "JFALSE(" + second + ");\n" + commands(loop->body) + "JMP(" +
             first + ");\n" + second + ": ";
    }
    const auto& branch = std::get<If>(command.node);
    return expr(branch.condition) + "JFALSE(" + first + ");\n" + commands(branch.then_part) + "JMP(" + second + ");\n" +
           first + ": " + commands(branch.else_part) + second + ": ";
  }

  std::string expr(const Expr& value) {
    constexpr std::array operators{"ADD", "SUB", "MULT", "DIV", "MOD", "LT", "LE", "GT", "GE", "EQ", "NE", "AND", "OR"};
    if (const auto* literal = std::get_if<Literal>(&value.node))
      return "LIT(" + std::to_string(std::get<std::int64_t>(literal->value)) + ");\n";
    if (const auto* read = std::get_if<Read>(&value.node)) return "LOAD" + cell(read->place);
    if (const auto* unary = std::get_if<Unary>(&value.node)) return expr(*unary->operand) + "NOT;\n";
    const auto& binary = std::get<Binary>(value.node);
    return expr(*binary.left) + expr(*binary.right) + operators.at(static_cast<std::size_t>(binary.op)) + ";\n";
  }

  std::map<std::string, std::string> cells_;
  int labels_ = 0;
};

}  // namespace

std::string translate(const Program& program) { return Translation().program(program); }
