// Where a measurement comes from.
#pragma once

#include <string>
#include <string_view>

namespace epl::experiments {

/// The commit that this was built from, with `-dirty` if there were changes; outside a checkout, the version.
std::string_view built_commit();

/// The host's name, its processor and its cores.
std::string this_machine();

}  // namespace epl::experiments
