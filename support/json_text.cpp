#include "support/json_text.h"

#include "support/text.h"

namespace epl {

std::string with_plain_blanks(std::string_view json) {
  std::string plain(json);
  bool in_text = false;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    if (plain[i] == '"') in_text = !in_text;
    if (in_text && plain[i] == '\\') {
      ++i;
    } else if (const std::size_t bytes = in_text ? 0 : leading_space(json.substr(i)); bytes > 1) {
      plain.replace(i, bytes, bytes, ' ');
    }
  }
  return plain;
}

}  // namespace epl
