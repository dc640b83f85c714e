#include "syntax/forms/notation.h"

#include "syntax/forms/text.h"

namespace epl::forms {
namespace {

using ast::BinaryOp;

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

/// It groups to the left.
Operator infix(const std::string& text, Level level) { return {"{} " + text + " {}", level, level, tighter(level)}; }
Operator unchained(const std::string& text, Level level) {
  return {"{} " + text + " {}", level, tighter(level), tighter(level)};
}
Operator prefix(const std::string& text, Level level, Level operand) {
  return {text + (text.size() > 1 ? " {}" : "{}"), level, operand};
}

Operator& operator_for(Notation& notation, BinaryOp op) { return notation.binary.at(static_cast<std::size_t>(op)); }

/// What Wirth's three languages share.
Notation wirth_notation(const Dialect& dialect) {
  const Spelling& s = dialect.spelling;
  Notation n;
  n.binary = {infix("+", Level::sum),
              infix("-", Level::sum),
              infix("*", Level::product),
              infix(s.divide, Level::product),
              infix(s.modulo, Level::product),
              unchained("<", Level::order),
              unchained(s.less_equal, Level::order),
              unchained(">", Level::order),
              unchained(s.greater_equal, Level::order),
              unchained(s.equal, Level::order),
              unchained(s.not_equal, Level::order),
              infix(s.logical_and, Level::product),
              infix(s.logical_or, Level::sum)};
  n.real_divide = infix("/", Level::product);
  n.logical_not = prefix(s.logical_not, Level::prefix, Level::prefix);
  // The standards apply a sign to a whole term. A compiler that takes `a * -b` may apply it to one factor, so we count
  // on the term only where the standard's `mod` shows the difference.
  const bool takes_term = !dialect.has(Construct::inner_sign) ||
                          (dialect.form != Form::pl0 && dialect.division.remainder == Rounding::down);
  n.sign = prefix("-", Level::sum, takes_term ? Level::product : Level::primary);
  n.odd = {s.odd};
  n.abs = {"abs({})"};
  n.ordinal = {"ord({})"};
  n.trunc = {"trunc({})"};
  n.yes = "true";
  n.no = "false";
  n.nil = "nil";
  n.assign = "{} " + s.assign + " {}";
  n.increment = "inc({})";
  n.decrement = "dec({})";
  n.update_by = "inc({}, {})";
  n.reduce_by = "dec({}, {})";
  n.call = s.call_word.empty() ? "{}" : s.call_word + " {}";
  n.if_head = "if " + s.condition + " then";
  n.else_word = "else";
  n.if_end = s.if_end;
  n.while_head = "while " + s.condition + " do";
  n.while_end = s.while_end;
  n.repeat_word = "repeat";
  n.until = "until " + s.condition;
  n.for_up = "for {} " + s.assign + " {} to {} do";
  n.for_down = "for {} " + s.assign + " {} downto {} do";
  n.open = "begin";
  n.close = "end";
  n.create = "new({})";
  return n;
}

void use_c_updates(Notation& n) {
  n.increment = "{}++";
  n.decrement = "{}--";
  n.update_by = "{} += {}";
  n.reduce_by = "{} -= {}";
}

Notation pl0_notation(const Dialect& dialect) {
  Notation n = wirth_notation(dialect);
  // No standard says how these bind in PL/0.
  for (const BinaryOp op : {BinaryOp::logical_and, BinaryOp::logical_or})
    operator_for(n, op) = {operator_for(n, op).pattern, Level::either, Level::primary, Level::primary};
  n.logical_not = prefix(dialect.spelling.logical_not, Level::either, Level::primary);
  n.odd = {n.odd.pattern, Level::order, n.odd.pattern.ends_with(')') ? Level::choice : Level::primary};
  use_c_updates(n);
  n.reserved =
      "const var procedure call begin end if then else while do odd read write writeln readln print in out input "
      "output "
      "program for to downto step by repeat until and or not mod div int integer function return break continue exit "
      "forward size into writeint writechar writestr readint readchar array of case true false fi od proc skip test";
  return n;
}

Notation pascal_notation(const Dialect& dialect) {
  Notation n = wirth_notation(dialect);
  n.shift_left = infix("shl", Level::product);
  n.shift_right = infix("shr", Level::product);
  n.mask = infix("and", Level::product);
  n.maxint = "maxint";
  n.high = "high({})";
  n.exit = "break";
  n.leave = "exit";
  n.go_to = "goto {}";
  n.label = "{}:";
  n.dispose = "dispose({})";
  n.reserved =
      "and array begin case const div do downto else end file for function goto if in label mod nil not of or packed "
      "procedure program record repeat set then to type until var while with forward otherwise integer boolean real "
      "true false maxint abs odd ord trunc new dispose read readln write writeln input output high inc dec break exit "
      "shortint byte smallint word longint int64 asm constructor destructor implementation inherited inline interface "
      "object operator self shl shr string unit uses xor absolute as class except exports finalization finally "
      "initialization is library on out property raise resourcestring threadvar try result system test external "
      "near far public private protected published strict export cdecl register pascal overload assembler interrupt "
      "platform deprecated experimental unimplemented static local name alias cvar default message index specialize "
      "generic";
  return n;
}

Notation oberon_notation(const Dialect& dialect) {
  Notation n = wirth_notation(dialect);
  n.shift_left = {"lsl({}, {})"};
  n.shift_right = {"asr({}, {})"};
  n.maxint = "max(" + dialect.spelling.int_name + ")";
  n.high = "len({}) - 1";
  n.elsif_word = "elsif";
  n.for_step = "for {} := {} to {} by {} do";
  n.for_down = "for {} := {} to {} by -1 do";
  n.open = n.close = "";
  n.exit = "exit";
  n.leave = "return";
  n.reserved =
      "array begin by case const div do else elsif end exit false for if import in is loop mod module nil of or "
      "pointer "
      "procedure record repeat return then to true type until var while with abs asr boolean byte dec inc integer len "
      "longint lsl max new odd ord short shortint system test";
  return n;
}

Notation c_notation(const Dialect& dialect) {
  Notation n;
  n.binary = {infix("+", Level::sum),       infix("-", Level::sum),       infix("*", Level::product),
              infix("/", Level::product),   infix("%", Level::product),   infix("<", Level::order),
              infix("<=", Level::order),    infix(">", Level::order),     infix(">=", Level::order),
              infix("==", Level::equality), infix("!=", Level::equality), infix("&&", Level::both),
              infix("||", Level::either)};
  n.real_divide = infix("/", Level::product);
  n.logical_not = prefix("!", Level::prefix, Level::prefix);
  n.sign = prefix("-", dialect.has(Construct::inner_sign) ? Level::prefix : Level::sum, Level::prefix);
  n.shift_left = infix("<<", Level::shift);
  n.shift_right = infix(">>", Level::shift);
  n.mask = infix("&", Level::bits);
  n.abs = {"abs({})"};
  n.trunc = {"(" + dialect.spelling.int_name + "){}", Level::prefix, Level::prefix};
  n.yes = "1";
  n.no = n.nil = "0";
  n.assign = "{} = {}";
  use_c_updates(n);
  n.call = "{}";
  n.if_head = "if ({})";
  n.else_word = "else";
  n.while_head = "while ({})";
  n.repeat_word = "do";
  n.until = "while ({})";
  n.open = "{";
  n.close = "}";
  n.terminator = ";";
  n.exit = "break";
  n.leave = dialect.spelling.procedure_word == "void" ? "return" : "return 0";
  n.go_to = "goto {}";
  n.label = "{}: ";
  n.create = "{} = malloc(sizeof(*{}))";
  n.dispose = "free({})";
  n.reserved =
      "auto break case char const continue default do double else enum extern float for goto if int long register "
      "return short signed sizeof static struct switch typedef union unsigned void volatile while inline restrict asm "
      "typeof bool true false nullptr alignas alignof constexpr static_assert thread_local near far cdecl fastcall "
      "main "
      "unix linux i386 NULL EOF FILE BUFSIZ RAND_MAX size_t wchar_t div_t ldiv_t fpos_t va_list stdin stdout stderr "
      "errno "
      "printf fprintf sprintf snprintf dprintf asprintf vprintf scanf fscanf sscanf putchar getchar getc putc fgetc "
      "fputc "
      "gets puts fgets fputs getw putw ungetc getline getdelim fopen fclose fflush fread fwrite fseek ftell feof "
      "ferror "
      "fileno rewind remove rename perror popen pclose setbuf tmpfile tmpnam malloc calloc realloc valloc alloca free "
      "abort "
      "exit atexit abs labs llabs div ldiv atoi atol atof itoa rand srand random srandom qsort bsearch system getenv "
      "setenv "
      "putenv strtol strtod mblen select uint ushort ulong u_int index memcpy memset memmove strlen read write open "
      "close "
      "sin cos tan exp log pow sqrt floor ceil round trunc fabs gamma y0 y1 yn j0 j1 jn";
  return n;
}

void put_in_upper_case(Notation& n) {
  for (Operator& each : n.binary) each.pattern = upper_case(each.pattern);
  for (Operator* each : {&n.logical_not, &n.shift_left, &n.shift_right, &n.mask, &n.odd, &n.abs, &n.ordinal, &n.trunc})
    each->pattern = upper_case(each->pattern);
  for (std::string* each :
       {&n.yes,        &n.no,        &n.nil,         &n.maxint,  &n.high,       &n.increment, &n.decrement,
        &n.update_by,  &n.reduce_by, &n.call,        &n.if_head, &n.elsif_word, &n.else_word, &n.if_end,
        &n.while_head, &n.while_end, &n.repeat_word, &n.until,   &n.for_up,     &n.for_down,  &n.for_step,
        &n.open,       &n.close,     &n.exit,        &n.leave,   &n.go_to,      &n.create,    &n.dispose})
    *each = upper_case(*each);
}

}  // namespace

Notation notation_of(const Dialect& dialect) {
  Notation notation = dialect.form == Form::pl0          ? pl0_notation(dialect)
                      : dialect.form == Form::iso_pascal ? pascal_notation(dialect)
                      : dialect.form == Form::oberon     ? oberon_notation(dialect)
                                                         : c_notation(dialect);
  if (dialect.spelling.keywords == Letters::upper) put_in_upper_case(notation);
  const Spelling& s = dialect.spelling;
  for (const std::string& text : {s.output.line, s.output.number, s.output.text, s.output.newline, s.output.variable,
                                  s.output.start, s.input.read, s.input.start, s.if_end, s.while_end})
    notation.reserved += " " + text;
  return notation;
}

std::string cased(std::string_view words, const Dialect& dialect) {
  return dialect.spelling.keywords == Letters::upper ? upper_case(words) : std::string(words);
}

}  // namespace epl::forms
