// Says in the tree what EPL promises and another language does not.
#include "syntax/dialects/idioms.h"
#include "syntax/dialects/liveness.h"
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"
#include "syntax/reader.h"

namespace epl::forms {

using namespace ast;

namespace {

std::vector<Variables> variant_fields(const VariantPart& part) {
  std::vector<Variables> fields;
  for (const Variant& variant : part.variants)
    fields.insert(fields.end(), variant.fields.begin(), variant.fields.end());
  return fields;
}

/// With the variants side by side.
std::vector<Variables> all_fields(const RecordOf& record) {
  std::vector<Variables> fields = record.fields;
  if (!record.variant_part) return fields;
  fields.push_back(variable(record.variant_part->tag.name, {BaseType::integer}));
  for (Variables& group : variant_fields(*record.variant_part)) fields.push_back(std::move(group));
  return fields;
}

bool holds_variants(const TypeExpr& type, const Symbols& symbols) {
  const TypeExpr& itself = symbols.resolved(type);
  if (const auto* array = std::get_if<ArrayOf>(&itself.node)) return holds_variants(*array->element, symbols);
  const auto* record = std::get_if<RecordOf>(&itself.node);
  return record != nullptr && (record->variant_part || std::ranges::any_of(record->fields, [&](const Variables& group) {
                                 return holds_variants(*group.type, symbols);
                               }));
}

/// Makes the commands that give each part of a place its zero.
class Zeroer {
 public:
  explicit Zeroer(Body& body) : body_(body) {}

  void zero(const Place& place, Commands& out, std::size_t depth = 0) {
    const TypeExpr& type = body_.symbols.type_of(place);
    if (const auto* record = std::get_if<RecordOf>(&type.node))
      return zero_fields(place, all_fields(*record), out, depth);
    const auto* array = std::get_if<ArrayOf>(&type.node);
    if (array == nullptr) {
      const std::optional<BaseType> base = body_.symbols.base_type(type);
      return out.push_back(assign(place, !base ? Expr{Nil{}} : base == BaseType::boolean ? truth(false) : number(0)));
    }
    if (depth == counters_.size()) counters_.push_back(body_.temporary("i"));
    const Name counter = counters_[depth];
    const IntRange bounds = body_.symbols.bounds(*array);
    Commands round;
    zero(element(place, read(counter)), round, depth + 1);
    // The counter may not step beyond the largest int.
    const bool ends_at_the_top = bounds.max == range_of(IntType::plain, body_.symbols.dialect()).max;
    append_all(out, ends_at_the_top ? make_for(counter, number(bounds.max), number(bounds.min), -1, std::move(round))
                                    : make_for(counter, number(bounds.min), number(bounds.max), 1, std::move(round)));
  }

  void zero_fields(const Place& record, const std::vector<Variables>& fields, Commands& out, std::size_t depth = 0) {
    for (const Variables& group : fields) {
      for (const Identifier& id : group.names) zero(field(record, id.name), out, depth);
    }
  }

 private:
  Body& body_;
  std::vector<Name> counters_;
};

std::vector<Name> variables_in(const Block& block) {
  std::vector<Name> names;
  for (const Declaration& each : block.declarations) {
    if (!is<Variables>(each.node)) continue;
    for (const Identifier& id : declared_by(each)) names.push_back(id.name);
  }
  return names;
}

bool needs_zero(const Name& name, const Body& body, const Usage& symbols) {
  const Dialect& dialect = symbols.dialect();
  if (dialect.first_values == FirstValues::zero) return false;
  if (dialect.form == Form::c && body.owner == Name() && dialect.has(Construct::globals) &&
      is_file_level(name, symbols))
    return false;
  if (!symbols.is_shared(name)) return first_use_of(name, body.block.commands) == Use::read;
  Commands before_calls;
  for (const Command& command : body.block.commands) {
    if (!bodies_of(command).empty() || !calls_in(command).empty()) break;
    before_calls.push_back(command);
  }
  return first_use_of(name, before_calls) != Use::set;
}

/// The variables of inner blocks start undefined, so a right program sets them. But a tag is compared when it is set.
void note_first_values(Program& program, const Dialect& dialect, NameSet& start_at_zero) {
  const Symbols symbols(program, dialect);
  const auto note = [&](const Block& block) {
    for (const Name& name : variables_in(block)) start_at_zero.insert(name);
  };
  note(program.block);
  walk(
      program, [&](Routine& routine) { note(routine.body); },
      [&](Begin& begin) {
        // `new` of what is no pointer is our mark for `zero_cells`.
        for (const Name& name : variables_in(begin.block)) {
          if (holds_variants(symbols.variable(name)->type, symbols))
            insert_at(begin.block.commands, 0, Command{New{named(name)}});
        }
      });
}

const VariantPart* variants_selected_by(const Place& target, const Symbols& symbols) {
  const auto* part = std::get_if<Field>(&target.node);
  if (part == nullptr) return nullptr;
  const std::optional<VariantPart>& variants = std::get<RecordOf>(symbols.type_of(*part->record).node).variant_part;
  return variants && variants->tag.name == part->name ? &*variants : nullptr;
}

/// Another value of the tag starts the fields of its variant at zero.
void set_tag(Assign command, const VariantPart& variants, Body& body, Zeroer& zeroer, Commands& out) {
  if (!body.symbols.number(command.value)) {
    const Name value = body.temporary("t");
    out.push_back(assign(named(value), std::exchange(command.value, read(value))));
  }
  If change{binary(read(command.target), BinaryOp::not_equal, command.value), {{command}}, {}};
  zeroer.zero_fields(*base_of(command.target), variant_fields(variants), change.then_part);
  out.push_back({std::move(change)});
}

void zero_cells(Body& body, const Usage& symbols, const NameSet& start_at_zero) {
  Zeroer zeroer(body);
  rewrite_commands(body.block.commands, [&](Command command, Commands& out) {
    auto* assignment = std::get_if<Assign>(&command.node);
    if (const VariantPart* variants =
            assignment != nullptr ? variants_selected_by(assignment->target, body.symbols) : nullptr)
      return set_tag(std::move(*assignment), *variants, body, zeroer, out);
    const auto* creation = std::get_if<New>(&command.node);
    if (creation == nullptr) return out.push_back(std::move(command));
    if (body.symbols.is_aggregate(body.symbols.type_of(creation->pointer))) return zeroer.zero(creation->pointer, out);
    out.push_back(command);
    if (body.symbols.dialect().first_values != FirstValues::zero) zeroer.zero(pointee(creation->pointer), out);
  });
  Commands start;
  for (const Name& name : variables_in(body.block)) {
    if (start_at_zero.contains(name) && needs_zero(name, body, symbols)) zeroer.zero(named(name), start);
  }
  append_all(start, std::move(body.block.commands));
  body.block.commands = std::move(start);
}

void flatten_variants(Program& program) {
  walk(program, [](Block& block) {
    std::vector<ConstDecl> labels;
    for (const Declaration& each : block.declarations) {
      for (const VariantLabel& label : labels_in(each)) labels.push_back({*label.id, label.value});
    }
    for (ConstDecl& label : labels) declare(block, {std::move(label)});
  });
  walk(program, [](RecordOf& record) { record = {all_fields(record)}; });
}

bool rounds_as_epl(Rounding rounding, NegativeOperands defined) {
  return rounding == Rounding::toward_zero && defined == NegativeOperands{};
}

void divide_by_function(Program& program, const Dialect& dialect) {
  Symbols symbols(program, dialect);
  const Name quotient = symbols.fresh("quot");
  std::vector<Expr*> divisions = expressions_upward(program);
  std::erase_if(divisions, [&](const Expr* expr) {
    const auto* operation = std::get_if<Binary>(&expr->node);
    return operation == nullptr || operation->op != BinaryOp::divide || !symbols.is_int(*expr);
  });
  if (divisions.empty()) return;
  if (!dialect.has(Construct::functions)) refuse_construct("division toward zero", dialect, divisions.back()->at);
  for (Expr* expr : divisions) {
    auto& division = std::get<Binary>(expr->node);
    replace(*expr, Expr{Call{quotient, {std::move(*division.left), std::move(*division.right)}}});
  }
  Program helper = syntax::parse(
                       "func quot(a: int; b: int): int; var q;"
                       "  if b < 0 then a := -a; b := -b end;"
                       "  if a < 0 then q := -((-a) / b) else q := a / b end;"
                       "  result q "
                       "end; skip.")
                       .program;
  NameMap<Name> unique;
  unique.add(Name("quot"), quotient);
  for (const char* stem : {"a", "b", "q"}) unique.add(Name(stem), symbols.fresh(stem));
  syntax::for_each_name(helper, [&](Name& name) { name = *unique.find(name); });
  const auto routines =
      std::ranges::count_if(program.block.declarations, [](const Declaration& each) { return is<Routine>(each.node); });
  declare(program.block, std::move(helper.block.declarations.front()), static_cast<std::size_t>(routines));
}

}  // namespace

void keep_meaning(Program& program, const Dialect& dialect, Booleans booleans) {
  // These steps leave to `lower` what the dialect lacks. A `mod` of another meaning goes through EPL's division.
  Dialect roomy = dialect;
  roomy.constructs = dialect.constructs | Constructs::between(Construct::logical_and, Construct::conditional) |
                     Constructs{Construct::bools, Construct::output_expressions, Construct::dispose};
  roomy.division = {};
  if (!rounds_as_epl(dialect.division.remainder, dialect.negative_modulo)) roomy.constructs.remove(Construct::modulo);

  NameSet start_at_zero;
  note_first_values(program, dialect, start_at_zero);
  hoist_blocks(program, roomy);
  // A temporary for a pointer must be able to name its target.
  if (written_features(program).has(Feature::pointers)) name_records(program, roomy);
  split_commands(program, roomy);
  fix_order(program, roomy, booleans);
  Usage symbols(program, dialect);
  for_each_body(program, symbols, [&](Body& body) { zero_cells(body, symbols, start_at_zero); });
  flatten_variants(program);
  if (!rounds_as_epl(dialect.division.quotient, dialect.negative_divide)) divide_by_function(program, dialect);
}

}  // namespace epl::forms
