#include "support/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "support/text.h"

namespace epl {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
  void operator()(std::FILE* file) const { (void)std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::string last_error() { return std::generic_category().message(errno); }

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  std::string from(bytes);
  std::string to(from.size() * 3, '\0');
  char* in = from.data();
  char* out = to.data();
  std::size_t in_left = from.size();
  std::size_t out_left = to.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) return std::nullopt;
  to.resize(to.size() - out_left);
  return to;
}

std::optional<std::string> detect_and_convert(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return to_utf8(bytes, "UTF-16");
  // Without a mark, UTF-16 shows in the zero half of its first character, which is ASCII in all our formats.
  if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
    return to_utf8(bytes, bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE");
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  if (auto text = to_utf8(bytes, "UTF-8")) return text;
  return to_utf8(bytes, "WINDOWS-1252");
}

std::string read_bytes(std::FILE* file) {
  std::string bytes;
  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    bytes.append(chunk.data(), count);
    if (bytes.size() > file_size_limit) throw InputError("it is larger than the limit of 32 MiB");
  }
  if (std::ferror(file) != 0) throw InputError(last_error());
  return bytes;
}

std::string read_bytes(const fs::path& path) {
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) throw InputError(last_error());
  return read_bytes(file.get());
}

/// Old DOS editors end a file with Ctrl-Z.
void drop_end_mark(std::string& text) {
  if (text.ends_with('\x1a')) text.pop_back();
}

bool holds(const fs::path& path, std::string_view contents) {
  std::error_code error;
  return fs::file_size(path, error) == contents.size() && read_bytes(path) == contents;
}

}  // namespace

std::string decode(std::string_view bytes) {
  const std::optional<std::string> text = detect_and_convert(bytes);
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError("it is not text in UTF-8, UTF-16 or Windows-1252");
  }
  return with_plain_line_ends(*text);
}

std::string read_standard_input() {
  try {
    const std::string bytes = read_bytes(stdin);
    std::string text = detect_and_convert(bytes).value_or(bytes);
    drop_end_mark(text);
    return text;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read standard input: {}", error.what()));
  }
}

std::string with_plain_line_ends(std::string_view text) {
  std::string lines;
  lines.reserve(text.size());
  char previous = '\0';
  for (const char c : text) {
    if (c != '\n' || previous != '\r') lines += c == '\r' ? '\n' : c;
    previous = c;
  }
  drop_end_mark(lines);
  return lines;
}

Source read_undecoded(const std::string& path) try {
  return path == "-" ? Source("<stdin>", read_bytes(stdin)) : Source(path, read_bytes(fs::path(path)));
} catch (const InputError& error) {
  throw InputError(fmt::format("cannot read '{}': {}", path, error.what()));
}

Source decoded(const Source& bytes) try {
  return {bytes.name(), decode(bytes.text())};
} catch (const InputError& error) {
  throw InputError(fmt::format("cannot read '{}': {}", bytes.name(), error.what()));
}

Source read_source(const std::string& path) { return decoded(read_undecoded(path)); }

bool is_text(std::string_view bytes) {
  if (std::ranges::any_of(bytes, [](char c) { return is_control(c) && !is_blank(c); })) return false;
  try {
    return decode(" " + std::string(bytes)) == with_plain_line_ends(" " + std::string(bytes));
  } catch (const InputError&) {
    return false;
  }
}

std::string printable(std::string_view bytes) {
  const auto escaped = [](std::string_view raw, auto is_odd) {
    std::string text;
    for (const char c : raw)
      text += is_odd(c) ? fmt::format("\\x{:02x}", static_cast<unsigned char>(c)) : std::string(1, c);
    return text;
  };
  std::string text = escaped(bytes, [](char c) { return is_control(c) && c != '\n' && c != '\t'; });
  return is_text(text) ? text : escaped(text, [](char c) { return static_cast<unsigned char>(c) >= 0x80U; });
}

void require_writable_folder(const fs::path& folder) {
  std::error_code error;
  fs::path nearest = fs::absolute(folder, error);
  while (!fs::exists(nearest, error) && nearest.has_relative_path()) nearest = nearest.parent_path();
  // Only a real attempt shows it: permissions say nothing of a read-only or a virtual file system.
  std::string probe = (nearest / ".epl-XXXXXX").string();
  if (mkdtemp(probe.data()) == nullptr) {
    throw InputError(fmt::format("cannot write to the folder '{}': {}", folder.string(), last_error()));
  }
  fs::remove(probe, error);
}

fs::path write_new_file(const fs::path& wanted, std::string_view contents) {
  const fs::path draft = wanted.parent_path() / fmt::format(".{}.{}.part", wanted.filename().string(), getpid());
  std::error_code ignored;
  const auto fail = [&](const std::string& cause) {
    fs::remove(draft, ignored);
    return InputError(fmt::format("cannot write '{}': {}", wanted.string(), cause));
  };
  File file(std::fopen(draft.c_str(), "wb"));
  // A network file system may tell of a full disk only when the file is closed.
  if (!file || std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size() ||
      std::fclose(file.release()) != 0) {
    throw fail(last_error());
  }
  fs::path path = wanted;
  for (int number = 2; renameat2(AT_FDCWD, draft.c_str(), AT_FDCWD, path.c_str(), RENAME_NOREPLACE) != 0; ++number) {
    // Network file systems lack that flag, but a link also refuses to replace.
    if (errno == EINVAL && link(draft.c_str(), path.c_str()) == 0) break;
    if (errno != EEXIST) throw fail(last_error());
    if (holds(path, contents)) break;
    path.replace_filename(fmt::format("{}-{}{}", wanted.stem().string(), number, wanted.extension().string()));
  }
  fs::remove(draft, ignored);
  return path;
}

}  // namespace epl
