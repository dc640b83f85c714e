// From `--code`, `--translator` and `--runner` to what is judged in place of our translator.
#pragma once

#include "cli/flags.h"
#include "props/foreign/foreign.h"

namespace epl::cli {

inline bool runs_a_command(const Flags& flags) { return flags.translator || flags.runner; }
inline bool names_foreign_code(const Flags& flags) { return flags.code || runs_a_command(flags); }

/// Our own translator if the flags name no other. Refuses flags that do not go together, and a listing that cannot be
/// read. `file` is the user's program, if that is in the form that the command takes.
std::shared_ptr<const props::Subject> subject_of(const Flags& flags, const props::Setting& setting,
                                                 std::optional<props::UsersFile> file = std::nullopt);

/// The flags that `replay` needs for a counterexample, each after a blank, as a shell reads them back.
std::string foreign_flags_again(const Flags& flags);

}  // namespace epl::cli
