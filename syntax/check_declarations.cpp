#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "syntax/checker.h"
#include "syntax/queries.h"
#include "syntax/reader.h"
#include "syntax/walk.h"

namespace epl::syntax {

using namespace ast;

Analysis analyse(const Program& program, IntRange ints) { return Checker(ints).program(program); }

void require_features(const Analysis& analysis, Features taken, std::string_view taker) {
  if (analysis.features.within(taken)) return;
  const auto first_use = [&](Feature feature) { return analysis.first_use.at(static_cast<std::size_t>(feature)); };
  const Feature first = std::ranges::min((analysis.features - taken).list(), {},
                                         [&](Feature feature) { return first_use(feature).offset; });
  throw InputError(fmt::format("{} does not take the feature '{}'{}", taker, name_of(first),
                               first == Feature::open_arrays ? ", of which 'high' is a part" : ""),
                   first_use(first));
}

Analysis Checker::program(const Program& program) && {
  for (const BaseType each : {BaseType::integer, BaseType::boolean, BaseType::real})
    bases_.at(static_cast<std::size_t>(each)) = &add_type(each, 0, nullptr);
  nil_ = &add_type(NilType{}, 0, nullptr);
  constexpr std::size_t usual_places = 256;
  analysis_.places.reserve(usual_places);
  note({program.header.empty() ? Feature::no_header : Feature::header},
       program.header.empty() ? program.block.commands.front().at : program.header.front().at);
  Scope header{nullptr};
  for (const Identifier& id : program.header) {
    reserve(header, id);
    variable(id, base(BaseType::integer), Passing::by_value, header);
  }
  last_variable_ = nullptr;
  routine_ = &analysis_.routines.emplace_back(RoutineInfo{nullptr, nullptr, 0});
  Scope main{&header};
  block(program.block, main, BoundsRule::constant);
  return std::move(analysis_);
}

void Checker::note_new(Features features, Position at) {
  features.for_each([&](Feature feature) { analysis_.first_use.at(static_cast<std::size_t>(feature)) = at; });
  analysis_.features.add(features);
}

[[gnu::flatten]] const Checker::Meaning& Checker::meaning(const Name& name, Position at, const Scope& scope) const {
  for (const Scope* around = &scope; around != nullptr; around = around->outer) {
    const Meaning* found = around->names.find(name);
    if (found == nullptr) continue;
    if (is<Later>(*found)) refuse_early_use(name, at);
    return *found;
  }
  refuse_undeclared(name, at, scope);
}

void Checker::refuse_early_use(const Name& name, Position at) {
  throw InputError(fmt::format("'{}' is used before its declaration in this block is complete; only the target of "
                               "'^' may be",
                               name.text()),
                   at);
}

void Checker::refuse_undeclared(const Name& name, Position at, const Scope& scope) const {
  std::vector<std::string> known;
  for (const Scope* around = &scope; around != nullptr; around = around->outer) {
    for (const auto& entry : around->names) known.push_back(entry.first.text());
  }
  if (derived_ != nullptr) {
    std::erase_if(known, [&](const std::string& each) { return derived_->made_up_names.contains(each); });
  }
  known.insert(known.end(), {"int", "bool", "real", "true", "false", "nil", "new", "dispose", "trunc", "high"});
  const std::string text = name.text();
  const std::string near = text == "integer"   ? "; did you mean 'int'?"
                           : text == "boolean" ? "; did you mean 'bool'?"
                                               : suggestion(text, known);
  throw InputError(fmt::format("'{}' is not declared{}", text, near), at);
}

void Checker::reserve(Scope& scope, const Identifier& id) {
  if (scope.names.find(id.name) != nullptr) {
    throw InputError(fmt::format("'{}' is declared twice in this block", id.name.text()), id.at);
  }
  scope.names.add(id.name, Later{});
}

void Checker::reserve_names(const Block& block, Scope& scope) {
  constexpr std::size_t usual_labels = 6;
  scope.names.reserve(block.declarations.size() + usual_labels);
  for (const Declaration& declaration : block.declarations) {
    match(
        declaration.node,
        [&](const Variables& variables) {
          for (const Identifier& id : variables.names) reserve(scope, id);
        },
        [&](const OneOf<ConstDecl, TypeDecl, Routine> auto& single) { reserve(scope, single.id); });
    for (const VariantLabel& label : labels_in(declaration)) reserve(scope, *label.id);
  }
}

void Checker::block(const Block& block, Scope& scope, BoundsRule rule) {
  const VariableInfo* const outer_variable = last_variable_;
  reserve_names(block, scope);
  for (const Declaration& each : block.declarations) declaration(each, scope, rule);
  while (!open_pointers_.empty()) {
    Type& pointer = *open_pointers_.back();
    open_pointers_.pop_back();
    pointer.shape = PointerType{&type(*std::get<PointerTo>(pointer.written->node).target, scope)};
  }
  for (const Declaration& each : block.declarations) {
    if (const auto* routine = std::get_if<Routine>(&each.node)) {
      routine_body(*std::get<const RoutineInfo*>(*scope.names.find(routine->id.name)), scope);
    }
  }
  commands(block.commands, scope);
  last_variable_ = outer_variable;
}

void Checker::declaration(const Declaration& declaration, Scope& scope, BoundsRule rule) {
  match(
      declaration.node,
      [&](const ConstDecl& declared) {
        note(features_of(declaration), declared.id.at);
        constant(declared.value, declared.id.at);
        *scope.names.find(declared.id.name) = declared.value;
      },
      [&](const TypeDecl& declared) {
        note(features_of(declaration), declared.id.at);
        *scope.names.find(declared.id.name) = &type(declared.type, scope);
      },
      [&](const Variables& declared) {
        const Type& common = type(*declared.type, scope, rule);
        for (const Identifier& id : declared.names) variable(id, common, Passing::by_value, scope);
      },
      [&](const Routine& declared) {
        note(features_of(declaration), declared.id.at);
        *scope.names.find(declared.id.name) = &heading(declared, scope);
      });
  for (const VariantLabel& label : labels_in(declaration)) *scope.names.find(label.id->name) = Constant{label.value};
}

void Checker::variable(const Identifier& id, const Type& type, Passing passing, Scope& scope) {
  last_variable_ = &analysis_.variables.emplace_back(VariableInfo{&id, &type, routine_, passing, last_variable_});
  *scope.names.find(id.name) = last_variable_;
}

const RoutineInfo& Checker::heading(const Routine& routine, const Scope& scope) {
  const auto heading_type = [&](const TypeExpr& written, bool must_be_scalar, std::string_view role) -> const Type* {
    walk(written, [&](const VariantPart& part) {
      throw InputError("a variant record cannot be written in a heading; declare it as a type", part.tag.at);
    });
    if (const auto* open = std::get_if<OpenArrayOf>(&written.node); open != nullptr && !must_be_scalar) {
      const Type& element = type(*open->element, scope);
      return &add_type(OpenArrayType{&element}, element.depth + 1, &written);
    }
    const Type& resolved = type(written, scope);
    if (must_be_scalar && !resolved.is_scalar()) {
      throw InputError(fmt::format("{} must be an int, bool, real or pointer, not {}", role, describe(resolved)),
                       written.at);
    }
    return &resolved;
  };
  RoutineInfo& info = analysis_.routines.emplace_back(RoutineInfo{&routine, routine_, routine_->depth + 1});
  for (const Parameter& parameter : routine.parameters) {
    info.parameters.push_back(
        heading_type(parameter.type, parameter.passing == Passing::by_value, "a parameter without 'var'"));
  }
  if (routine.result) info.result = heading_type(*routine.result, true, "a function's result");
  return info;
}

void Checker::routine_body(const RoutineInfo& info, const Scope& scope) {
  const RoutineInfo* const outer_routine = std::exchange(routine_, &info);
  const VariableInfo* const outer_variable = std::exchange(last_variable_, nullptr);
  const bool outer_loop = std::exchange(in_loop_, false);
  Scope inner{&scope};
  for (std::size_t i = 0; i < info.parameters.size(); ++i) {
    const Parameter& parameter = info.routine->parameters[i];
    reserve(inner, parameter.id);
    variable(parameter.id, *info.parameters[i], parameter.passing, inner);
  }
  block(info.routine->body, inner, BoundsRule::constant);
  routine_ = outer_routine;
  last_variable_ = outer_variable;
  in_loop_ = outer_loop;
}

Type& Checker::add_type(decltype(Type::shape) shape, std::size_t depth, const TypeExpr* written) {
  if (depth > nesting_limit) {
    throw InputError(fmt::format("this type is nested deeper than the limit of {} levels", nesting_limit), written->at);
  }
  return analysis_.types.emplace_back(Type{std::move(shape), analysis_.types.size(), depth, written});
}

const Type& Checker::type(const TypeExpr& written, const Scope& scope, BoundsRule rule) {
  note(features_of(written), written.at);
  return *match(
      written.node, [&](BaseType which) { return &base(which); },
      [&](const TypeName& name) {
        const auto* found = std::get_if<const Type*>(&meaning(name.name, written.at, scope));
        if (found == nullptr) throw InputError(fmt::format("'{}' is not a type", name.name.text()), written.at);
        return *found;
      },
      [&](const PointerTo&) -> const Type* {
        return open_pointers_.emplace_back(&add_type(PointerType{}, 0, &written));
      },
      [&](const ArrayOf&) { return &array_type(written, scope, rule); },
      [&](const OpenArrayOf&) -> const Type* {
        throw InputError("only a 'var' parameter can be an open array", written.at);
      },
      [&](const RecordOf&) { return &record_type(written, scope); });
}

std::optional<std::int64_t> Checker::bound(const Expr& expr, const Scope& scope, BoundsRule rule) {
  const Constant* value = nullptr;
  if (const auto* literal = std::get_if<Literal>(&expr.node)) value = &literal->value;
  if (const Name* name = bare_name(expr)) {
    const Meaning* own = scope.names.find(*name);
    // A computed bound does not see its own block, so `begin var n: array[1..n] of int` may use an outer n.
    const bool hidden = rule == BoundsRule::may_be_computed && own != nullptr && !is<Constant>(*own);
    value = std::get_if<Constant>(&meaning(*name, expr.at, hidden ? *scope.outer : scope));
    if (value != nullptr) analysis_.constants.add(&expr, *value);
    if (hidden && value != nullptr) {
      throw InputError(
          fmt::format("this block declares '{}' again, so its bounds cannot use the outer constant", name->text()),
          expr.at);
    }
  }
  if (value != nullptr) {
    if (!constant(*value, expr.at).is(BaseType::integer)) throw InputError("a bound must be an int", expr.at);
    return std::get<std::int64_t>(*value);
  }
  if (rule == BoundsRule::constant) {
    throw InputError("a bound must be a number or a constant; only a variable of a 'begin' block has computed bounds",
                     expr.at);
  }
  note({Feature::computed_bounds}, expr.at);
  require(expr, base(BaseType::integer), *scope.outer, "a bound");
  return std::nullopt;
}

const Type& Checker::array_type(const TypeExpr& written, const Scope& scope, BoundsRule rule) {
  const auto& array = std::get<ArrayOf>(written.node);
  const std::optional<std::int64_t> lower = bound(*array.lower, scope, rule);
  const std::optional<std::int64_t> upper = bound(*array.upper, scope, rule);
  std::optional<Bounds> bounds;
  if (lower && upper) {
    if (*lower > *upper) {
      throw InputError(fmt::format("the lower bound {} is above the upper bound {}", *lower, *upper), array.lower->at);
    }
    bounds = Bounds{*lower, *upper};
  }
  const Type& element = type(*array.element, scope, rule);
  if (element.element() != nullptr && element.element()->element() != nullptr)
    note({Feature::three_dimensions}, written.at);
  return add_type(ArrayType{bounds, &element}, element.depth + 1, &written);
}

const Type& Checker::record_type(const TypeExpr& written, const Scope& scope) {
  const auto& declared = std::get<RecordOf>(written.node);
  if (declared.fields.empty() && !declared.variant_part) throw InputError("a record needs a field", written.at);
  RecordType record;
  NameMap<bool> seen;
  constexpr std::size_t usual_fields = 8;
  seen.reserve(usual_fields);
  record.fields.reserve(usual_fields);
  std::size_t depth = 0;
  const auto add = [&](const Identifier& id, const Type& part, std::optional<std::size_t> variant) {
    if (seen.find(id.name) != nullptr) {
      throw InputError(fmt::format("this record has two fields '{}'", id.name.text()), id.at);
    }
    seen.add(id.name, true);
    record.fields.push_back({id.name, &part, variant});
    depth = std::max(depth, part.depth);
  };
  const auto add_all = [&](const std::vector<Variables>& fields, std::optional<std::size_t> variant) {
    for (const Variables& group : fields) {
      const Type& part = type(*group.type, scope);
      for (const Identifier& id : group.names) add(id, part, variant);
    }
  };
  add_all(declared.fields, std::nullopt);
  if (declared.variant_part) {
    record.tag = record.fields.size();
    add(declared.variant_part->tag, base(BaseType::integer), std::nullopt);
    for (const Variant& variant : declared.variant_part->variants) add_all(variant.fields, record.variants++);
  }
  return add_type(std::move(record), depth + 1, &written);
}

}  // namespace epl::syntax
