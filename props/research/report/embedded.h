#pragma once

#include <string_view>

namespace epl::experiments {

/// The page with its style, its scripts and D3 in place, and a mark for its data. embed.cmake defines this.
std::string_view page_template();

}  // namespace epl::experiments
