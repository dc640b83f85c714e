// EPL compares arrays and pointers by their parts, and takes any type anywhere. The other languages want names.
#include <map>
#include <set>

#include "syntax/dialects/idioms.h"
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

void name_records_in(TypeExpr& type, bool is_named, Symbols& symbols, std::vector<TypeDecl>& made) {
  std::vector<TypeExpr*> parts = all<TypeExpr>(type);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    if (!is<RecordOf>((*part)->node) || (is_named && *part == &type)) continue;
    made.push_back({{symbols.fresh("rec")}, std::move(**part)});
    **part = {TypeName{made.back().id.name}};
  }
}

void require_same_kind(const TypeExpr& given, const TypeExpr& wanted, const Symbols& symbols) {
  if (symbols.signature(given) != symbols.signature(wanted))
    refuse_construct("a reference to one kind of int as another", symbols.dialect());
}

/// An int is converted, but what a pointer points to is not.
void check_pointer(const Expr& value, const TypeExpr& wanted, const Symbols& symbols) {
  if (const auto* choice = std::get_if<Conditional>(&value.node)) {
    check_pointer(*choice->if_true, wanted, symbols);
    check_pointer(*choice->if_false, wanted, symbols);
  } else if (is<PointerTo>(symbols.resolved(wanted).node) && !is<Nil>(value.node)) {
    require_same_kind(symbols.type_for(value), wanted, symbols);
  }
}

const TypeExpr& element_of(const TypeExpr& array) {
  const auto* open = std::get_if<OpenArrayOf>(&array.node);
  return open != nullptr ? *open->element : *std::get<ArrayOf>(array.node).element;
}

void check_arguments(const Call& call, const Symbols& symbols) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Parameter& parameter = symbols.routine(call.routine).parameters[i];
    if (parameter.passing == Passing::by_value) {
      check_pointer(call.arguments[i], parameter.type, symbols);
      continue;
    }
    const TypeExpr& given = symbols.type_of(std::get<Read>(call.arguments[i].node).place);
    const bool is_open = is<OpenArrayOf>(parameter.type.node);
    require_same_kind(is_open ? element_of(given) : given, is_open ? element_of(parameter.type) : parameter.type,
                      symbols);
  }
}

bool needs_box(const TypeExpr& target, const Symbols& symbols) {
  const TypeExpr* inner = &symbols.resolved(target);
  if (symbols.dialect().form == Form::oberon) return !is<RecordOf>(inner->node);
  // C cannot point to an array of a struct that is not complete yet.
  if (symbols.dialect().form != Form::c || !is<ArrayOf>(inner->node)) return false;
  while (is<ArrayOf>(inner->node)) inner = &symbols.resolved(element_of(*inner));
  return is<RecordOf>(inner->node);
}

/// The signatures of the types that must be written as a name.
std::set<std::string> types_to_name(const Program& program, const Symbols& symbols) {
  std::set<std::string> signatures;
  const auto add = [&](const TypeExpr& type) { signatures.insert(symbols.signature(type)); };
  walk(
      program, [&](const Parameter& each) { add(is<OpenArrayOf>(each.type.node) ? element_of(each.type) : each.type); },
      [&](const TypeExpr& type) {
        const auto* pointer = std::get_if<PointerTo>(&type.node);
        if (pointer == nullptr) return;
        add(type);
        add(*pointer->target);
      },
      [&](const Routine& routine) { add(routine.result.value_or(TypeExpr{})); },
      [&](const Command& command) {
        if (const std::optional<Copy> copy = match_copy(command, symbols)) add(symbols.type_of(*copy->target));
      });
  return signatures;
}

bool is_compared_by_parts(const TypeExpr& type) {
  const auto* named = std::get_if<TypeName>(&type.node);
  return is<ArrayOf>(type.node) || is<PointerTo>(type.node) || (named != nullptr && subrange_named(named->name));
}

/// Puts each type behind those that it holds. A pointer may stand before its target.
class TypeSorter {
 public:
  void sort(Block& block) && {
    for (const Declaration& each : block.declarations) {
      if (const auto* type = std::get_if<TypeDecl>(&each.node)) waiting_.emplace(type->id.name, type);
    }
    for (const Declaration& each : block.declarations) {
      if (const auto* type = std::get_if<TypeDecl>(&each.node)) place(type->id.name);
    }
    auto next = sorted_.begin();
    for (Declaration& each : block.declarations) {
      if (is<TypeDecl>(each.node)) each.node = std::move(*next++);
    }
  }

 private:
  void place(const Name& name) {
    const auto found = waiting_.extract(name);
    if (found.empty()) return;
    place_parts(found.mapped()->type);
    sorted_.push_back(*found.mapped());
  }

  void place_parts(const TypeExpr& type) {
    if (const auto* named = std::get_if<TypeName>(&type.node)) place(named->name);
    if (const auto* array = std::get_if<ArrayOf>(&type.node)) place_parts(*array->element);
    if (const auto* record = std::get_if<RecordOf>(&type.node)) {
      for (const Variables& group : record->fields) place_parts(*group.type);
    }
  }

  std::unordered_map<Name, const TypeDecl*, NameHash> waiting_;
  std::vector<TypeDecl> sorted_;
};

void inline_records(Program& program, const Dialect& dialect, const NameSet& records) {
  const Symbols symbols(program, dialect);
  const std::set<std::string> keep_names = types_to_name(program, symbols);
  NameSet inlined;
  for (const Name& record : records) {
    if (!keep_names.contains(symbols.signature({TypeName{record}}))) inlined.insert(record);
  }
  walk(program, [&](Block& block) {
    std::erase_if(block.declarations, [&](const Declaration& each) {
      return is<TypeDecl>(each.node) && inlined.contains(std::get<TypeDecl>(each.node).id.name);
    });
  });
  walk(program, [&](TypeExpr& type) {
    const auto* named = std::get_if<TypeName>(&type.node);
    if (named != nullptr && inlined.contains(named->name)) replace(type, symbols.resolved(type));
  });
}

}  // namespace

bool is_alias(const TypeDecl& declared) {
  const auto* named = std::get_if<TypeName>(&declared.type.node);
  return is<BaseType>(declared.type.node) || (named != nullptr && !subrange_named(named->name));
}

void inline_aliases(Program& program, const Dialect& dialect) {
  if (dialect.has(Construct::type_aliases)) return;
  NameMap<TypeExpr> aliases;
  walk(program, [&](Block& block) {
    std::erase_if(block.declarations, [&](const Declaration& each) {
      const auto* type = std::get_if<TypeDecl>(&each.node);
      if (type != nullptr && is_alias(*type)) aliases.add(type->id.name, type->type);
      return type != nullptr && is_alias(*type);
    });
  });
  walk(program, [&](TypeExpr& type) {
    while (const TypeExpr* meant = is<TypeName>(type.node) ? aliases.find(std::get<TypeName>(type.node).name) : nullptr)
      type = *meant;
  });
}

NameSet name_records(Program& program, const Dialect& dialect) {
  NameSet names;
  for_each_body(program, dialect, [&](Body& body) {
    std::vector<TypeDecl> made;
    const auto name_in = [&](TypeExpr& type, bool is_named = false) {
      name_records_in(type, is_named, body.symbols, made);
    };
    const auto name_in_block = [&](Block& block) {
      for (Declaration& each : block.declarations) {
        match(
            each.node, [](ConstDecl&) {}, [&](TypeDecl& type) { name_in(type.type, true); },
            [&](Variables& group) { name_in(*group.type); },
            [&](Routine& routine) {
              for (Parameter& parameter : routine.parameters) name_in(parameter.type);
              if (routine.result) name_in(*routine.result);
            });
      }
    };
    name_in_block(body.block);
    for_each_command(body.block.commands, [&](Command& command) {
      if (auto* begin = std::get_if<Begin>(&command.node)) name_in_block(begin->block);
    });
    for (TypeDecl& record : made) {
      names.insert(record.id.name);
      declare(body.block, {std::move(record)});
    }
  });
  return names;
}

void check_kinds_of_int(const Program& program, const Dialect& dialect) {
  const Symbols symbols(program, dialect);
  walk(
      program, [&](const Call& call) { check_arguments(call, symbols); },
      [&](const PointerTo& pointer) { std::ignore = symbols.signature(*pointer.target); },
      [&](const Assign& assign) { check_pointer(assign.value, symbols.type_of(assign.target), symbols); },
      [&](const Binary& test) {
        if (test.op != BinaryOp::equal && test.op != BinaryOp::not_equal) return;
        check_pointer(*test.left, symbols.type_for(*test.right), symbols);
        check_pointer(*test.right, symbols.type_for(*test.left), symbols);
      },
      [&](const Routine& routine) {
        for_each_command(routine.body.commands, [&](const Command& command) {
          const auto* result = std::get_if<GiveResult>(&command.node);
          if (result != nullptr && routine.result) check_pointer(result->value, *routine.result, symbols);
        });
      });
}

void box_targets(Program& program, const Dialect& dialect) {
  Symbols symbols(program, dialect);
  const Name content("value");
  std::vector<Place*> cells = places_upward(program);
  std::erase_if(cells, [&](const Place* place) {
    return !is<Pointee>(place->node) || !needs_box(symbols.type_of(*place), symbols);
  });
  for (Place* cell : cells) replace(*cell, field(std::move(*cell), content));
  std::vector<std::pair<TypeExpr*, std::string>> targets;
  for (TypeExpr* type : types_upward(program)) {
    auto* pointer = std::get_if<PointerTo>(&type->node);
    if (pointer != nullptr && needs_box(*pointer->target, symbols))
      targets.emplace_back(&*pointer->target, symbols.signature(*pointer->target));
  }
  std::map<std::string, Name> names;
  std::vector<TypeDecl> boxes;
  for (const auto& [target, signature] : targets) {
    if (!names.contains(signature)) {
      boxes.push_back({{symbols.fresh("cell")}, {RecordOf{{variable(content, *target)}}}});
      names.emplace(signature, boxes.back().id.name);
    }
    *target = {TypeName{names.at(signature)}};
  }
  if (!boxes.empty()) hoist_types(program);
  for (TypeDecl& box : boxes) declare(program.block, {std::move(box)});
}

void name_types(Program& program, const Dialect& dialect) {
  if (dialect.form != Form::iso_pascal && dialect.form != Form::oberon) return;
  Symbols symbols(program, dialect);
  const std::set<std::string> wanted = types_to_name(program, symbols);
  std::map<std::string, Name> names;
  std::set<const TypeExpr*> definitions;
  walk(std::as_const(program), [&](const TypeDecl& declared) {
    if (is_compared_by_parts(declared.type) && names.emplace(symbols.signature(declared.type), declared.id.name).second)
      definitions.insert(&declared.type);
  });
  std::vector<std::pair<TypeExpr*, std::string>> uses;
  for (TypeExpr* type : types_upward(program)) {
    if (is_compared_by_parts(*type) && !definitions.contains(type) && wanted.contains(symbols.signature(*type)))
      uses.emplace_back(type, symbols.signature(*type));
  }
  std::vector<TypeDecl> made;
  for (const auto& [type, signature] : uses) {
    if (!names.contains(signature)) {
      const char* stem = is<ArrayOf>(type->node) ? "row" : is<PointerTo>(type->node) ? "link" : "range";
      made.push_back({{symbols.fresh(stem)}, *type});
      names.emplace(signature, made.back().id.name);
    }
    *type = {TypeName{names.at(signature)}};
  }
  if (!uses.empty()) hoist_types(program);
  for (TypeDecl& type : made) declare(program.block, {std::move(type)});
}

void settle_types(Program& program, const Dialect& dialect, const NameSet& records) {
  if (dialect.form != Form::c && !records.empty()) inline_records(program, dialect, records);
  walk(program, [](Block& block) { TypeSorter().sort(block); });
}

}  // namespace epl::forms
