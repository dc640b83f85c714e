// The constructs that show in a lowered program's declarations, and in who uses them.
#include "syntax/forms/printer.h"

namespace epl::forms {
namespace {

using namespace ast;

class Survey {
 public:
  explicit Survey(const Usage& symbols) : symbols_(symbols) {}

  Constructs of(const Program& program) && {
    const NameSet used = mentioned_in(program.block);
    walk(
        program, [&](const Routine& each) { routine(each); }, [&](const TypeExpr& each) { type(each); },
        [&](const Constant& value) {
          note_if(is<bool>(value), Construct::bools);
          note_if(is<double>(value), Construct::reals);
        },
        [&](const Nil&) { found_.add(Construct::pointers); },
        [&](const ConstDecl& constant) {
          found_.add(Construct::constants);
          const auto* whole = std::get_if<std::int64_t>(&constant.value);
          note_if(whole != nullptr && *whole < 0, Construct::negative_constants);
        },
        [&](const Begin& begin) { note_if(!begin.block.declarations.empty(), Construct::block_variables); },
        [&](const Block& block) {
          note_if(!called_early(block).empty(), Construct::forward_calls);
          for (const Variables* group : declarations_of<Variables>(block)) {
            for (const Identifier& id : group->names) note_if(!used.contains(id.name), Construct::unused_variables);
          }
        });
    return found_;
  }

 private:
  void note_if(bool holds, Construct construct) {
    if (holds) found_.add(construct);
  }

  void routine(const Routine& routine) {
    const Name& name = routine.id.name;
    found_.add(routine.result ? Construct::functions : Construct::procedures);
    note_if(symbols_.routine(name).owner != Name(), Construct::nesting);
    note_if(symbols_.reaches(name, name), Construct::recursion);
    for (const Parameter& parameter : routine.parameters) {
      found_.add(Construct::parameters);
      if (parameter.passing == Passing::by_value) continue;
      const TypeExpr& type = symbols_.resolved(parameter.type);
      found_.add(is<OpenArrayOf>(type.node) ? Construct::open_arrays
                 : is<ArrayOf>(type.node)   ? Construct::array_parameters
                                            : Construct::var_parameters);
    }
    for (const Declaration& each : routine.body.declarations) {
      note_if(is<ConstDecl>(each.node) || is<TypeDecl>(each.node), Construct::local_types);
      const auto* group = std::get_if<Variables>(&each.node);
      note_if(group != nullptr, Construct::locals);
      note_if(group != nullptr && symbols_.is_aggregate(*group->type), Construct::local_arrays);
    }
    for (const Name& used : mentioned_in(routine.body.commands)) {
      const VariableSymbol* variable = symbols_.variable(used);
      if (variable != nullptr && variable->owner != name)
        found_.add(variable->owner == Name() ? Construct::globals : Construct::outer_locals);
    }
  }

  void type(const TypeExpr& written) {
    match(
        written.node,
        [&](BaseType base) {
          note_if(base == BaseType::boolean, Construct::bools);
          note_if(base == BaseType::real, Construct::reals);
        },
        [&](const TypeName& named) {
          if (const std::optional<IntType> kind = int_type_named(named.name)) found_.add(construct_of(*kind));
          note_if(subrange_named(named.name).has_value(), Construct::subranges);
        },
        [&](const PointerTo&) { found_.add(Construct::pointers); },
        [&](const ArrayOf& array) {
          note_if(symbols_.bounds(array).min != 0, Construct::lower_bounds);
          elements(*array.element);
        },
        [&](const OpenArrayOf& array) { elements(*array.element); },
        [&](const RecordOf& record) {
          found_.add(Construct::records);
          for (const Variables& group : record.fields)
            note_if(symbols_.is_aggregate(*group.type), Construct::nested_records);
        });
  }

  void elements(const TypeExpr& element) {
    found_.add(Construct::arrays);
    note_if(is<ArrayOf>(symbols_.resolved(element).node), Construct::nested_arrays);
    note_if(is<RecordOf>(symbols_.resolved(element).node), Construct::nested_records);
  }

  const Usage& symbols_;
  Constructs found_;
};

}  // namespace

Constructs declared_constructs(const Program& program, const Usage& symbols) { return Survey(symbols).of(program); }

}  // namespace epl::forms
