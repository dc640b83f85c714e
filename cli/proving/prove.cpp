#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/foreign_flags.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/proving/deadline.h"
#include "cli/proving/report.h"
#include "support/files.h"
#include "support/text.h"

namespace epl::cli {
namespace {

struct ProveFlags {
  std::optional<std::string> smt;
  std::optional<std::int64_t> resource_limit;
  bool layout = false;
};

Deadline deadline(const Source& source, const Flags& flags) {
  constexpr double default_seconds = 60;
  const double seconds = flags.time.value_or(default_seconds);
  props::Validation unknown;
  unknown.reason = {std::nullopt, fmt::format("it takes longer than the limit of {} s (--time sets it)", seconds)};
  return {std::chrono::duration<double>(seconds), flags.json
                                                      ? validation_as_json(unknown, source)
                                                      : "unknown\n" + source.render(*unknown.reason, "not proved")};
}

Status prove_addresses(const Loaded& loaded, const Flags& flags) {
  const proofs::Report report = about(loaded.source, [&] {
    const Deadline in_time = deadline(loaded.source, flags);
    const syntax::Analysis analysis = props::analyse_for(loaded.program, *loaded.setting.target);
    proofs::Prover prover;
    return loaded.setting.target->translate(loaded.program, analysis, loaded.setting.options)->prove_addresses(prover);
  });
  const std::optional<Diagnostic> reason = report.refutation ? report.refutation : report.first_unknown;
  const std::string_view verdict = report.refutation ? "refuted" : reason ? "unknown" : "proved";
  if (flags.json) {
    json::print_proof(verdict, report, loaded.source, reason ? reason->message : "");
  } else if (reason) {
    fmt::print("{}\n{}", verdict, loaded.source.render(*reason, verdict));
  } else {
    fmt::print("proved: {}, for all indices and all chains of frames\n", counted(report.proved, "address obligation"));
  }
  return report.refutation ? Status::fails : reason ? Status::inconclusive : Status::holds;
}

/// Nothing of the user's goes into a script, not even the file's name: a line break in it would end the comment.
std::function<void(const symbolic::Obligation&)> writer_to(const std::filesystem::path& folder, const Source& source) {
  require_writable_folder(folder);
  std::filesystem::create_directories(folder);
  return [folder, &source, count = std::make_shared<std::size_t>()](const symbolic::Obligation& obligation) {
    const std::size_t line = source.line_number(obligation.at);
    write_new_file(folder / fmt::format("{:05}-line-{}.smt2", ++*count, line),
                   fmt::format("; Line {}, {}.\n; That is so if this is unsatisfiable.\n{}", line, obligation.says,
                               obligation.smt_lib));
  };
}

Status prove(const Flags& flags, const ProveFlags& own) {
  const Loaded loaded = load(flags.files.front(), flags, FromHeader::meaning);
  if (flags.addresses) {
    if (names_foreign_code(flags))
      throw InputError("--addresses needs our own translator's map; leave it out to prove foreign code");
    if (loaded.setting.options.optimise)
      throw InputError("--addresses needs a map, which optimised code has not; leave it out for the whole proof");
    if (own.smt || own.resource_limit || own.layout)
      throw InputError("--smt, --layout and --solver-limit are for the whole proof; leave out --addresses");
    return prove_addresses(loaded, flags);
  }
  props::Validator validator(static_cast<unsigned>(own.resource_limit.value_or(symbolic::default_step_limit)),
                             own.smt ? writer_to(*own.smt, loaded.source) : nullptr);
  props::Setting setting = loaded.setting;
  if (names_foreign_code(flags)) {
    const Source listing = foreign_listing_of(loaded, flags);
    // A fault in the listing is shown there, and not in the program.
    about(listing, [&] { return setting.target->load(listing.text(), setting.options); });
    setting.subject = props::given_listing(listing.text());
  }
  props::Validation result = about(loaded.source, [&] {
    const Deadline in_time = deadline(loaded.source, flags);
    return validator.validate(loaded.program, setting);
  });
  if (!own.layout) result.layout.clear();
  fmt::print("{}", flags.json ? validation_as_json(result, loaded.source) : validation_as_text(result, loaded.source));
  using Verdict = props::Validation::Verdict;
  return result.verdict == Verdict::proved    ? Status::holds
         : result.verdict == Verdict::refuted ? Status::fails
                                              : Status::inconclusive;
}

}  // namespace

void add_proving_commands(CLI::App& app, Flags& flags) {
  const auto own = std::make_shared<ProveFlags>();
  Command(
      app, flags, "prove", [own](const Flags& given) { return prove(given, *own); },
      "Prove a translation right for all inputs and runs of any length",
      "epl prove examples/factorial.epl\nepl prove examples/factorial.epl --code examples/factorial.am\n"
      "epl prove examples/records.epl --mutant stride-is-one")
      .files("The program")
      .semantics()
      .mutant()
      .foreign(true)
      .flag("--addresses", flags.addresses, "Prove the address obligations only")
      .flag("--layout", own->layout, "Show where the code keeps each variable and field")
      .seconds("--time", flags.time, "Give up as unknown after this time (default: 60)")
      .text("--smt", "DIR", own->smt, "Write each obligation there as SMT-LIB")
      .number("--solver-limit", own->resource_limit,
              fmt::format("The work that Z3 may do on one obligation (default: {})", symbolic::default_step_limit),
              std::numeric_limits<std::int32_t>::max());
}

}  // namespace epl::cli
