#include "props/research/export_file.h"

#include <fmt/core.h>

#include <fstream>

#include "support/files.h"

namespace epl::experiments {

std::filesystem::path output_path(const std::filesystem::path& given, const std::filesystem::path& name) {
  std::filesystem::path path = is_directory(given) || !given.has_filename() ? given / name : given;
  require_writable_folder(absolute(path).parent_path());
  create_directories(absolute(path).parent_path());
  return path;
}

void require_replaceable(const std::filesystem::path& path, std::string_view mark) {
  if (!exists(path) || (is_regular_file(path) && is_empty(path))) return;
  std::string start(mark.size(), '\0');
  if (is_regular_file(path)) std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  if (start != mark)
    throw InputError(fmt::format("'{}' is there already, and is no earlier file of this kind", path.string()));
}

void write_export(const std::filesystem::path& path, std::string_view mark, std::string_view contents) {
  require_replaceable(path, mark);
  const std::filesystem::path file = exists(path) ? canonical(path) : path;
  std::filesystem::rename(write_new_file(file.string() + ".new", contents), file);
}

}  // namespace epl::experiments
