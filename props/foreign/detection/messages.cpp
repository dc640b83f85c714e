#include "props/foreign/detection/messages.h"

#include <algorithm>

#include "support/text.h"

namespace epl::props::detection {
namespace {

using Phrases = std::initializer_list<std::string_view>;

/// The words in lower case, each between blanks, up to the first that makes the rest a mere remark.
std::string plain_words(const Line& line) {
  const Words remarks{"warning", "warn", "note", "hint", "remark"};
  std::string words = " ";
  for (const Piece& piece : line.pieces) {
    if (piece.kind != Piece::Kind::word) continue;
    const std::string word = lower_case(piece.text);
    if (remarks.contains(word)) break;
    words += word + " ";
  }
  return words;
}

bool has_any(std::string_view words, Phrases phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) { return words.find(phrase) != words.npos; });
}

bool lacks_room(std::string_view words) {
  if (has_any(words, {" too many errors ", " too many arg", " too many actual ", " too many initiali"})) return false;
  // No program's arithmetic overflows, so a compiler that says so has computed wrongly.
  if (has_any(words, {" sum too ", " difference too ", " product too ", " quotient too "})) return false;
  return has_any(words,
                 {" too many ",         " too much ",       " too long ",       " too large ",     " too big ",
                  " too deep",          " too far ",        " too comp",        " too small ",     " out of memory ",
                  " out of registers ", " stack overflow ", " table overflow ", " code overflow ", " heap overflow ",
                  " table full ",       " is full ",        "stackoverflow",    "recursionerror",  "outofmemory",
                  " call stack size "});
}

}  // namespace

bool is_error_message(const Line& line, const std::vector<std::string>& error_words) {
  const std::string words = plain_words(line);
  const auto is_there = [&](const std::string& word) { return has_any(words, {" " + lower_case(word) + " "}); };
  return has_any(words,
                 {"error", "exception", " fatal ", " panic", " err ", " erro ", " erreur", "fehler", "错误", "出错"}) ||
         lacks_room(words) || std::ranges::any_of(error_words, is_there);
}

bool speaks_of_capacity(const Line& line, const std::vector<std::string>& error_words) {
  const std::string words = plain_words(line);
  // An echoed source may have a variable named `limit`.
  return lacks_room(words) ||
         (has_any(words, {" limit ", " maximum ", " exceeded ", " capacity "}) && is_error_message(line, error_words));
}

bool denies_errors(const Line& line) {
  return has_any(plain_words(line), {" no error", " no syntax error", " no compil", " without ", " none ", " success",
                                     " free ", " keine ", " sem ", " sin ", "没有", "无"}) ||
         std::ranges::any_of(line.pieces, [](const Piece& piece) { return piece.text == "0"; });
}

std::vector<std::string> likely_error_words() {
  return {"abort",   "aborted", "cannot",   "exceeded", "expected",   "expecting", "failed",     "illegal",
          "invalid", "missing", "overflow", "trap",     "undeclared", "undefined", "unexpected", "unknown"};
}

}  // namespace epl::props::detection
