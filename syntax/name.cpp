#include "syntax/name.h"

namespace epl {

Name::Name(std::string_view text) {
  unsigned shift = 0;
  for (const char c : text.substr(0, sizeof head_)) {
    head_ |= std::uint64_t{static_cast<unsigned char>(c)} << shift;
    shift += 8;
  }
  if (text.size() > sizeof head_) rest_ = std::make_shared<const std::string>(text.substr(sizeof head_));
}

bool Name::has_the_rest_of(const Name& other) const { return rest_ && other.rest_ && *rest_ == *other.rest_; }

std::string Name::text() const {
  std::string text;
  for (std::uint64_t packed = head_; packed != 0; packed >>= 8U) text += static_cast<char>(packed & 0xFFU);
  return rest_ ? text + *rest_ : text;
}

}  // namespace epl
