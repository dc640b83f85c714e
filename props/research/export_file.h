// Files that are made from results, and so may be made again.
#pragma once

#include <filesystem>
#include <string_view>

namespace epl::experiments {

/// The path itself or, if it names a folder, `name` in that. Refuses a place that cannot be written to.
std::filesystem::path output_path(const std::filesystem::path& given, const std::filesystem::path& name);

/// Refuses a path whose file is there and does not start with `mark`, as an earlier export would.
void require_replaceable(const std::filesystem::path& path, std::string_view mark);

/// Writes the file whole or not at all, in place of an earlier export but of nothing else.
void write_export(const std::filesystem::path& path, std::string_view mark, std::string_view contents);

}  // namespace epl::experiments
