// From flags, a header and standard input to the inputs of a program.
#pragma once

#include "cli/loading.h"

namespace epl::cli {

void require_ints(const std::vector<std::int64_t>& values, const props::Target& target);

/// The `--input` values, if there are any.
std::optional<std::vector<std::int64_t>> given_values(const Flags& flags);
/// `--stdin`, or else all of standard input, with its carriage returns.
std::string standard_input_of(const Flags& flags);

/// The one input that flags and header give. Refuses a wrong number of values.
props::Input input_of(const Loaded& loaded, const Flags& flags);
/// That input if `--input` is given; otherwise what the header has, and sampled ones.
std::vector<props::Input> inputs_of(const Loaded& loaded, const Flags& flags);

}  // namespace epl::cli
