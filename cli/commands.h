#pragma once

#include "cli/flags.h"

namespace epl::cli {

// running.cpp
Status run(const Flags& flags);
Status compile(const Flags& flags);
Status exec(const Flags& flags);

// converting.cpp
Status convert(const Flags& flags);

// checking.cpp
Status check(const Flags& flags);
Status prove(const Flags& flags);
Status shrink(const Flags& flags);
Status replay(const Flags& flags);

// campaigns.cpp
Status generate(const Flags& flags);
Status campaign(const Flags& flags);
Status mutants(const Flags& flags);

}  // namespace epl::cli
