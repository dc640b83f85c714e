// From `--code`, `--translator` and `--runner` to what is judged in place of our translator.
#pragma once

#include "cli/flags.h"
#include "props/target.h"

namespace epl::cli {

inline bool runs_a_command(const Flags& flags) { return flags.translator || flags.runner; }
inline bool names_foreign_code(const Flags& flags) { return flags.code || runs_a_command(flags); }

/// Null if the flags name none. Refuses flags that do not go together, and a listing that cannot be read.
std::shared_ptr<const props::Foreign> foreign_of(const Flags& flags, const props::Setting& setting);

/// The flags that `replay` needs for a counterexample, each after a blank, as a shell reads them back.
std::string foreign_flags_again(const Flags& flags);

}  // namespace epl::cli
