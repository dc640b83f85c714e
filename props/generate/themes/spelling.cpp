// Themes for the scanner and the symbol table: names that are nearly the same or nearly a keyword, one name for several
// things, and texts that look like code.
#include <algorithm>
#include <map>

#include "props/generate/themes/writers.h"
#include "support/text.h"
#include "syntax/lexer.h"

namespace epl::props::themes {
namespace {

enum class Role : std::uint8_t { variable, constant, procedure, function, field, type };

/// Most turns go to variables, and the others to each role that the language has.
Role role_of_the_turn(const Sketch& s) {
  std::vector<Role> roles{Role::variable};
  if (s.has(Feature::procedures)) roles.push_back(Role::procedure);
  if (s.has(Feature::records)) roles.push_back(Role::field);
  if (s.has(Feature::constants)) roles.push_back(Role::constant);
  if (s.has(Feature::types) && s.has(Feature::arrays)) roles.push_back(Role::type);
  return s.turn % 2 == 0 ? Role::variable : roles[(s.turn / 2 + 1) % roles.size()];
}

/// Gives each name a value of its own, and then asks each for it.
Text with_these_names(Sketch& s, std::vector<Text> names) {
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  std::erase_if(names, [](const Text& name) { return syntax::is_keyword(name) || syntax::is_soft_word(name); });
  for (std::size_t i = names.size(); i > 1; --i) std::swap(names[i - 1], names[s.random.below(i)]);
  const Role role = role_of_the_turn(s);
  const Text record = role == Role::field ? s.variable("record " + join(names, ": int; ") + ": int end") + "." : "";
  Text writes;
  Text reads;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Text& name = names[i];
    if (role == Role::variable) s.globals.variable(name);
    if (role == Role::constant) s.globals.constant(name, i + 2);
    if (role == Role::procedure) s.globals.routine("proc " + name, s.tally(i + 2));
    if (role == Role::type) s.globals.type(name, fill("array[$1..$1] of int", {i}));
    const Text place = role == Role::type ? fill("$1[$2]", {s.variable(name), i}) : record + name;
    if (role != Role::constant && role != Role::procedure) writes += fill("$1 := $2; ", {place, i + 2});
    reads += role == Role::procedure ? name + "(); " : s.tally(place);
  }
  return writes + reads;
}

/// Blocks within each other that all declare some of the same three names.
class Namesakes {
 public:
  explicit Namesakes(Sketch& sketch) : s_(sketch), busy_(s_.holding(0)) {}

  struct Meaning {
    Role role;
    bool takes_argument = false;
  };
  using Visible = std::map<Text, Meaning>;

  /// Fills `declarations`, and gives the commands.
  Text block(Declarations& declarations, Visible visible, int depth, const Text& parameter = "") {
    std::vector<Text> own;
    for (const Text name : {"a", "b", "c"}) {
      if (name == parameter || !s_.random.percent(depth == 0 ? 90 : 65)) continue;
      visible[name] = some_meaning(depth);
      own.insert(s_.random.percent(50) ? own.begin() : own.end(), name);
    }
    Text commands;
    for (const Text& name : own) commands += declare(name, declarations, visible, depth);
    for (const auto& [name, meaning] : visible) commands += use(name, meaning, std::ranges::count(own, name) != 0);
    if (depth < 3 && s_.uses({Feature::blocks}, s_.has(Feature::procedures) ? 25 : 90)) {
      Declarations inner;
      const Text body = block(inner, visible, depth + 1);
      commands += fill("begin $1 $2 end; ", {inner.text(), body});
    }
    for (const auto& [name, meaning] : visible)
      commands += meaning.role == Role::variable && (name.size() == 1 || depth == 0) ? s_.tally(name) : "";
    return commands + s_.mark();
  }

 private:
  Meaning some_meaning(int depth) {
    if (depth < 3 && s_.uses({Feature::procedures}, depth < 2 ? routines_ : 25))
      return {s_.uses({Feature::functions}, 30) ? Role::function : Role::procedure, s_.uses({Feature::parameters}, 40)};
    return {s_.uses({Feature::constants}, 25) ? Role::constant : Role::variable};
  }

  /// Gives what sets it, if it is a variable.
  Text declare(const Text& name, Declarations& declarations, Visible visible, int depth) {
    const Meaning meaning = visible.at(name);
    if (meaning.role == Role::constant) declarations.constant(name, ++values_);
    if (meaning.role == Role::variable) declarations.variable(name);
    if (meaning.role < Role::procedure)
      return meaning.role == Role::variable ? fill("$1 := $2; ", {name, ++values_}) : "";
    const Text parameter = meaning.takes_argument ? s_.one_of({"a", "b", "c"}) : "";
    if (meaning.takes_argument) visible[parameter] = {Role::variable};
    Declarations inner;
    const Text body = block(inner, visible, depth + 1, parameter);
    const bool is_function = meaning.role == Role::function;
    declarations.routine(fill(is_function ? "func $1($2): int" : "proc $1($2)",
                              {name, meaning.takes_argument ? parameter + ": int" : ""}),
                         inner.text() + body + (is_function ? fill("result $1;", {++values_}) : ""));
    return "";
  }

  Text use(const Text& name, Meaning meaning, bool is_own) {
    if (meaning.role == Role::constant) return s_.tally(name);
    if (meaning.role == Role::variable && name.size() > 1 && s_.random.percent(40)) return "";
    if (meaning.role == Role::variable) return fill("$1 := $1 + 1; ", {name});
    Text call = fill("$1($2)", {name, meaning.takes_argument ? "4" : ""});
    call = meaning.role == Role::function ? s_.show(call) : call + "; ";
    // A call of an outer routine may be recursive, so only one is made at a time.
    return is_own                  ? call
           : s_.random.percent(80) ? fill("if $1 = 0 then $1 := 1; $2 $1 := 0; end; ", {busy_, call})
                                   : "";
  }

  Sketch& s_;
  Text busy_;
  std::size_t routines_ = s_.turn % 2 == 0 ? 85 : 50;  ///< of a hundred names
  int values_ = 0;
};

}  // namespace

// A table may keep only the first letters of a name, ignore its case or its underscores, or trust a hash of it.
Text alike_names(Sketch& s) {
  Text stem;
  while (std::ssize(stem) < s.extent) stem += s.one_of({"total", "count", "row", "left", "value", "next"});
  stem.resize(static_cast<std::size_t>(s.extent));
  std::vector<Text> names{stem + "a", stem + "b", stem, "a" + stem, "b" + stem, stem + "ax" + stem, stem + "bx" + stem};
  for (const char* group : {"sum Sum SUM", "n1 n01 n10 n_1", "ab ba", "Aa BB", "ac bb", "up_to upto up__to upto_",
                            "l1 ll I1", "k kk kkk", "total1 total2 total11"}) {
    if (!s.random.percent(60)) continue;
    for (const std::string_view name : split(group, ' ')) names.emplace_back(name);
  }
  return with_these_names(s, names);
}

// A scanner may stop at the end of a keyword, and an assembler may take a name for one of its own.
Text near_keywords(Sketch& s) {
  std::vector<Text> names;
  for (const std::string_view keyword :
       split("if then else while do end begin var const proc type not and or true false of array record int in put",
             ' ')) {
    const Text word(keyword);
    Text capital = word;
    capital[0] = static_cast<char>(capital[0] - 'a' + 'A');
    Text capitals = word;
    for (char& letter : capitals) letter = static_cast<char>(letter - 'a' + 'A');
    names.push_back(word + s.one_of({"x", "s", "ing"}));
    names.push_back(s.one_of({word + "_x", word + "_", word + "1", capital, capitals, "x_" + word, "x" + word,
                              word.substr(0, word.size() - 1) + "_"}));
  }
  for (const std::string_view name :
       split("main ADD LIT RET JMP L1 a0 e1 E5 r0 R1 sp ax temp t0 label1 x0F self None", ' ')) {
    if (s.random.percent(50)) names.emplace_back(name);
  }
  return with_these_names(s, names);
}

// A compiler may tell namesakes apart by adding a number or the outer routine's name, which gives a name that is taken.
Text shared_names(Sketch& s) {
  Namesakes::Visible made_up;
  Text commands;
  for (const char* stem : {"a", "b", "c"}) {
    for (const Text& name : {stem + s.one_of({"0", "1", "_2", "_3"}), stem + s.one_of({"2", "2", "3"})}) {
      if (s.random.percent(80)) made_up[name] = {Role::variable};
      if (made_up.contains(name)) s.globals.variable(name);
    }
    if (!s.has(Feature::procedures)) continue;
    const Text joined = stem + s.one_of({"_a", "_b", "_c", "a", "b"});
    s.globals.routine("proc " + joined, s.mark());
    commands += joined + "(); ";
  }
  return Namesakes(s).block(s.globals, made_up, 0) + commands;
}

// A name is used for something outside, and then declared again. In `.488` the second declaration comes late.
Text late_names(Sketch& s) {
  const Text outer = s.holding(2);
  const Text inner = outer + "_1";
  const Text early = fill(s.turn % 2 == 0 ? "$1 := $1 + 5; " : "$2", {outer, s.tally(outer)});
  const Text block = fill("var $1: int; proc Q0; $2 end; $1 := 1; Q0(); $3", {inner, early, s.tally(inner)});
  return s.procedure(block) + s.tally(outer);
}

// The same field names at other offsets in other records, and as the names of all else that can be declared.
Text shared_fields(Sketch& s) {
  std::vector<Text> fields{"a", "b", "c"};
  std::vector<Text> places;
  if (s.has(Feature::constants) && s.turn % 3 == 1) {
    s.globals.constant("a", 1);
  } else if (s.has(Feature::procedures) && s.turn % 3 == 2) {
    s.globals.routine("proc a", s.mark());
  } else {
    s.globals.variable(places.emplace_back("a"));
  }
  const Text inner = s.has(Feature::types) ? "b" : "record c: int; a: int end";
  if (s.has(Feature::types)) s.globals.type("b", "record c: int; a: int end");
  for (int count = 0; count < 3; ++count) {
    std::swap(fields[0], fields[1 + s.random.below(2)]);
    const Text type = fill("record $1: int; $2: $4; $3: int end", {fields[0], fields[1], fields[2], inner});
    if (count == 0) s.globals.variable("c", type);
    const Text record = count == 0 ? "c" : s.variable(type);
    for (const Text& path : {fields[0], fields[1] + ".a", fields[1] + ".c", fields[2]})
      places.push_back(fill("$1.$2", {record, path}));
  }
  Text writes;
  Text reads;
  for (std::size_t i = 0; i < places.size(); ++i) {
    writes += fill("$1 := $2; ", {places[i], i + 2});
    reads += s.tally(places[i]);
  }
  return writes + reads;
}

// A text passes through a scanner, an assembler and perhaps a format string, and each has signs of its own.
Text odd_texts(Sketch& s) {
  constexpr std::string_view signs = ";,:%#'\\(){}[]*/?=<>+-.&|$@!^~`_";
  const Text number = s.holding(7);
  Text commands;
  for (int count = 0; count < 12; ++count) {
    const Text sign(1, signs[(s.turn * 12 + static_cast<std::size_t>(count)) % signs.size()]);
    const Text phrase =
        s.one_of({"",      " ",    "a  b", " a ", "a; b",    "// a",   "(* a *)", "% a", "/* a", "\\n",  "a\\",
                  "%d %s", "it's", "''",   "end", "newline", "x := 1", "{0}",     "12",  "-1",   "A, a", "a: b"});
    commands += fill(R"(put "$1", newline; put "$2", $3, "$2", newline; )",
                     {s.one_of({sign, "a" + sign + "b", sign + sign, "a " + sign}), phrase, number});
  }
  Text longest;
  while (std::ssize(longest) < s.extent) longest += static_cast<char>('a' + longest.size() % 23);
  return commands + fill(R"(put "$1", newline; put "$1.", newline; )", {longest});
}

}  // namespace epl::props::themes
