// The part of each exported file that is Pascal written by hand.
#include <fmt/core.h>

#include "syntax/pascal/exporter.h"

namespace epl::syntax::pascal {
namespace {

constexpr std::string_view always = R"(procedure Stop(const kind: string);
begin
  Flush(Output);
  WriteLn(StdErr, 'error: ', kind);
  Halt(1);
end;

{ Free Pascal's own checks }
procedure OnError(code: LongInt; address: CodePointer; frame: Pointer);
begin
  case code of
    200: Stop('division');
    201: Stop('bounds');
    205, 207, 215: Stop('overflow');
  end;
end;

function InRange(z: Int64): Int64;
begin
  if (z < LeastInt) or (z > MostInt) then Stop('overflow');
  Result := z;
end;

{ The processor's trap for Low(Int64) div -1 would be reported as a division by zero. }
function Quotient(x, y: Int64): Int64;
begin
  if (x = Low(Int64)) and (y = -1) then Stop('overflow');
  Result := x div y;
end;

function Remainder(x, y: Int64): Int64;
begin
  if y = -1 then Result := 0 else Result := x mod y;
end;

procedure Check(index, lower, upper: Int64);
begin
  if (index < lower) or (index > upper) then Stop('bounds');
end;

function Offset(index, lower: Int64): Int64;
begin
  Result := index - lower;
end;

)";

constexpr std::string_view for_bools = R"(procedure WriteBool(b: Boolean);
begin
  if b then Write('true') else Write('false');
end;

)";

constexpr std::string_view for_dispose = R"(procedure Release(var cell: Pointer);
var old: Pointer;
begin
  if cell = nil then Stop('nil');
  old := cell;
  cell := nil;
  FreeMem(old);
end;

)";

constexpr std::string_view for_get = R"(function NextInt: Int64;
const blanks = [' ', #9..#13];
var c: Char; negative: Boolean; digits: Int64;
  procedure Advance;
  begin
    if Eof then c := ' ' else Read(c);
  end;
begin
  repeat Advance until Eof or not (c in blanks);
  negative := c = '-';
  if c in ['+', '-'] then Advance;
  Result := 0;
  digits := 0;
  while c in ['0'..'9'] do begin
    if Result < (Low(Int64) + (Ord(c) - Ord('0'))) div 10 then Stop('input');
    Result := Result * 10 - (Ord(c) - Ord('0'));
    Inc(digits);
    Advance;
  end;
  if (digits = 0) or not (c in blanks) or (not negative and (Result = Low(Int64))) then Stop('input');
  if not negative then Result := -Result;
  if (Result < LeastInt) or (Result > MostInt) then Stop('input');
end;

)";

constexpr std::string_view for_reals = R"(function RealOf(bits: Int64): Double;
begin
  Result := PDouble(@bits)^;
end;

function Ratio(x, y: Double): Double;
begin
  if y = 0 then Stop('division');
  Result := x / y;
end;

{ Val rounds to Extended first, so a literal that lies very near the middle of two reals is not trusted. }
function ReadsAs(const literal: string; x: Double): Boolean;
var exact, slack: Extended; below, above: Double; code: Word;
begin
  Val(literal, exact, code);
  if (code <> 0) or (exact > 1.7976931348623158e308) then Exit(False);
  slack := exact / 4e18;
  below := exact - slack;
  above := exact + slack;
  Result := (below = x) and (above = x);
end;

{ The fewest digits that read back equal, with an exponent below 0.0001 and from 1.0e16. }
procedure WriteReal(x: Double);
var literal, digits: string; width, exponent: LongInt; code: Word;
begin
  if x = 0 then begin Write('0.0'); Exit; end;
  if x < 0 then begin Write('-'); x := -x; end;
  for width := 9 to 24 do begin
    Str(x: width, literal);
    if ReadsAs(literal, x) then Break;
  end;
  Val(Copy(literal, Pos('E', literal) + 1, 5), exponent, code);
  digits := literal[2] + Copy(literal, 4, Pos('E', literal) - 4);
  while digits[Length(digits)] = '0' do Delete(digits, Length(digits), 1);
  if (exponent < -4) or (exponent >= 16) then begin
    if Length(digits) = 1 then digits := digits + '0';
    Write(digits[1], '.', Copy(digits, 2, 20), 'e', exponent);
  end
  else if exponent < 0 then Write('0.', StringOfChar('0', -exponent - 1), digits)
  else begin
    while Length(digits) < exponent + 2 do digits := digits + '0';
    Write(Copy(digits, 1, exponent + 1), '.', Copy(digits, exponent + 2, 20));
  end;
end;

)";

}  // namespace

std::string prelude(IntRange ints, Features features) {
  std::string text = fmt::format(
      "{{ Exported from EPL. A plain fpc compiles it. }}\n"
      "{{$mode objfpc}}{{$optimization off}}{{$overflowchecks on}}{{$rangechecks on}}"
      "{{$warnings off}}{{$notes off}}{{$hints off}}\n"
      "program Exported;\n\nconst\n  LeastInt = {};\n  MostInt = {};\n\n{}",
      int_literal(ints.min), int_literal(ints.max), always);
  if (features.has(Feature::put_bool)) text += for_bools;
  if (features.has(Feature::dispose)) text += for_dispose;
  if (features.has(Feature::get)) text += for_get;
  if (features.has(Feature::reals)) text += for_reals;
  return text;
}

}  // namespace epl::syntax::pascal
