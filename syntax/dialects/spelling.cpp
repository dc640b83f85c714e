#include "syntax/dialects/spelling.h"

#include "syntax/dialects/keys.h"

namespace epl::forms {
namespace {

using Texts = std::vector<std::string>;

/// The closed list of one choice for each form, with the standard's first. It is empty where the form has no use for
/// it.
struct TextChoice {
  std::string key;
  std::string Spelling::*member;
  Texts pl0;
  Texts pascal;
  Texts oberon;
  Texts c;

  [[nodiscard]] const Texts& in(Form form) const {
    return form == Form::pl0 ? pl0 : form == Form::iso_pascal ? pascal : form == Form::oberon ? oberon : c;
  }
};

std::vector<TextChoice> text_choices() {
  using S = Spelling;
  // clang-format off
  return {
      {"heading", &S::heading, {"", "program test;", "program test"},
       {"program test(input, output);", "program test(output);", "program test;", "program test();", ""}, {},
       {"int main(void)", "int main()", "void main(void)", "void main()", "main()"}},
      {"ending", &S::ending, {".", "", ";"}, {"."}, {"."}, {}},
      {"assign", &S::assign, {":=", "="}, {":="}, {":="}, {"="}},
      {"equal", &S::equal, {"=", "=="}, {"="}, {"="}, {"=="}},
      {"not_equal", &S::not_equal, {"#", "<>", "!=", "/="}, {"<>"}, {"#"}, {"!="}},
      {"less_equal", &S::less_equal, {"<=", "["}, {"<="}, {"<="}, {"<="}},
      {"greater_equal", &S::greater_equal, {">=", "]"}, {">="}, {">="}, {">="}},
      {"divide", &S::divide, {"/", "div"}, {"div", "/"}, {"div"}, {"/"}},
      {"modulo", &S::modulo, {"mod", "%"}, {"mod"}, {"mod"}, {"%"}},
      {"and", &S::logical_and, {"and", "&&", "&"}, {"and"}, {"&"}, {"&&"}},
      {"or", &S::logical_or, {"or", "||", "|"}, {"or"}, {"or"}, {"||"}},
      {"not", &S::logical_not, {"not", "!", "~"}, {"not"}, {"~"}, {"!"}},
      {"odd", &S::odd, {"odd {}", "odd({})"}, {"odd({})"}, {"odd({})"}, {}},
      {"int_name", &S::int_name, {"", "integer", "int"}, {"integer", "longint"}, {"integer", "longint"}, {"int", "long"}},
      {"variable_word", &S::variable_word, {"var", "int"}, {"var"}, {"var"}, {}},
      {"variable_separator", &S::variable_separator, {",", "; var"}, {}, {}, {}},
      {"constant_word", &S::constant_word, {"const"}, {"const"}, {"const"}, {"enum", "const"}},
      {"define", &S::define, {"=", ":="}, {"="}, {"="}, {"="}},
      {"constant_separator", &S::constant_separator, {",", ";", "; const"}, {";"}, {";"}, {}},
      {"array", &S::array, {"{}[{}]", "{} size {}"}, {}, {}, {}},
      {"procedure_word", &S::procedure_word, {"procedure", "proc"}, {"procedure"}, {"procedure"}, {"void", "int"}},
      {"no_parameters", &S::no_parameters, {"", "()"}, {"", "()"}, {"", "()"}, {"(void)", "()"}},
      {"after_heading", &S::after_heading, {";", ""}, {";"}, {";"}, {}},
      {"call_word", &S::call_word, {"call", ""}, {""}, {""}, {""}},
      {"no_arguments", &S::no_arguments, {"", "()"}, {"", "()"}, {"", "()"}, {"()"}},
      {"no_arguments_inside", &S::no_arguments_inside, {}, {"", "()"}, {}, {}},
      {"condition", &S::condition, {"{}", "({})"}, {"{}"}, {"{}"}, {"({})"}},
      {"if_end", &S::if_end, {"", "fi", "end", "endif"}, {""}, {"end"}, {""}},
      {"while_end", &S::while_end, {"", "od", "end", "endwhile", "done"}, {""}, {"end"}, {""}},
      {"case_else", &S::case_else, {}, {"else", "otherwise"}, {"else"}, {"default:"}}};
  // clang-format on
}

/// Leaves only these of the key's choices to be tried.
Key among(Key key, const Texts& choices) {
  key.choices = {choices.begin(), choices.end()};
  key.set = [set = key.set, choices](Dialect& dialect, const Value& value) {
    choice_among(choices, value);
    set(dialect, value);
  };
  return key;
}

}  // namespace

Spelling standard_spelling(Form form) {
  Spelling spelling;
  for (const TextChoice& choice : text_choices()) {
    if (!choice.in(form).empty()) spelling.*choice.member = choice.in(form).front();
  }
  if (form == Form::oberon) spelling.keywords = Letters::upper;
  if (form != Form::pl0) spelling.forward = Forward::heading;
  spelling.output = known_outputs(form).front();
  spelling.input = known_inputs(form).front();
  return spelling;
}

std::vector<Key> spelling_keys(Form form) {
  std::vector<Key> keys;
  if (form != Form::c) {
    keys.push_back(
        enum_key<Letters>("keywords", [](Dialect & d) -> auto& { return d.spelling.keywords; }, {"lower", "upper"}));
    keys.push_back(enum_key<NameLetters>("names", [](Dialect & d) -> auto& { return d.spelling.names; },
                                         {"as-written", "lower", "upper"}));
  }
  for (const TextChoice& choice : text_choices()) {
    if (choice.in(form).size() < 2) continue;
    keys.push_back(text_key(
        choice.key, [member = choice.member](Dialect & d) -> auto& { return d.spelling.*member; }, choice.in(form)));
  }
  const Key forward = enum_key<Forward>("forward", [](Dialect & d) -> auto& { return d.spelling.forward; },
                                        {"nothing", "heading", "repeated-heading", "name"});
  keys.push_back(among(forward, form == Form::pl0          ? Texts{"nothing", "heading", "name"}
                                : form == Form::iso_pascal ? Texts{"heading", "repeated-heading", "nothing"}
                                                           : Texts{"heading", "nothing"}));
  if (form == Form::c) {
    keys.push_back(enum_key<Library>("library", [](Dialect & d) -> auto& { return d.spelling.library; },
                                     {"included", "declared", "implicit"}));
    return keys;
  }
  keys.push_back(flag_key(
      "semicolon_before_end", [](Dialect & d) -> auto& { return d.spelling.semicolon_before_end; }));
  if (form != Form::oberon)
    keys.push_back(flag_key(
        "semicolon_before_else", [](Dialect & d) -> auto& { return d.spelling.semicolon_before_else; }));
  return keys;
}

std::vector<Output> known_outputs(Form form) {
  if (form == Form::pl0) {
    return {{"! {}"},         {"write({})"},  {"write {}"},  {"writeInt {}"}, {"writeInt {}; writeChar 10"},
            {"writeInt({})"}, {"print({})"},  {"print {}"},  {"writeln({})"}, {"writeln {}"},
            {"out {}"},       {"output({})"}, {"output {}"}, {"put {}"},      {"echo {}"}};
  }
  if (form == Form::iso_pascal) {
    return {{"writeln({}:1)", "write({}:1)", "write({})", "writeln"},
            {"writeln({})", "write({})", "write({})", "writeln"},
            {"write({}); writeln"},
            {"write({}); write(' ')"},
            {"write({})"},
            {"writeint({}); writeln"},
            {"print({})"}};
  }
  if (form == Form::oberon) {
    return {{"Out.Int({}, 0); Out.Ln", "Out.Int({}, 0)", "Out.String({})", "Out.Ln"},
            {"WriteInt({}); WriteLn"},
            {"Write({}); WriteLn"},
            {"WriteInt({}, 0); WriteLn"},
            {"Out.Int({}); Out.Ln"},
            {"Console.Int({}, 0); Console.Ln", "Console.Int({}, 0)", "Console.String({})", "Console.Ln"},
            {"Texts.WriteInt(W, {}, 0); Texts.WriteLn(W); Texts.Append(Oberon.Log, W.buf)", "", "", "",
             "W: Texts.Writer", "Texts.OpenWriter(W)"},
            {"JS.console.log({})"},
            {"WRITE({}); WRITELN"},
            {"Write({})"}};
  }
  return {{"printf", "printf", "printf", "printf"},
          {"putchar", "putchar", "putchar", "putchar"},
          {"output({})"},
          {"putint({}); putch(10)"},
          {"print_int({})"},
          {"printint({})"},
          {"printInt({})"},
          {"print({})"},
          {"println({})"},
          {"write({})"}};
}

std::vector<Input> known_inputs(Form form) {
  if (form == Form::pl0) {
    return {{"? {}"},       {"read({})"}, {"read {}"},   {"readInt {}"}, {"readInt({})"},
            {"readln({})"}, {"in {}"},    {"input({})"}, {"input {}"},   {"get {}"}};
  }
  if (form == Form::iso_pascal) return {{"read({})"}, {"readln({})"}};
  if (form == Form::oberon) {
    return {{"In.Int({})", "In.Open"}, {"In.Int({})"}, {"ReadInt({})"}, {"ReadInt({})", "OpenInput"}, {"Read({})"}};
  }
  return {{"scanf"},           {"getchar"},        {"{} = input()"}, {"{} = getint()"},
          {"{} = read_int()"}, {"{} = readInt()"}, {"{} = read()"}};
}

}  // namespace epl::forms
