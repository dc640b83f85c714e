#include "fuzz/readers.h"

#include <stdexcept>

#include "machine/am/listing.h"
#include "machine/display/listing.h"
#include "machine/register/listing.h"
#include "props/check/proof/validation.h"
#include "props/foreign/foreign.h"
#include "props/generate/fit/fit.h"
#include "props/research/report/report.h"
#include "props/research/shard_json.h"
#include "support/files.h"
#include "syntax/csc488/csc488.h"
#include "syntax/json/json.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::fuzz {
namespace {

constexpr std::uint64_t fuel = 1000;
constexpr unsigned solver_limit = 20'000;

void expect(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

/// A refusal must point into the source, and so it is rendered.
template <class Work>
bool accepts(const Source& source, Work work) {
  try {
    work();
    return true;
  } catch (const InputError& error) {
    const Diagnostic diagnostic = error.diagnostic();
    expect(!diagnostic.at || diagnostic.at->offset <= source.text().size(), "a message points behind its file");
    expect(!diagnostic.message.empty() && !source.render(diagnostic, "error").empty(), "a refusal names no cause");
    return false;
  }
}

/// Proofs cost a hundred times what the rest does, so only some inputs get them.
bool is_chosen_for_proofs(const Source& source) { return std::hash<std::string>{}(source.text()) % 64 == 0; }

void check_on(const props::Target& target, const ast::Program& program, const Source& source) {
  const bool is_odd = source.text().size() % 2 == 1;
  props::Setting setting{&target, {.booleans = is_odd ? Booleans::sequential : Booleans::strict, .fuel = fuel}};
  setting.options.collector = is_odd && target.name() == "am";
  const syntax::Analysis analysis = props::analyse_for(program, target);
  const std::unique_ptr<props::Translation> translation = target.translate(program, analysis, setting.options);
  const std::string listing = translation->listing(source);
  (void)translation->symbols();
  expect(accepts({"", listing}, [&] { (void)target.load(listing, setting.options); }), "our own listing is refused");
  proofs::Prover prover(solver_limit);
  const bool proves = is_chosen_for_proofs(source);
  const std::vector<props::Input> inputs = props::sample_inputs(program, target.language().ints, 0, 3);
  std::optional<props::Failure> failure = props::check(program, setting, inputs, proves ? &prover : nullptr).failure;
  if (!failure && proves) failure = props::Validator(solver_limit).validate(program, setting).failure;
  if (failure) throw std::logic_error("the true translator fails:\n" + explain(*failure, source));
}

void go_on_with(const ast::Program& program, const Source& source) {
  syntax::analyse(program);
  const std::string text = print_as(syntax::Form::epl, program, Booleans::strict, {});
  const std::string tree = print_as(syntax::Form::json, program, Booleans::strict, {});
  const auto reads_back = [&] {
    expect(syntax::print(syntax::parse(text).program) == text, "the printed program reads back as another");
    expect(syntax::print(syntax::json::read(tree)) == text, "the JSON tree reads back as another program");
  };
  expect(accepts({"", text + tree}, reads_back), "the printed program is refused");
  using syntax::Form;
  for (const Form form : {Form::csc488, Form::pascal, Form::pl0, Form::iso_pascal, Form::oberon, Form::c})
    accepts(source, [&] { print_as(form, program, Booleans::strict, {}); });
  for (const props::Target* target : props::targets()) accepts(source, [&] { check_on(*target, program, source); });
}

void read_epl(const Source& source) { go_on_with(syntax::parse(source.text()).program, source); }
void read_488(const Source& source) { go_on_with(csc488::read(source.text()), source); }

void read_tree(const Source& source) {
  const Source printed(source.name(), syntax::print(syntax::json::read(source.text())));
  if (!accepts(printed, [&] { read_epl(printed); })) throw InputError("it breaks a context condition");
}

void go_on_with_listing(std::string_view target_name, const Source& source) {
  const props::Target& target = props::target_named(target_name);
  props::Setting setting{&target, {.fuel = fuel}};
  setting.options.collector = target_name == "am" && source.text().size() % 2 == 1;
  if (target_name == "am") setting.options.memory = 4096;
  const props::Input input{target_name == "display" ? std::vector<std::int64_t>{} : std::vector<std::int64_t>{3, -1},
                           "4 0 x"};
  (void)target.execute(source.text(), input, setting.options, false);
  props::Options short_run = setting.options;
  short_run.fuel = 20;
  (void)target.execute(source.text(), input, short_run, true);
  if (!is_chosen_for_proofs(source)) return;
  setting.subject = props::given_listing(source.text());
  const Source program("", target_name == "display" ? "var x; get x; if x > 1 then put x end"
                                                    : "in/out x, y; while x > 1 do x := x / 2 end");
  accepts(program, [&] { props::Validator(solver_limit).validate(syntax::parse(program.text()).program, setting); });
}

template <class Read, class Print>
void expect_stable(const Source& source, Read read, Print print) {
  const std::string printed = print(read(source.text()));
  const auto reads_back = [&] { expect(print(read(printed)) == printed, "a printed listing reads back as another"); };
  expect(accepts({"", printed}, reads_back), "a printed listing is refused");
}

void read_am(const Source& source) {
  expect_stable(source, am::read_listing, [](const am::Code& code) { return am::print(code); });
  go_on_with_listing("am", source);
}

void read_display(const Source& source) {
  expect_stable(source, display::read_listing, [](const display::Assembly& code) {
    return display::print(code, {"", ""});
  });
  go_on_with_listing("display", source);
}

void read_register(const Source& source) {
  expect_stable(source, reg::read_listing, [](const reg::Code& code) { return reg::print(code); });
  go_on_with_listing("register", source);
}

/// The header may ask for a long run, which would look like a hang.
bool runs_briefly(const Source& counterexample) {
  std::optional<props::Header> header = props::read_header(counterexample);
  if (!header) return true;
  const ast::Program program = syntax::parse(counterexample.text()).program;
  syntax::analyse(program);
  if (header->input.values.size() != program.header.size()) return true;
  header->setting.options.fuel = fuel;
  return props::run_reference(program, header->input, header->setting).ending != Ending{Limit::fuel};
}

void read_counterexample(const Source& source) {
  if (runs_briefly(source)) (void)experiments::report_json({std::nullopt, {experiments::walk_through(source)}});
}

void read_results(const Source& source) {
  const experiments::Results results = experiments::read_results(source);
  const Source written("", json_lines(results));
  expect(accepts(written,
                 [&] {
                   expect(json_lines(experiments::read_results(written)) == written.text(),
                          "written results read back as others");
                 }),
         "written results are refused");
  (void)csv(results);
  accepts(source, [&] { (void)experiments::merge({{source.name(), results}}); });
  (void)experiments::report_json({results, {}});
}

void read_shard(const Source& source) {
  experiments::CampaignShards read;
  read.add(source);
  for (const props::Counterexample& found : props::merge(read.campaign(), read.shards()).counterexamples) {
    (void)found.program();
    (void)explain(found.failure, {"", found.text});
  }
}

void read_dialect(const Source& source) {
  const forms::Dialect dialect = forms::read_dialect(source.text());
  const auto reads_back = [&] {
    expect(forms::read_dialect(print_dialect(dialect)) == dialect, "a printed dialect reads back as another");
  };
  expect(accepts({"", ""}, reads_back), "a printed dialect is refused");
  accepts(source, [&] { (void)props::dialect_program(dialect, source.text().size(), 1); });
}

void read_plan(const Source& source) { (void)experiments::plan_for(experiments::with_file({}, source)); }

template <void (*read)(const Source&)>
bool decoded(std::string_view bytes) {
  std::optional<Source> source;
  return accepts({"", ""}, [&] { source.emplace("fuzzed", decode(bytes)); }) &&
         accepts(*source, [&] { read(*source); });
}

}  // namespace

std::span<const Reader> readers() {
  static constexpr std::array all{Reader{"epl", decoded<read_epl>},
                                  Reader{"488", decoded<read_488>},
                                  Reader{"tree", decoded<read_tree>},
                                  Reader{"am", decoded<read_am>},
                                  Reader{"display", decoded<read_display>},
                                  Reader{"register", decoded<read_register>},
                                  Reader{"counterexample", decoded<read_counterexample>},
                                  Reader{"results", decoded<read_results>},
                                  Reader{"shard", decoded<read_shard>},
                                  Reader{"dialect", decoded<read_dialect>},
                                  Reader{"plan", decoded<read_plan>}};
  return all;
}

}  // namespace epl::fuzz
