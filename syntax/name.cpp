#include "syntax/name.h"

namespace epl {
namespace {

// After this the lowest bits of a word depend on all its characters, and nothing is lost.
constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;
constexpr std::uint64_t inverse_of_golden = 0xF1DE83E19937733DU;
static_assert(golden * inverse_of_golden == 1);
std::uint64_t scrambled(std::uint64_t packed) { return __builtin_bswap64(packed * golden); }
std::uint64_t unscrambled(std::uint64_t word) { return __builtin_bswap64(word) * inverse_of_golden; }

}  // namespace

Name::Name(std::string_view text) {
  if (is_long(text)) {
    word_ = std::hash<std::string_view>{}(text);
    long_text_ = std::make_shared<const std::string>(text);
    return;
  }
  unsigned shift = 0;
  for (const char c : text) {
    word_ |= std::uint64_t{static_cast<unsigned char>(c)} << shift;
    shift += 8;
  }
  word_ = scrambled(word_);
}

bool Name::has_the_long_text_of(const Name& other) const {
  return long_text_ && other.long_text_ && *long_text_ == *other.long_text_;
}

std::string Name::text() const {
  if (long_text_) return *long_text_;
  std::string text;
  for (std::uint64_t packed = unscrambled(word_); packed != 0; packed >>= 8U) text += static_cast<char>(packed & 0xFFU);
  return text;
}

}  // namespace epl
