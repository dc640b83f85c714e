// From `--emit`, `--dialect` and `--runner` to a compiler of PL/0, Pascal, Oberon or C.
#pragma once

#include "cli/flags.h"
#include "props/foreign/dialect_runner.h"

namespace epl::cli {

/// Whether the flags ask for one of those four.
bool has_dialect(const Flags& flags);
/// The dialect of `--dialect`, which also gives the form if there is no `--emit`.
std::optional<forms::Dialect> given_dialect(const Flags& flags);

/// Takes `--dialect`, or else the `saved` one, or else detects it, says what it has learned, and saves that in `--out`.
std::shared_ptr<const props::DialectRunner> dialect_runner_of(const Flags& flags, props::ShellCommand command,
                                                              const std::optional<forms::Dialect>& saved);

/// Null for any other subject.
const props::DialectRunner* as_dialect_runner(const props::Setting& setting);

}  // namespace epl::cli
