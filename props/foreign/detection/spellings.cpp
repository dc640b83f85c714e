#include "props/foreign/detection/spellings.h"

#include "syntax/dialects/keys.h"

namespace epl::props::detection {
namespace {

std::vector<Choices> all_choices(forms::Form form) {
  std::vector<Choices> keys;
  for (const forms::Key& key : forms::spelling_keys(form)) {
    keys.emplace_back();
    for (const forms::Value& value : key.choices)
      keys.back().emplace_back([set = key.set, value](forms::Dialect& dialect) { set(dialect, value); });
  }
  keys.emplace_back();
  for (const forms::Input& input : forms::known_inputs(form))
    keys.back().emplace_back([input](forms::Dialect& dialect) { dialect.spelling.input = input; });
  return keys;
}

void add_variants(const forms::Dialect& dialect, std::span<const Choices> keys, std::size_t changes, std::size_t most,
                  std::vector<forms::Dialect>& variants) {
  if (changes == 0) return variants.push_back(dialect);
  for (std::size_t key = 0; key < keys.size(); ++key) {
    for (const Change& change : keys[key]) {
      if (variants.size() == most) return;
      forms::Dialect changed = dialect;
      change(changed);
      add_variants(changed, keys.subspan(key + 1), changes - 1, most, variants);
    }
  }
}

}  // namespace

std::vector<Choices> open_choices(const Interview& interview, const Question& question, const forms::Dialect& dialect) {
  const std::optional<std::string> text = text_of(question, dialect);
  std::vector<Choices> keys = all_choices(dialect.form);
  for (Choices& choices : keys) {
    std::erase_if(choices, [&](const Change& change) {
      forms::Dialect changed = dialect;
      change(changed);
      const std::optional<std::string> other = text_of(question, changed);
      return !other || other == text || !interview.keeps_right_texts(change);
    });
  }
  std::erase_if(keys, [](const Choices& choices) { return choices.empty(); });
  return keys;
}

std::vector<forms::Dialect> variants_of(const forms::Dialect& dialect, const std::vector<Choices>& keys,
                                        std::size_t most) {
  std::vector<forms::Dialect> variants;
  for (std::size_t changes = 1; changes <= keys.size(); ++changes) add_variants(dialect, keys, changes, most, variants);
  return variants;
}

}  // namespace epl::props::detection
