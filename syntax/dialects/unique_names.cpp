// Resolves each name by EPL's scopes, and gives each declaration a name of its own.
#include <fmt/core.h>

#include "syntax/dialects/symbols.h"

namespace epl::forms {
namespace {

using namespace ast;

class UniqueNamer {
 public:
  explicit UniqueNamer(const Dialect& dialect) : dialect_(dialect) {}

  void program(Program& program) {
    scopes_.emplace_back();
    for (Identifier& id : program.header) introduce(id);
    block(program.block, {});
  }

 private:
  void introduce(Identifier& id) {
    const Name unique(fmt::format("{}#{}", stem_of(id.name), ++count_));
    scopes_.back().emplace(id.name, unique);
    id.name = unique;
  }

  void rename(Name& name) const {
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      const auto found = scope->find(name);
      if (found == scope->end()) continue;
      name = found->second;
      return;
    }
  }

  static bool is_agreed(const Declaration& declaration) {
    const auto* type = std::get_if<TypeDecl>(&declaration.node);
    return type != nullptr && type->type == TypeExpr{BaseType::integer} &&
           (int_type_named(type->id.name) || subrange_named(type->id.name));
  }

  void introduce_labels(TypeExpr& type) {
    walk(type, [&](Variant& variant) { introduce(variant.label); });
  }

  void introduce_all(Block& block) {
    for (Declaration& declaration : block.declarations) {
      if (is_agreed(declaration)) {
        const Name& name = std::get<TypeDecl>(declaration.node).id.name;
        scopes_.back().emplace(name, name);
      }
    }
    std::erase_if(block.declarations, is_agreed);
    for (Declaration& declaration : block.declarations) {
      match(
          declaration.node,
          [&](Variables& group) {
            for (Identifier& id : group.names) introduce(id);
            introduce_labels(*group.type);
          },
          [&](TypeDecl& type) {
            introduce(type.id);
            introduce_labels(type.type);
          },
          [&](auto& single) { introduce(single.id); });
    }
  }

  void block(Block& block, std::span<Parameter> parameters) {
    scopes_.emplace_back();
    for (Parameter& parameter : parameters) introduce(parameter.id);
    introduce_all(block);
    for (Declaration& declaration : block.declarations) {
      match(
          declaration.node, [](ConstDecl&) {}, [&](TypeDecl& declared) { type(declared.type); },
          [&](Variables& group) { type(*group.type); },
          [&](Routine& routine) {
            for (Parameter& parameter : routine.parameters) type(parameter.type);
            if (routine.result) type(*routine.result);
            this->block(routine.body, routine.parameters);
          });
    }
    commands(block.commands);
    scopes_.pop_back();
  }

  void type(TypeExpr& written) {
    walk(
        written, [&](Named& named) { rename(named.name); }, [&](Call& call) { rename(call.routine); },
        [&](TypeExpr& part) {
          auto* named = std::get_if<TypeName>(&part.node);
          if (named == nullptr) return;
          rename(named->name);
          const bool is_agreed = int_type_named(named->name) || subrange_named(named->name);
          if (is_agreed && !range_named(named->name, dialect_)) part.node = BaseType::integer;
        });
  }

  template <class Node>
  void uses(Node& node) {
    walk(
        node, [&](Named& named) { rename(named.name); }, [&](Call& call) { rename(call.routine); });
  }

  void commands(Commands& list) {
    for (Command& command : list) {
      if (auto* begin = std::get_if<Begin>(&command.node)) {
        block(begin->block, {});
      } else if (Expr* condition = condition_of(command)) {
        uses(*condition);
        for (Commands* body : bodies_of(command)) commands(*body);
      } else {
        uses(command);
      }
    }
  }

  const Dialect& dialect_;
  std::vector<std::unordered_map<Name, Name, NameHash>> scopes_;
  std::size_t count_ = 0;
};

}  // namespace

Program with_unique_names(Program program, const Dialect& dialect) {
  UniqueNamer(dialect).program(program);
  return program;
}

std::string stem_of(const Name& name) {
  const std::string text = name.text();
  return text.substr(0, text.find('#'));
}

}  // namespace epl::forms
