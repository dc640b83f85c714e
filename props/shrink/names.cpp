#include <map>

#include "props/shrink/edits.h"
#include "syntax/analysis.h"
#include "syntax/dialects/int_types.h"
#include "syntax/renaming.h"

namespace epl::props::edits {
namespace {

using namespace ast;

/// Gives each old name a new one of its own, so that the program means what it meant.
class Renaming {
 public:
  void choose(const Name& old_name, std::string_view letters) {
    if (names_.find(old_name) != nullptr) return;
    const std::size_t number = used_[letters]++;
    const std::size_t round = number / letters.size();
    names_.add(old_name, Name(letters[number % letters.size()] + (round == 0 ? "" : std::to_string(round + 1))));
  }
  void keep(const Name& name) {
    if (names_.find(name) == nullptr) names_.add(name, name);
  }
  void apply(Name& name) const { name = *names_.find(name); }

 private:
  NameMap<Name> names_;
  std::map<std::string_view, std::size_t> used_;
};

std::string_view letters_for(const TypeExpr& type) {
  return match(
      type.node, [](BaseType) { return "xyzuvw"; }, [](const PointerTo&) { return "pq"; },
      [](const RecordOf&) { return "rs"; }, [](const auto&) { return "abe"; });
}

}  // namespace

std::vector<Name> variable_names(const Program& program) {
  std::vector<Name> names;
  const auto add = [&](const Identifier& id) {
    if (std::ranges::find(names, id.name) == names.end()) names.push_back(id.name);
  };
  std::ranges::for_each(program.header, add);
  walk(
      program, [&](const Parameter& parameter) { add(parameter.id); },
      [&](const Declaration& declaration) {
        if (const auto* variables = std::get_if<Variables>(&declaration.node))
          std::ranges::for_each(variables->names, add);
      });
  return names;
}

void rename_apart(Program& program) {
  const syntax::Analysis analysis = syntax::analyse(program);
  syntax::FreshNames fresh(program);
  std::map<const Identifier*, Name> names;
  const auto add = [&](const Identifier& id) { names[&id] = fresh("n"); };
  for (const syntax::VariableInfo& variable : analysis.variables) add(*variable.id);
  walk(program, [&](const Routine& routine) { add(routine.id); });
  walk(
      program, [&](Identifier& id) { id.name = names.contains(&id) ? names.at(&id) : id.name; },
      [&](Call& call) { call.routine = names.at(&analysis.calls.at(&call).callee->routine->id); },
      [&](Place& place) {
        const auto* found = analysis.places.find(&place);
        if (found != nullptr && is<Named>(place.node)) place.node = Named{names.at(found->variable->id)};
      });
}

void shorten_names(Program& program) {
  Renaming renaming;
  const auto choose_all = [&](const std::vector<Identifier>& names, std::string_view letters) {
    for (const Identifier& id : names) renaming.choose(id.name, letters);
  };
  choose_all(program.header, letters_for({BaseType::integer}));
  walk(
      program, [&](const ConstDecl& constant) { renaming.choose(constant.id.name, "c"); },
      [&](const TypeDecl& type) {
        // In a dialect, such a name says which kind of int it is.
        const bool has_a_meaning = forms::int_type_named(type.id.name) || forms::subrange_named(type.id.name);
        has_a_meaning ? renaming.keep(type.id.name) : renaming.choose(type.id.name, "TUVW");
      },
      [&](const Routine& routine) { renaming.choose(routine.id.name, routine.result ? "FGH" : "PQRS"); },
      [&](const Parameter& parameter) { renaming.choose(parameter.id.name, letters_for(parameter.type)); },
      [&](const VariantPart& part) { renaming.choose(part.tag.name, "t"); },
      [&](const Variant& variant) { renaming.choose(variant.label.name, "ABCDE"); },
      [&](const Declaration& declaration) {
        if (const auto* group = std::get_if<Variables>(&declaration.node))
          choose_all(group->names, letters_for(*group->type));
      });
  walk(program, [&](const Variables& fields) { choose_all(fields.names, "fgh"); });
  syntax::for_each_name(program, [&](Name& name) { renaming.apply(name); });
}

}  // namespace epl::props::edits
