#include "syntax/token_stream.h"

#include <fmt/core.h>

namespace epl::syntax {

void TokenStream::Nesting::deepen() {
  if (++stream_.depth_ > nesting_limit) {
    throw InputError(fmt::format("this is nested deeper than the limit of {} levels", nesting_limit),
                     stream_.peek().at);
  }
}

const Token& TokenStream::take() {
  const Token& token = peek();
  if (token.kind != TokenKind::end_of_file) ++next_;
  return token;
}

bool TokenStream::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  take();
  return true;
}

void TokenStream::expect(std::string_view spelling) {
  if (!accept(spelling)) expected(fmt::format("'{}'", spelling));
}

void TokenStream::expected(std::string_view what) const {
  explain_surprise();
  const std::string found = peek().kind == TokenKind::end_of_file ? "the end of the file"
                            : peek().kind == TokenKind::text      ? "a text"
                                                                  : fmt::format("'{}'", peek().text.substr(0, 40));
  throw InputError(fmt::format("expected {}, found {}", what, found), peek().at);
}

}  // namespace epl::syntax
