// The proofs rest on the symbolic semantics and the symbolic machines. Here each runs on unknown inputs, along the path
// that random inputs take, and what it then says for those inputs is held against its concrete twin.
#include <fmt/core.h>

#include "proofs/logic/real.h"
#include "proofs/validation/trace.h"
#include "props/check/lock_step.h"
#include "props/check/proof/tests/validating.h"
#include "support/match.h"
#include "support/random.h"
#include "syntax/queries.h"

namespace epl::props {
namespace {

using symbolic::Effect;

struct Observation {
  Ending ending;
  std::string output;
  std::vector<Number> results;
};

symbolic::Candidate candidate_for(const Input& input) {
  return {input.values, read_values(trim(input.standard_input))};
}

/// Runs one side symbolically.
Observation traced(const ast::Program& program, const Setting& setting, const Input& input, bool of_source) {
  constexpr std::size_t most_steps = 1000;
  const Translated translated(program, setting);
  symbolic::Terms terms;
  const symbolic::Subject subject(program, translated.analysis, setting.options.booleans,
                                  setting.target->language().ints);
  const symbolic::Code& code = *translated.provable.code;
  const auto relation = code.relate(subject, code.standard_layout(subject), terms, symbolic::Sizes::ample);
  symbolic::Valuation given = symbolic::valuation_of(candidate_for(input));
  bool reads_unknown_cell = false;
  symbolic::Valuation value([&](const std::string& name, symbolic::Wide argument) {
    reads_unknown_cell = reads_unknown_cell || name.starts_with("cell");
    return given(terms.unknown(name, {terms.number(argument)}));
  });
  const symbolic::Trace trace = of_source ? trace_source(subject, *relation, terms, value, most_steps)
                                          : trace_machine(*relation, terms, value, 4 * most_steps);
  Observation seen{trace.ending, "", {}};
  for (const Effect& effect : trace.effects) {
    const symbolic::Wide number = value(effect.value);
    seen.output += effect.kind == Effect::Kind::put_int ? symbolic::to_text(number)
                   : effect.kind == Effect::Kind::put_real
                       ? semantics::describe(semantics::Value{symbolic::real_with_key(number)})
                   : effect.kind == Effect::Kind::put_bool ? (number != 0 ? "true" : "false")
                                                           : effect.text;
  }
  for (const symbolic::Span span : relation->results(source_in(relation->main(), *relation, terms))) {
    const symbolic::Cell cell = trace.memory.read(span.start, static_cast<int>(*span.length.number()));
    seen.results.push_back(value.holds(cell.is_real) ? Number{symbolic::real_with_key(value(cell.key))}
                                                     : Number{static_cast<std::int64_t>(value(cell.whole))});
  }
  // Such as a word of the code at a computed address. The symbolic machine then says only that it could be anything.
  if (reads_unknown_cell && !of_source) seen.ending = Stuck{"it reads a cell of which nothing is known"};
  return seen;
}

/// False if the symbolic machine has not followed the run to its end, which proves nothing and so is safe.
bool expect_same_run(const ast::Program& program, const Setting& setting, const std::string& listing,
                     const Input& input) {
  const Observation seen = traced(program, with_listing(setting, listing), input, false);
  if (is<Limit>(seen.ending) || is<Stuck>(seen.ending)) return false;
  const BareRun run = setting.target->load(listing, setting.options)(input, 1'000'000, seen.results.size());
  if (is<Limit>(run.ending)) return false;
  const std::string shown = listing + "\non " + print_values(input.values) + " and " + input.standard_input;
  EXPECT_EQ(describe(seen.ending), describe(run.ending)) << shown;
  EXPECT_EQ(seen.output, run.output) << shown;
  // The display machine shows only what is still on its stack.
  EXPECT_TRUE(!is<Normal>(run.ending) || std::equal(run.cells.begin(), run.cells.end(), seen.results.begin())) << shown;
  return true;
}

class Agreement : public testing::TestWithParam<const char*> {};

TEST_P(Agreement, OfTheSymbolicSemanticsWithTheReference) {
  std::uint64_t compared = 0;
  for (std::uint64_t index = 0; index < programs_or(60); ++index) {
    const Setting setting = either_mode(GetParam(), index);
    const ast::Program program = generated(setting, "full", index);
    for (const Input& input : sample_inputs(program, setting.target->language().ints, index, 3)) {
      const semantics::Run run = semantics::run(program, input.values, input.standard_input,
                                                reference_settings(setting.language(), setting.options));
      const Observation seen = traced(program, setting, input, true);
      if (is<Limit>(seen.ending) || is<Limit>(*run.ending)) continue;
      ++compared;
      ASSERT_EQ(describe(seen.ending), describe(*run.ending)) << syntax::print(program) << print_values(input.values);
      ASSERT_EQ(seen.output, run.output) << syntax::print(program) << print_values(input.values);
      for (std::size_t i = 0; i < program.header.size() && is<Normal>(seen.ending); ++i)
        ASSERT_EQ(std::get<std::int64_t>(seen.results[i]), std::get<std::int64_t>(run.values[i].value.value))
            << syntax::print(program);
    }
  }
  EXPECT_GT(compared, programs_or(60));
}

TEST_P(Agreement, OfTheSymbolicMachineOnTranslatedPrograms) {
  std::uint64_t compared = 0;
  for (std::uint64_t index = 0; index < programs_or(30); ++index) {
    const Setting setting = either_mode(GetParam(), index);
    const ast::Program program = generated(setting, "full", index);
    // Where a new cell lies is the allocator's choice, and shows in the final pointers.
    if (program.header.empty() && ast::uses_new(program)) continue;
    for (const Input& input : sample_inputs(program, setting.target->language().ints, index, 3))
      compared += expect_same_run(program, setting, listing_for(program, setting), input) ? 1U : 0U;
  }
  EXPECT_GT(compared, programs_or(30));
}

/// What random code is made of. `#` stands for a small number, and `@` for a position further on.
struct Alphabet {
  std::string start;
  std::vector<std::string> pieces;
  std::string end;
};

Alphabet alphabet_of(std::string_view target) {
  if (target == "am") {
    return {"LOAD(0,1);LOAD(0,2);LOAD(0,3);LOAD(0,1);LIT(#);LIT(#)",
            {"LIT(#)",
             "LIT(#.5)",
             "LIT(1.0e308)",
             "LIT(-9223372036854775808)",
             "LOAD(0,1)",
             "LOAD(0,2)",
             "LOAD(1,3)",
             "STORE(0,1)",
             "STORE(0,2)",
             "ADD",
             "SUB",
             "MULT",
             "DIV",
             "MOD",
             "NEG",
             "FLOAT",
             "TRUNC",
             "LT",
             "LE",
             "GT",
             "GE",
             "EQ",
             "NE",
             "NOT",
             "AND",
             "OR",
             "DUP",
             "POP",
             "LT;JFALSE(@)",
             "JFALSE(@)",
             "JMP(@)",
             "LIT(#);LOAD",
             "LIT(#);LOAD(0,2);STORE",
             "ADDR(0,2);LOAD",
             "ADDR(0,1);CLEAR(2)",
             "CAB(0,#)",
             "CAD",
             "CNIL",
             "LIT(#);CTAG(1,#)",
             "LIT(#);LIT(#);SETTAG(2)",
             "PUTI",
             "PUTR",
             "EQ;PUTB",
             "PUTS(\"a\")",
             "GET",
             "CALL(@,0,2)",
             "RET"},
            "STORE(0,3)"};
  }
  if (target == "display") {
    return {"PUSHMT;SETD 0;ADDR 0 -1;LOAD;ADDR 0 -2;LOAD;ADDR 0 -3;LOAD;PUSH #;PUSH #",
            {"PUSH #",
             "PUSH 32767",
             "PUSH UNDEFINED",
             "ADDR 0 -1;LOAD",
             "ADDR 0 -2;SWAP;STORE",
             "ADDR 0 #;SWAP;STORE",
             "ADDR 0 0;LOAD",
             "ADDR 0 0;PUSHMT;SUB",
             "POP",
             "PUSH 2;POPN",
             "DUP",
             "PUSH #;DUPN",
             "NEG",
             "ADD",
             "SUB",
             "MUL",
             "DIV",
             "EQ",
             "LT",
             "OR",
             "SWAP",
             "READI",
             "PRINTI",
             "PUSH 193;PRINTC",
             "%BFALSE @",
             "%JMP @",
             "LT;%BFALSE _BOUNDS_ERROR"},
            "PRINTI;HALT;_BOUNDS_ERROR: PUSH -1;LOAD"};
  }
  Alphabet registers{
      "RS(LOAD, r0, 0);RS(LOAD, r1, 4);RS(LOAD, r2, 8);RI(LOAD, r3, 4)",
      {"RI(LOAD, r#, #)", "RI(LOAD, r#, -2147483648)", "RR(LOAD, r#, r#)", "RS(STORE, r#, 4)", "RS(STORE, r#, 4(r3))",
       "RS(STOREB, r#, 13)", "RS(LOADB, r#, 13)", "SS(MOVE, 8, 0)", "SS(MOVEB, 14, 13)", "SI(ADD, 4, #)", "R(NEG, r#)",
       "R(NOT, r#)", "R(GETPTR, r#)", "R(SETPTR, r#)", "R(RESERVE, r#)", "RI(ALIGN, r#, 4)", "B(JUMP, @)",
       "R(BFALSE, r#, @)", "R(BTRUE, r#, @)"},
      "RS(STORE, r0, 0);RS(STORE, r1, 4);RS(STORE, r2, 8)"};
  for (const char* op :
       {"ADD", "SUB", "MUL", "DIV", "MOD", "LT", "LE", "GT", "GE", "EQ", "NE", "AND", "OR", "SPAN", "SCALE"})
    registers.pieces.push_back(fmt::format("RR({}, r#, r#)", op));
  for (const char* op : {"BLT", "BLE", "BGT", "BGE", "BEQ", "BNE"})
    registers.pieces.push_back(fmt::format("RR({}, r#, r#, @)", op));
  return registers;
}

std::string random_listing(std::string_view target, Random& random) {
  const Alphabet alphabet = alphabet_of(target);
  std::string all = alphabet.start;
  for (std::int64_t count = random.between(1, 7); count > 0; --count) all += ";" + random.pick(alphabet.pieces);
  all += ";" + alphabet.end;
  const std::vector<std::string_view> lines = split(all, ';');
  const bool has_names = target == "display";
  std::string listing;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    if (has_names) listing += fmt::format("at{}:\n", number);
    for (const char c : lines[number - 1]) {
      const std::size_t further = std::min(lines.size(), number + 1 + random.below(3));
      listing += c == '#'   ? std::to_string(random.below(4))
                 : c == '@' ? fmt::format("{}{}", has_names ? "at" : "", further)
                            : std::string(1, c);
    }
    listing += has_names ? "\n" : ";\n";
  }
  return listing;
}

TEST_P(Agreement, OfTheSymbolicMachineOnRandomCode) {
  const Setting setting{&target_named(GetParam()), {}};
  const ast::Program program = syntax::parse("in/out x, y, z; skip").program;
  const ast::Program reader = syntax::parse("in/out x, y, z; get x").program;
  Random random(test_seed());
  const std::uint64_t listings = 10 * programs_or(40);
  std::uint64_t compared = 0;
  for (std::uint64_t index = 0; index < listings && !HasFailure(); ++index) {
    const std::string listing = random_listing(GetParam(), random);
    for (const Input& input : sample_inputs(reader, setting.target->language().ints, index, 3))
      compared += expect_same_run(program, setting, listing, input) ? 1U : 0U;
  }
  EXPECT_GT(compared, listings);
}

INSTANTIATE_TEST_SUITE_P(On, Agreement, each_target, by_value);

}  // namespace
}  // namespace epl::props
