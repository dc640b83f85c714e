#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "machine/am/listing.h"
#include "machine/empty_listing.h"
#include "machine/listing_version.h"
#include "support/source.h"
#include "support/text.h"

namespace epl::am {
namespace {

struct Word {
  enum class Kind : std::uint8_t { name, number, text, mark, line_end };
  Kind kind;
  std::string text;
  Position at;

  [[nodiscard]] bool is(std::string_view mark) const { return kind == Kind::mark && text == mark; }
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  std::vector<Word> run() && {
    while (at_ < text_.size()) word();
    add(Word::Kind::line_end, "", at_);
    return std::move(words_);
  }

 private:
  [[nodiscard]] char ahead(std::size_t distance = 0) const {
    return at_ + distance < text_.size() ? text_[at_ + distance] : '\0';
  }
  void add(Word::Kind kind, std::string text, std::size_t start) {
    words_.push_back({kind, std::move(text), position_at(start)});
  }
  bool accept(std::string_view spelling) {
    if (!text_.substr(at_).starts_with(spelling)) return false;
    at_ += spelling.size();
    return true;
  }

  void word() {
    const std::size_t start = at_;
    if (accept("\n")) return add(Word::Kind::line_end, "", start);
    if (const std::size_t space = leading_space(text_.substr(at_))) {
      at_ += space;
    } else if (accept("%") || accept("//")) {
      comment(start);
    } else if (accept("\"")) {
      quoted(start);
    } else if (is_letter(ahead())) {
      while (is_letter(ahead()) || is_digit(ahead()) || ahead() == '\'') ++at_;
      add(Word::Kind::name, std::string(text_.substr(start, at_ - start)), start);
    } else if (accept("-") || accept("−") || accept("–")) {
      number("-", start);
    } else if (is_digit(ahead()) || accept("+")) {
      number("", start);
    } else if (std::string_view("(),;:.").find(ahead()) != std::string_view::npos) {
      add(Word::Kind::mark, std::string(1, text_[at_++]), start);
    } else {
      throw InputError("the character " + quote_character(text_.substr(at_)) + " is not part of a listing",
                       position_at(at_));
    }
  }

  void comment(std::size_t start) {
    const std::size_t end = std::min(text_.size(), text_.find('\n', at_));
    refuse_later_version(text_.substr(at_, end - at_), position_at(start));
    at_ = end;
  }

  void quoted(std::size_t start) {
    std::string text;
    while (!accept("\"")) {
      if (accept("\\n")) {
        text += '\n';
        continue;
      }
      if (ahead() == '\\') ++at_;
      if (ahead() == '\n' || ahead() == '\0') throw InputError("this text has no closing \"", position_at(start));
      text += text_[at_++];
    }
    add(Word::Kind::text, text, start);
  }

  void number(const std::string& sign, std::size_t start) {
    const std::size_t first = at_;
    const auto digits = [&] {
      while (is_digit(ahead())) ++at_;
    };
    if (!is_digit(ahead())) throw InputError("expected digits after this sign", position_at(start));
    digits();
    if (is_digit(ahead(1)) && accept(".")) digits();
    const std::size_t exponent = ahead(1) == '-' || ahead(1) == '+' ? 2 : 1;
    if ((ahead() == 'e' || ahead() == 'E') && is_digit(ahead(exponent))) {
      at_ += exponent;
      digits();
    }
    add(Word::Kind::number, sign + std::string(text_.substr(first, at_ - first)), start);
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::vector<Word> words_;
};

/// The instructions that a word can stand for: two for LOAD and STORE, and none if it is no mnemonic.
std::vector<Op> ops_named(const std::string& word) {
  static const std::map<std::string, std::vector<Op>> ops = [] {
    std::map<std::string, std::vector<Op>> all{
        {"mul", {Op::mult}}, {"leq", {Op::le}}, {"geq", {Op::ge}}, {"neq", {Op::ne}}};
    for (std::size_t i = 0; i < op_count; ++i) {
      all[lower_case(form_of(static_cast<Op>(i)).mnemonic)].push_back(static_cast<Op>(i));
    }
    return all;
  }();
  const auto found = ops.find(lower_case(word));
  return found == ops.end() ? std::vector<Op>{} : found->second;
}

class Assembler {
 public:
  explicit Assembler(std::vector<Word> words) : words_(std::move(words)) {}

  Code run() && {
    while (next_ < words_.size()) {
      if (peek().kind == Word::Kind::line_end || peek().is(";")) {
        ++next_;
      } else if (at_label()) {
        label();
      } else {
        instruction();
      }
    }
    for (const auto& [pc, use] : uses_) {
      const auto found = labels_.find(use->text);
      if (found == labels_.end()) undefined_label(*use);
      code_.at(pc).operands[0] = found->second;
    }
    return std::move(code_);
  }

 private:
  [[nodiscard]] const Word& peek(std::size_t distance = 0) const {
    return words_[std::min(next_ + distance, words_.size() - 1)];
  }
  [[nodiscard]] CodeAddress next_address() const { return std::ssize(code_.instructions) + 1; }
  [[nodiscard]] bool at_operand() const {
    return peek().kind != Word::Kind::mark && peek().kind != Word::Kind::line_end;
  }
  [[nodiscard]] bool at_label() const {
    return at_operand() && (peek(1).is(":") || (peek().kind == Word::Kind::number && peek(1).is(".")));
  }

  [[noreturn]] void undefined_label(const Word& use) const {
    std::vector<std::string> known;
    for (const auto& entry : labels_) known.push_back(entry.first);
    throw InputError(fmt::format("there is no label '{}'{}", use.text, suggestion(use.text, known)), use.at);
  }

  void label() {
    const Word& word = peek();
    next_ += 2;
    if (word.kind == Word::Kind::number && to_integer(word.text) != next_address()) {
      throw InputError(fmt::format("this is instruction {}, but its label says {}", next_address(), word.text),
                       word.at);
    }
    if (word.kind != Word::Kind::number && !labels_.emplace(word.text, next_address()).second) {
      throw InputError(fmt::format("the label '{}' is defined twice", word.text), word.at);
    }
  }

  /// In parentheses, or bare up to the next instruction, label, `;` or line.
  std::vector<const Word*> operands(Form longest) {
    std::vector<const Word*> list;
    const bool parenthesised = peek().is("(");
    if (parenthesised) ++next_;
    const auto belongs = [&] {
      if (parenthesised) return true;
      if (list.size() == longest.operands.size() || at_label()) return false;
      return peek().kind != Word::Kind::name || longest.operands[list.size()] == 'a' || ops_named(peek().text).empty();
    };
    while (at_operand() && belongs()) {
      list.push_back(&words_[next_++]);
      if (peek().is(",")) ++next_;
    }
    if (parenthesised && !peek().is(")")) throw InputError("expected ')'", peek().at);
    if (parenthesised) ++next_;
    return list;
  }

  void instruction() {
    const Word& word = words_[next_++];
    if (word.kind != Word::Kind::name) {
      throw InputError(fmt::format("expected an instruction, found '{}'", word.text), word.at);
    }
    const std::vector<Op> ops = ops_named(word.text);
    if (ops.empty()) {
      std::vector<std::string> known;
      for (std::size_t i = 0; i < op_count; ++i) known.emplace_back(form_of(static_cast<Op>(i)).mnemonic);
      throw InputError(fmt::format("there is no instruction '{}'{}", word.text, suggestion(word.text, known)), word.at);
    }
    const Form longest = form_of(ops.front());
    const std::vector<const Word*> given = operands(longest);
    const auto op = std::ranges::find(ops, given.size(), [](Op each) { return form_of(each).operands.size(); });
    if (op == ops.end()) {
      throw InputError(
          fmt::format("{} takes {}{}, not {}", longest.mnemonic, counted(longest.operands.size(), "operand"),
                      ops.size() > 1 ? " or none" : "", given.size()),
          word.at);
    }
    Instruction made{*op};
    for (std::size_t i = 0; i < given.size(); ++i) {
      if (longest.operands[i] == 'c') {
        made.literal = constant(*given[i]);
      } else {
        made.operands.at(i) = operand(longest.operands[i], *given[i]);
      }
    }
    code_.instructions.push_back(made);
  }

  static Cell constant(const Word& word) {
    const std::string lower = lower_case(word.text);
    if (word.kind == Word::Kind::name && (lower == "true" || lower == "false")) return lower == "true" ? 1 : 0;
    if (word.kind != Word::Kind::number || lower.find_first_of(".e") == std::string::npos) return integer(word);
    double value = 0;
    if (std::from_chars(lower.data(), lower.data() + lower.size(), value).ec != std::errc{}) {
      throw InputError("this number is outside the range of a real", word.at);
    }
    return value;
  }

  static std::int64_t integer(const Word& word) {
    const std::optional<std::int64_t> value = word.kind == Word::Kind::number ? to_integer(word.text) : std::nullopt;
    if (!value) throw InputError(fmt::format("expected an int of 64 bits, found '{}'", word.text), word.at);
    return *value;
  }

  std::int64_t operand(char kind, const Word& word) {
    if (kind == 't') {
      if (word.kind != Word::Kind::text) throw InputError("expected a text in double quotes", word.at);
      code_.texts.push_back(word.text);
      return std::ssize(code_.texts) - 1;
    }
    if (kind == 'a' && word.kind == Word::Kind::name) {
      uses_.emplace_back(next_address(), &word);
      return 0;
    }
    const std::int64_t value = integer(word);
    if (kind != 'z' && value < 0) throw InputError("this operand cannot be negative", word.at);
    return value;
  }

  std::vector<Word> words_;
  std::size_t next_ = 0;
  Code code_;
  std::map<std::string, CodeAddress> labels_;
  std::vector<std::pair<CodeAddress, const Word*>> uses_;
};

}  // namespace

Code read_listing(std::string_view text) {
  Code code = Assembler(Scanner(text).run()).run();
  // Without an instruction, the text is all comments. Only its version line shows that nothing was lost.
  if (code.instructions.empty() && text.find(listing_mark) == std::string_view::npos) throw EmptyListing();
  return code;
}

}  // namespace epl::am
