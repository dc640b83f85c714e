#include "machine/display/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "machine/empty_listing.h"
#include "machine/listing_version.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::display {
namespace {

std::string with_operands(std::string_view name, std::span<const Operand> operands, const Assembly& assembly) {
  std::string text(name);
  for (const Operand& operand : operands) {
    text += ' ';
    text += match(
        operand, [](Word word) { return word == undefined ? "UNDEFINED" : std::to_string(word); },
        [&](Label label) { return assembly.labels[static_cast<std::size_t>(label)]; });
  }
  return text;
}

class Reader {
 public:
  explicit Reader(std::string_view text) : text_(text) {}

  Assembly run() && {
    for (const std::string_view whole : split(text_, '\n')) {
      const std::size_t comment = std::min(whole.find('#'), whole.size());
      refuse_later_version(whole.substr(std::min(comment + 1, whole.size())), position_of(whole));
      line(whole.substr(0, comment));
    }
    if (size_ == 0) throw EmptyListing();
    for (const std::string_view use : uses_) {
      if (labels_.at(use).defined) continue;
      std::vector<std::string> known;
      for (const auto& [name, label] : labels_) {
        if (label.defined) known.emplace_back(name);
      }
      fail(use, fmt::format("there is no label '{}'{}", use, suggestion(use, known)));
    }
    return std::move(assembly_);
  }

 private:
  struct Known {
    Label label;
    bool defined = false;
  };

  [[nodiscard]] Position position_of(std::string_view part) const {
    return position_at(static_cast<std::size_t>(part.data() - text_.data()));
  }

  [[noreturn]] void fail(std::string_view word, const std::string& message) const {
    throw InputError(message, position_of(word));
  }

  static std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
      std::size_t end = 1;
      while (end < text.size() && leading_space(text.substr(end)) == 0) ++end;
      words.push_back(text.substr(0, end));
    }
    return words;
  }

  Known& label(std::string_view name) {
    const auto [entry, is_new] = labels_.emplace(name, Known{static_cast<Label>(assembly_.labels.size())});
    if (is_new) assembly_.labels.emplace_back(name);
    return entry->second;
  }

  Operand operand(std::string_view word) {
    const std::string lower = lower_case(word);
    if (lower == "true" || lower == "machine_true") return Word{1};
    if (lower == "false" || lower == "machine_false") return Word{0};
    if (lower == "undefined") return undefined;
    if (is_letter(word.front())) return label(uses_.emplace_back(word)).label;
    const bool typeset_minus = word.starts_with("−") || word.starts_with("–");
    const std::optional<std::int64_t> value = to_integer(typeset_minus ? "-" + lower.substr(3) : lower);
    if (!value || *value < undefined || *value > largest_int) {
      fail(word, fmt::format("expected a label or a number in -32768..32767, found '{}'", word));
    }
    return static_cast<Word>(*value);
  }

  void line(std::string_view text) {
    for (std::size_t colon = text.find(':'); colon != std::string_view::npos; colon = text.find(':')) {
      const std::vector<std::string_view> name = words_of(text.substr(0, colon));
      if (name.size() != 1 || !is_letter(name[0].front()))
        fail(text.substr(colon), "expected one name before this ':'");
      if (std::exchange(label(name[0]).defined, true))
        fail(name[0], fmt::format("the label '{}' is defined twice", name[0]));
      assembly_.lines.emplace_back(label(name[0]).label);
      text.remove_prefix(colon + 1);
    }
    const std::vector<std::string_view> words = words_of(text);
    if (words.empty()) return;
    assembly_.lines.push_back(statement(words.front(), std::span(words).subspan(1)));
    size_ += size_of(assembly_.lines.back());
    if (size_ >= stack_limit) fail(words.front(), "the listing does not fit the machine's 16384 words");
  }

  Line statement(std::string_view name, std::span<const std::string_view> given) {
    const std::string lower = lower_case(name);
    if (lower == "word") {
      Data data;
      for (const std::string_view word : given) data.words.push_back(operand(word));
      return data;
    }
    std::vector<std::string> known;
    const auto is_named = [&](auto kind) { return lower == lower_case(known.emplace_back(name_of(kind))); };
    const auto operands = [&](std::size_t count) {
      if (given.size() != count)
        fail(name, fmt::format("{} takes {}, not {}", name, counted(count, "operand"), given.size()));
      Operands read{};
      for (std::size_t i = 0; i < count; ++i) read.at(i) = operand(given[i]);
      return read;
    };
    for (std::size_t i = 0; i < op_count; ++i) {
      if (const auto op = static_cast<Op>(i); is_named(op)) return Instruction{op, operands(operand_count(op))};
    }
    for (std::size_t i = 0; i < macro_count; ++i) {
      if (const auto macro = static_cast<Macro>(i); is_named(macro))
        return MacroUse{macro, operands(operand_count(macro))};
    }
    fail(name, fmt::format("there is no instruction '{}'{}", name.substr(0, 40), suggestion(name, known)));
  }

  std::string_view text_;
  Assembly assembly_;
  std::map<std::string_view, Known> labels_;
  std::vector<std::string_view> uses_;
  Address size_ = 0;
};

}  // namespace

std::string print(const Line& line, const Assembly& assembly) {
  return match(
      line,
      [&](const Instruction& plain) {
        return with_operands(name_of(plain.op), std::span(plain.operands).first(operand_count(plain.op)), assembly);
      },
      [&](const MacroUse& use) {
        return with_operands(name_of(use.macro), std::span(use.operands).first(operand_count(use.macro)), assembly);
      },
      [&](const Data& data) { return with_operands("WORD", data.words, assembly); },
      [&](Label label) { return assembly.labels[static_cast<std::size_t>(label)] + ":"; },
      [](SourceLine) { return std::string(); });
}

std::string print(const Assembly& assembly, const Source& source) {
  std::string text = version_line('#');
  std::size_t shown = 0;
  for (const Line& line : assembly.lines) {
    const auto* origin = std::get_if<SourceLine>(&line);
    if (origin == nullptr) {
      text += (is<Label>(line) ? "" : "    ") + print(line, assembly) + "\n";
    } else if (std::exchange(shown, source.line_number(origin->at)) != source.line_number(origin->at)) {
      std::string comment(trim(source.line(origin->at)));
      std::ranges::replace_if(comment, is_control, ' ');
      text += fmt::format("# {}: {}\n", shown, comment);
    }
  }
  return text;
}

Assembly read_listing(std::string_view text) { return Reader(text).run(); }

}  // namespace epl::display
