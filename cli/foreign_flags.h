// From `--code`, `--translator` and `--runner` to what is judged in place of our translator.
#pragma once

#include "cli/flags.h"
#include "props/foreign/foreign.h"
#include "syntax/dialects/dialect.h"

namespace epl::cli {

inline bool runs_a_command(const Flags& flags) { return flags.translator || flags.runner; }
inline bool names_foreign_code(const Flags& flags) { return flags.code || runs_a_command(flags); }

/// Of `--translator` or `--runner`. Refuses one that the shell cannot read.
props::ShellCommand shell_command_of(const Flags& flags);

/// Puts in the subject that the flags name, if any. Refuses flags that do not go together, and a listing that cannot be
/// read. `file` is the user's program, and `saved` the dialect in its header.
void choose_subject(props::Setting& setting, const Flags& flags, std::optional<props::UsersFile> file = std::nullopt,
                    const std::optional<forms::Dialect>& saved = std::nullopt);

/// The flags that `replay` needs for a counterexample, each after a blank, as a shell reads them back.
std::string foreign_flags_again(const Flags& flags);

}  // namespace epl::cli
