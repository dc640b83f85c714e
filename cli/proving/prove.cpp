#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "support/text.h"

namespace epl::cli {

namespace {

Status prove(const Flags& flags) {
  const Loaded loaded = load(flags.files.front(), flags, FromHeader::meaning);
  const proofs::Report report = about(loaded.source, [&] {
    const syntax::Analysis analysis = props::analyse_for(loaded.program, *loaded.setting.target);
    proofs::Prover prover;
    return loaded.setting.target->translate(loaded.program, analysis, loaded.setting.options)->prove_addresses(prover);
  });
  std::optional<Diagnostic> reason = report.refutation ? report.refutation : report.first_unknown;
  if (!reason && !flags.addresses) {
    reason = {std::nullopt,
              "the addresses are right, but this epl cannot prove a whole translation; --addresses asks for no more"};
  }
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

}  // namespace

void add_proving_commands(CLI::App& app, Flags& flags) {
  Command(
      app, flags, "prove", prove, "Prove a program's address computations for all inputs",
      "epl prove --addresses examples/records.epl\nepl prove --addresses examples/records.epl --mutant stride-is-one")
      .files("The program")
      .semantics()
      .mutant()
      .flag("--addresses", flags.addresses, "Prove the address obligations only");
}

}  // namespace epl::cli
