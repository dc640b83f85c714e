#include "props/shrink/combining.h"

#include <algorithm>

#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

/// The tokens of a printed program, each with the blanks behind it.
struct Words {
  explicit Words(const ast::Program& program) {
    const std::string text = syntax::print(program);
    const std::vector<syntax::Token> tokens = syntax::tokenize(text);
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      const std::size_t start = tokens[i].at.offset;
      const std::string word = text.substr(start, tokens[i + 1].at.offset - start);
      list.push_back(word.substr(0, word.find_last_not_of(" \n") + 1));
    }
  }
  std::vector<std::string> list;
};

/// These words take the place of the original's from `first` up to `end`.
struct Change {
  std::size_t first;
  std::size_t end;
  std::string words;
  bool operator==(const Change&) const = default;
};

/// What lies between the common start and the common end, cut up at long runs of words that have stayed.
void add_changes(std::span<const std::string> before, std::span<const std::string> after, std::size_t offset,
                 std::vector<Change>& changes) {
  for (; !before.empty() && !after.empty() && before.front() == after.front(); ++offset) {
    before = before.subspan(1);
    after = after.subspan(1);
  }
  while (!before.empty() && !after.empty() && before.back() == after.back()) {
    before = before.first(before.size() - 1);
    after = after.first(after.size() - 1);
  }
  constexpr std::size_t long_run = 4;
  for (std::size_t at = 0; at + long_run <= after.size(); ++at) {
    const std::span<const std::string> run = after.subspan(at, long_run);
    const auto kept =
        static_cast<std::size_t>(std::search(before.begin(), before.end(), run.begin(), run.end()) - before.begin());
    if (kept == before.size()) continue;
    add_changes(before.first(kept), after.first(at), offset, changes);
    return add_changes(before.subspan(kept), after.subspan(at), offset + kept, changes);
  }
  if (before.empty() && after.empty()) return;
  Change& change = changes.emplace_back(Change{offset, offset + before.size(), ""});
  for (const std::string& word : after) change.words += word + " ";
}

bool collide(const Change& one, const Change& other) {
  return one != other && (one.first == other.first || (one.first < other.end && other.first < one.end));
}

std::optional<ast::Program> changed(const Words& original, std::vector<Change> changes) try {
  std::ranges::sort(changes, {}, &Change::first);
  std::string text;
  std::size_t done = 0;
  const auto copy_up_to = [&](std::size_t end) {
    for (; done < end; ++done) text += original.list[done] + " ";
  };
  for (const Change& change : changes) {
    copy_up_to(change.first);
    text += change.words;
    done = change.end;
  }
  copy_up_to(original.list.size());
  ast::Program program = syntax::parse(text).program;
  syntax::analyse(program);
  return program;
} catch (const InputError&) {
  return std::nullopt;
}

/// Nothing if both have changed the same value, or if the values no longer belong to the same variables.
std::optional<Input> joined_inputs(const Input& original, Input one, const Input& other) {
  if (other.standard_input != original.standard_input) {
    if (one.standard_input != original.standard_input) return std::nullopt;
    one.standard_input = other.standard_input;
  }
  if (other.values == original.values) return one;
  if (one.values == original.values) return Input{other.values, one.standard_input};
  if (one.values.size() != original.values.size() || other.values.size() != original.values.size()) return std::nullopt;
  for (std::size_t i = 0; i < one.values.size(); ++i) {
    if (other.values[i] == original.values[i]) continue;
    if (one.values[i] != original.values[i]) return std::nullopt;
    one.values[i] = other.values[i];
  }
  return one;
}

}  // namespace

std::vector<Case> combinations(const Case& original, const std::vector<const Case*>& variants) {
  const Words words(original.program);
  std::vector<Case> combined;
  std::vector<Change> taken;
  Input input = original.input;
  for (const Case* variant : variants) {
    std::vector<Change> own;
    add_changes(words.list, Words(variant->program).list, 0, own);
    std::erase_if(own, [&](const Change& change) { return std::ranges::count(taken, change) != 0; });
    const std::optional<Input> joined = joined_inputs(original.input, input, variant->input);
    if (!joined || std::ranges::find_first_of(own, taken, collide) != own.end()) continue;
    own.insert(own.end(), taken.begin(), taken.end());
    std::optional<ast::Program> program = changed(words, own);
    if (!program || program->header.size() != joined->values.size()) continue;
    taken = std::move(own);
    input = *joined;
    combined.push_back({std::move(*program), input});
  }
  return combined;
}

}  // namespace epl::props
