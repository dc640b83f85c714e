#include "props/foreign/detection/questions.h"

#include <fmt/core.h>

#include "syntax/dialects/int_types.h"

namespace epl::props::detection {
namespace {

using C = forms::Construct;

Row comparison_row(forms::Constructs asked, std::string_view op) {
  return {asked, fmt::format("var x; x := 5; if x {0} 4 then put 1 end; if x {0} 5 then put 2 end; "
                             "if x {0} 6 then put 3 end; put 4",
                             op)};
}

Row int_type_row(C asked, std::string_view type, int value) {
  return {{asked}, fmt::format("type {0} = int; var x: {0}; var y; x := {1}; y := x; put x, y", type, value)};
}

}  // namespace

std::string Row::text_in(const forms::Dialect& dialect) const {
  const IntRange ints = range_of(forms::IntType::plain, dialect);
  std::string filled = text;
  for (const auto& [word, value] : {std::pair{"MAX", ints.max}, std::pair{"MIN", ints.min}})
    if (const std::size_t at = filled.find(word); at != std::string::npos) filled.replace(at, 3, std::to_string(value));
  return filled;
}

// No answer depends on precedence or grouping, and no number is large: the campaign tests those, and a fault in them
// must not hide a construct.
std::vector<Row> basic_rows() {
  return {
      {{C::add}, "var x; var y; x := 7; y := x + 5; put y"},
      {{C::output_expressions}, "var x; x := 7; put 3, x + 1, (x + 2) + (x + 3)"},
      {{C::subtract}, "var x; var y; x := 7; y := x - 5; put y; y := 3 - x; put y"},
      {{C::multiply}, "var x; x := 7; x := x * 6; put x"},
      {{C::divide}, "var x; x := 23; x := x / 5; put x"},
      comparison_row({C::if_then, C::less}, "<"),
      {{C::while_loop}, "var x; x := 1; while x < 6 do x := x + 2; put x end"},
      comparison_row({C::equal}, "="),
      comparison_row({C::greater}, ">"),
      comparison_row({C::less_equal}, "<="),
      comparison_row({C::greater_equal}, ">="),
      comparison_row({C::not_equal}, "<>"),
      {{C::procedures}, "proc p; put 5 end; p(); put 6; p()"},
      // Where only a variable can be printed, the first cannot be asked.
      {{C::procedures, C::globals}, "var x; proc p; x := x + 1 end; x := 4; p(); put x"},
      {{C::procedures, C::locals}, "proc p; var y; y := 8; put y end; p()"},
      {{C::declaration_lists}, "var x, y; x := 1; y := 2; put x, y"},
      {{C::unused_variables}, "var x; var y; var z; x := 1; y := 2; put x"},
      {{C::digits_in_names}, "var v1; var v2; v1 := 1; v2 := 2; put v1, v2", IfWrong::fault_if_standard},
      {{}, "var Big; Big := 1; put Big", IfWrong::absent},
      {{C::nesting}, "proc p; proc q; put 5 end; q(); put 6 end; p()"},
  };
}

std::vector<Row> further_rows() {
  // The greeting goes behind the first assignments, and must not part a loop from the start of its counter.
  constexpr std::string_view counting = "var i; put 9; i := {}; while i {} do put i; i := i {} end";
  const std::string cases =
      "var x; x := 0; while x < 4 do if x = 1 then put 5 else if x = 2 then put 6 {} end end; "
      "x := x + 1 end";
  const std::string exiting = "var x; x := 1; while x < 9 do if 2 < x then exit end; put x; x := x + 1 end; put x";
  return {
      {{C::sign}, "var x; var y; x := 7; y := -x; put y; y := -4; put y; y := 9 + (-x); put y"},
      {{C::constants}, "const a = 3, b = 4; put a, b"},
      {{C::local_types}, "proc p; const k = 3; put k end; p()"},
      {{C::recursion}, "var n; proc p; if n < 3 then n := n + 1; p(); put 9 end end; n := 1; p(); put n"},
      {{C::outer_locals}, "proc p; var y; proc q; y := y + 1 end; y := 4; q(); put y end; p()"},
      {{C::hiding}, "var x; proc p; var x; x := 2; put x end; x := 1; p(); put x"},
      {{C::odd}, "var x; x := 3; if x mod 2 <> 0 then put 1 end; x := 4; if x mod 2 <> 0 then put 2 end; put 3"},
      {{C::else_part}, "var x; x := 1; while x < 3 do if x < 2 then put 5 else put 6 end; x := x + 1 end"},
      {{C::modulo}, "var x; x := 23; x := x mod 5; put x"},
      {{C::repeat_loop}, "var x; x := 1; repeat x := x + 2; put x until 4 < x; put 9"},
      {{C::logical_and},
       "var x; x := 5; if 1 < x and x < 9 then put 1 end; if 6 < x and x < 9 then put 2 end; "
       "if 1 < x and x < 3 then put 3 end; put 4",
       IfWrong::fault_if_standard},
      {{C::logical_or},
       "var x; x := 5; if x < 1 or x < 9 then put 1 end; if x < 9 or x < 1 then put 2 end; "
       "if x < 1 or x < 3 then put 3 end; put 4",
       IfWrong::fault_if_standard},
      {{C::logical_not},
       "var x; x := 5; if not (x < 1) then put 1 end; if not (x < 9) then put 2 end; put 3",
       IfWrong::fault_if_standard},
      {{C::parameters}, "var x; proc p(a: int; b: int); put a, b end; x := 4; p(3, x + 1)"},
      {{C::functions}, "var x; func f(a: int): int; var r; r := a + 1; result r end; x := 2; x := f(f(x)); put x"},
      {{},
       "var n; func f(): int; var r; r := 0; if n < 3 then n := n + 1; r := f(); r := r + 2 end; result r end; n := 0; "
       "n := f(); put n"},
      {{C::var_parameters}, "var x; proc p(var a: int); a := a + 1 end; x := 4; p(x); put x"},
      {{C::arrays},
       "var a: array[0..2] of int; var i; i := 2; a[0] := 5; a[1] := 6; a[i] := 7; put a[0], a[1], a[i]",
       IfWrong::fault_if_standard},
      {{C::named_types}, "type t = array[0..1] of int; var a: t; a[1] := 4; put a[1]"},
      {{C::named_types, C::type_aliases}, "type t = int; var x: t; x := 4; put x"},
      {{C::bools},
       "var b: bool; var x; x := 1; b := true; if b then put 1 end; b := 2 < x; if b then put 2 end; put 3"},
      {{C::bool_comparison},
       "var a: bool; var b: bool; a := true; b := false; if a = b then put 1 end; "
       "if a <> b then put 2 end"},
      {{C::records}, "type t = record f: int; g: int end; var r: t; r.f := 1; r.g := 2; put r.f, r.g"},
      {{C::nested_arrays},
       "var a: array[0..1] of array[0..2] of int; a[0][2] := 5; a[1][0] := 6; put a[0][2], a[1][0]"},
      {{C::nested_records},
       "type t = record f: int; g: array[0..1] of int end; var a: array[0..1] of t; a[1].f := 1; a[1].g[1] := 2; "
       "put a[1].f, a[1].g[1]"},
      {{C::local_arrays}, "proc p; var a: array[0..1] of int; a[0] := 5; a[1] := 6; put a[0], a[1] end; p()"},
      {{C::array_parameters},
       "type t = array[0..1] of int; var a: t; proc p(var b: t); b[1] := 6 end; a[1] := 5; p(a); put a[1]"},
      {{C::lower_bounds}, "var a: array[-2..3] of int; a[-2] := 5; a[3] := 6; put a[-2], a[3]"},
      {{C::negative_constants}, "const k = -3; put k", IfWrong::fault_if_standard},
      // Pascal's dialects differ in whether the parameters and the result are written a second time.
      {{C::forward_calls},
       "var n; proc p; n := f(n) end; func f(a: int): int; result a + 1 end; n := 1; p(); put n",
       IfWrong::fault_if_standard},
      {{C::forward_calls},
       "var n; proc p; if n < 1 then n := 1; q() end; put 1 end; proc q; p(); put 2 end; n := 0; p()",
       IfWrong::fault_if_standard},
      {{C::for_up}, fmt::format(counting, 1, "<= 3", "+ 1")},
      {{C::for_down}, fmt::format(counting, 3, ">= 1", "- 1")},
      {{C::for_step}, fmt::format(counting, 1, "<= 6", "+ 2")},
      {{C::case_of}, fmt::format(fmt::runtime(cases), "")},
      {{C::case_else}, fmt::format(fmt::runtime(cases), "else put 7")},
      {{C::input},
       "var x; var y; get x; x := x + 1; put x; get x; get y; x := x + y; put x",
       IfWrong::fault,
       "12\n30\n400\n"},
      {{C::input_parts}, "var a: array[0..1] of int; get a[1]; put a[1]", IfWrong::fault, "56\n"},
      {{C::pointers},
       "type t = record f: int end; var p: ^t; var q: ^t; new(p); q := p; q^.f := 5; put p^.f; q := nil; "
       "if q = nil then put 6 end"},
      {{C::dispose}, "type t = record f: int end; var p: ^t; new(p); p^.f := 5; put p^.f; dispose(p); put 6"},
      {{C::open_arrays},
       "var a: array[0..2] of int; proc p(var b: array of int); b[high(b)] := 6 end; a[2] := 5; p(a); put a[2]"},
      {{C::exit_loop}, exiting},
      {{C::early_return}, "proc p; put 1; if 1 < 2 then return end; put 2 end; p(); put 3", IfWrong::fault_if_standard},
      {{C::go_to}, exiting, IfWrong::fault, "", {C::early_return, C::exit_loop}},
      {{C::conditional}, "var x; x := 1; put (x < 2 ? 5 : 6), (2 < x ? 5 : 6)"},
      {{C::block_variables}, "var x; x := 1; put x; begin var y; y := x + 1; put y end"},
      int_type_row(C::uint8, "uint8", 200),
      int_type_row(C::int8, "int8", -100),
      int_type_row(C::int16, "int16", -300),
      int_type_row(C::uint16, "uint16", 300),
      int_type_row(C::unsigned_int, "uint", 300),
      int_type_row(C::subranges, "range_m3_9", -2),
      // A float of 32 bits loses the 1.
      {{C::reals},
       "var r: real; var s: real; r := 4096.0; r := r * r; s := r + 1.0; s := s - r; put trunc(s * 2.5)",
       IfWrong::absent},
      {{C::abs}, "var x; x := 0 - 4; put (x < 0 ? -x : x)"},
      {{C::with}, "type t = record f: int; g: int end; var r: t; begin r.f := 1; r.g := 2 end; put r.f, r.g"},
      {{C::array_copy},
       "type t = array[0..1] of int; var a: t; var b: t; a[0] := 5; a[1] := 6; b[0] := 0; b[1] := 0; "
       "begin b[0] := a[0]; b[1] := a[1] end; put b[0], b[1]"},
      {{C::record_copy},
       "type t = record f: int; g: int end; var a: t; var b: t; a.f := 5; a.g := 6; b.f := 0; b.g := 0; "
       "begin b.f := a.f; b.g := a.g end; put b.f, b.g"},
      {{C::comparison_as_int}, "var x; x := 1; put (x < 2 ? 1 : 0), (2 < x ? 1 : 0)"},
      {{C::shift}, "var x; x := 21; put x * (2 * 2), x / (2 * 2)"},
      {{C::mask}, "var x; x := 21; put x mod (2 * 4)"},
      {{C::pointer_walk},
       "var a: array[0..2] of int; var i; begin i := 0; while i <= 2 do a[i] := 5; i := i + 1 end end; put a[0], a[2]"},
      {{C::empty_bodies},
       "var x; x := 1; if x < 2 then skip end; put 5; while 2 < x do skip end; put 6",
       IfWrong::fault_if_standard},
      {{C::grouping}, "put 1; begin put 2; put 3 end"},
      {{C::bare_bodies}, "var x; x := 1; while x < 3 do x := x + 1 end; if x < 2 then x := 7 end; put x"},
      {{C::bare_blocks}, "var x; proc p; x := 5 end; x := 4; p(); put x"},
      {{C::elsif}, "var x; x := 2; if x < 1 then put 5 else if x < 3 then put 6 else put 7 end end"},
      {{C::index_lists}, "var a: array[0..1] of array[0..2] of int; a[0][2] := 5; a[1][0] := 6; put a[0][2], a[1][0]"},
      {{C::increment}, "var x; x := 4; x := x + 1; put x; x := x - 1; put x", IfWrong::fault_if_standard},
      {{C::compound_assignment},
       "var x; x := 4; x := x + 5; put x; x := x - 2; put x; x := x * 6; put x; x := x / 5; put x",
       IfWrong::fault_if_standard},
      {{C::int_as_condition}, "var x; x := 4; if x <> 0 then put 1 end; if x = 0 then put 2 end; put 3"},
      {{C::initialisers}, "proc p; var y; y := 8; put y end; p()"},
      {{C::global_initialisers}, "var x; proc p; put x end; x := 4; p()"},
      {{C::least_int}, "var x; x := MIN; put x; x := x + 1; put x", IfWrong::absent},
      {{C::maxint}, "put MAX", IfWrong::absent},
      {{C::case_sensitive_names}, "var nb; var Nb; nb := 1; Nb := 2; put nb, Nb", IfWrong::fault_if_standard},
      {{C::underscores}, "var a_b; var a_c; a_b := 1; a_c := 2; put a_b, a_c", IfWrong::fault_if_standard},
      {{C::inner_sign}, "var x; x := 7; put 3 * -x, 3 + -x, 3 - -x", IfWrong::fault_if_standard},
      {{C::texts}, "put 4, \"  \", 5, newline", IfWrong::absent},
  };
}

}  // namespace epl::props::detection
