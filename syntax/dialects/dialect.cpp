#include "syntax/dialects/dialect.h"

#include <fmt/core.h>

#include "syntax/dialects/int_types.h"

namespace epl::forms {
namespace {

using C = Construct;

/// What the standard has, and what some compilers add to it.
struct Repertoire {
  Constructs standard;
  Constructs extensions;
};

Constructs in_every_standard() {
  return (Constructs::between(C::add, C::not_equal) - Constructs{C::modulo}) |
         Constructs{
             C::sign,      C::if_then,          C::while_loop,     C::empty_bodies, C::input,  C::output_expressions,
             C::constants, C::unused_variables, C::procedures,     C::globals,      C::locals, C::local_types,
             C::recursion, C::hiding,           C::digits_in_names};
}

Constructs in_every_standard_but_pl0() {
  return in_every_standard() | Constructs{C::declaration_lists} | Constructs::between(C::logical_and, C::logical_not) |
         Constructs::between(C::functions, C::array_parameters) |
         Constructs{C::modulo,          C::else_part,        C::repeat_loop,   C::texts,        C::negative_constants,
                    C::named_types,     C::type_aliases,     C::input_parts,   C::local_arrays, C::bools,
                    C::bool_comparison, C::arrays,           C::nested_arrays, C::records,      C::nested_records,
                    C::pointers,        C::for_up,           C::for_down,      C::case_of,      C::abs,
                    C::record_copy,     C::comparison_as_int};
}

[[noreturn]] void refuse_form_without_dialects(Form form) {
  throw InputError(fmt::format("the form '{}' has no dialects", syntax::name_of(form)));
}

Repertoire repertoire_of(Form form) {
  switch (form) {
    case Form::pl0:
      return {in_every_standard() |
                  Constructs{C::bare_bodies, C::bare_blocks, C::grouping, C::nesting, C::outer_locals, C::odd},
              {C::modulo,
               C::logical_and,
               C::logical_or,
               C::logical_not,
               C::inner_sign,
               C::least_int,
               C::else_part,
               C::repeat_loop,
               C::negative_constants,
               C::parameters,
               C::forward_calls,
               C::underscores,
               C::case_sensitive_names,
               C::arrays,
               C::local_arrays,
               C::input_parts,
               C::for_up,
               C::for_down,
               C::increment,
               C::compound_assignment}};
    case Form::iso_pascal:
      return {in_every_standard_but_pl0() | Constructs{C::go_to, C::bare_bodies, C::grouping, C::nesting,
                                                       C::outer_locals, C::forward_calls, C::reals, C::lower_bounds,
                                                       C::dispose, C::subranges, C::odd, C::maxint, C::with,
                                                       C::array_copy, C::index_lists},
              {C::inner_sign, C::least_int, C::exit_loop, C::early_return, C::open_arrays, C::underscores, C::int8,
               C::uint8, C::int16, C::uint16, C::wide_int, C::case_else, C::increment, C::compound_assignment, C::shift,
               C::mask}};
    case Form::oberon:
      return {
          in_every_standard_but_pl0() | Constructs{C::least_int, C::open_arrays, C::nesting, C::case_sensitive_names,
                                                   C::uint8, C::for_step, C::elsif, C::odd, C::increment,
                                                   C::compound_assignment, C::array_copy, C::index_lists, C::shift},
          {C::inner_sign, C::exit_loop, C::early_return, C::outer_locals, C::forward_calls, C::underscores, C::int8,
           C::wide_int, C::case_else, C::maxint}};
    case Form::c:
      return {in_every_standard_but_pl0() | Constructs::between(C::int8, C::unsigned_wide_int) |
                  Constructs::between(C::inner_sign, C::least_int) | Constructs::between(C::exit_loop, C::go_to) |
                  Constructs::between(C::int_as_condition, C::global_initialisers) |
                  Constructs{C::bare_bodies, C::grouping, C::block_variables, C::open_arrays, C::forward_calls,
                             C::underscores, C::case_sensitive_names, C::reals, C::dispose, C::for_step, C::case_else,
                             C::increment, C::compound_assignment},
              {}};
    case Form::epl:
    case Form::csc488:
    case Form::pascal:
    case Form::json: break;
  }
  refuse_form_without_dialects(form);
}

Features features_with(const Dialect& dialect) {
  using F = Feature;
  Features features{F::no_header, F::put};
  const auto add = [&](Features given, Constructs one_of) {
    if (!(dialect.constructs & one_of).empty()) features.add(given);
  };
  add({F::constants}, {C::constants});
  add({F::types}, {C::named_types});
  add({F::bools}, {C::bools});
  // Pascal leaves the precision of a real constant open, and real compilers do vary it.
  if (dialect.form == Form::c) add({F::reals, F::trunc}, {C::reals});
  add({F::arrays}, {C::arrays});
  add({F::three_dimensions}, {C::nested_arrays});
  add({F::records}, {C::records});
  add({F::procedures}, {C::procedures});
  add({F::branches}, {C::if_then});
  add({F::while_loops}, {C::while_loop});
  add({F::logic}, {C::logical_and, C::logical_or, C::logical_not});
  add({F::division}, {C::divide});
  add({F::skip}, {C::empty_bodies});
  add({F::modulo}, {C::modulo});
  add({F::negation}, {C::sign});
  add({F::grouping}, {C::grouping});
  add({F::blocks}, {C::block_variables});
  add({F::parameters}, {C::parameters});
  add({F::var_parameters}, {C::var_parameters});
  add({F::functions}, {C::functions});
  add({F::returns}, {C::early_return, C::go_to});
  add({F::repeat_loops}, {C::repeat_loop});
  add({F::exits}, {C::exit_loop, C::go_to});
  add({F::conditional}, {C::conditional});
  add({F::get}, {C::input});
  add({F::open_arrays}, {C::open_arrays});
  add({F::pointers}, {C::pointers});
  add({F::dispose}, {C::dispose});
  return usable(features);
}

}  // namespace

Dialect standard_dialect(Form form) {
  Dialect dialect{form, repertoire_of(form).standard, standard_spelling(form)};
  if (form == Form::iso_pascal) {
    dialect.division.remainder = Rounding::down;
    dialect.negative_modulo.divisor = false;
  }
  if (form == Form::oberon) {
    dialect.division = {Rounding::down, Rounding::down};
    dialect.negative_divide.divisor = dialect.negative_modulo.divisor = false;
  }
  if (form == Form::oberon || form == Form::c) dialect.right_side = RightSide::skipped;
  if (form == Form::c) dialect.wide_bits = 64;
  return dialect;
}

Constructs possible_constructs(Form form) {
  const Repertoire repertoire = repertoire_of(form);
  return repertoire.standard | repertoire.extensions;
}

std::vector<std::string> untested(const Dialect& dialect) {
  std::vector<std::string> names;
  for (const Construct construct : (possible_constructs(dialect.form) - dialect.constructs).list())
    names.emplace_back(name_of(construct));
  return names;
}

Language language_of(const Dialect& dialect) {
  IntRange ints = range_of(IntType::plain, dialect);
  for (const IntType type : int_types_of(dialect)) {
    const IntRange range = range_of(type, dialect);
    ints = {std::min(ints.min, range.min), std::max(ints.max, range.max)};
  }
  return {features_with(dialect), ints, dialect.trapped, dialect.division, dialect.first_values, dialect.capacities};
}

Booleans booleans_of(const Dialect& dialect) {
  return dialect.right_side == RightSide::skipped ? Booleans::sequential : Booleans::strict;
}

}  // namespace epl::forms
