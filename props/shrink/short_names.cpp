#include "props/shrink/short_names.h"

#include <algorithm>
#include <map>

#include "props/shrink/edits.h"
#include "syntax/lexer.h"

namespace epl::props {
namespace {

using Spellings = std::map<std::string, std::string>;

std::vector<std::string> names_in(ast::Program program) {
  std::vector<std::string> names;
  syntax::for_each_name(program, [&](Name& name) { names.push_back(name.text()); });
  return names;
}

/// Nothing if two names would become one, or one a keyword.
std::optional<ast::Program> respelled(ast::Program program, const Spellings& spellings) {
  Spellings origins;
  bool is_sound = true;
  syntax::for_each_name(program, [&](Name& name) {
    const std::string old = name.text();
    if (spellings.contains(old)) name = Name(spellings.at(old));
    const bool is_a_word = name.text() != old && (syntax::is_keyword(name.text()) || syntax::is_soft_word(name.text()));
    is_sound = is_sound && !is_a_word && origins.emplace(name.text(), old).first->second == old;
  });
  return is_sound ? std::optional(std::move(program)) : std::nullopt;
}

}  // namespace

ast::Program with_short_names(ast::Program program) {
  edits::rename_apart(program);
  edits::shorten_names(program);
  return program;
}

void give_short_names(ast::Program& program, const std::function<bool(const ast::Program&)>& still_fails) {
  const auto takes = [&](const std::optional<ast::Program>& renamed) {
    const bool is_taken = renamed && (*renamed == program || still_fails(*renamed));
    if (is_taken) program = *renamed;
    return is_taken;
  };
  const ast::Program apart = with_short_names(program);
  ast::Program shortest = program;
  edits::shorten_names(shortest);
  if (takes(apart) || (shortest != apart && takes(shortest))) return;

  Spellings wishes;
  const std::vector<std::string> old_names = names_in(program);
  const std::vector<std::string> new_names = names_in(shortest);
  for (std::size_t i = 0; i < old_names.size(); ++i) wishes.emplace(old_names[i], new_names[i]);
  std::vector<std::string> needed;
  for (const auto& wish : wishes) {
    if (wish.first.size() > wish.second.size() && !takes(respelled(program, {wish}))) needed.push_back(wish.first);
  }
  // Two names that a compiler takes for one must lose the same letters.
  for (std::size_t letters = 256; letters > 0;) {
    Spellings cut;
    for (const std::string& name : needed) {
      if (name.size() > letters + 1) cut.emplace(name, name.substr(0, 1) + name.substr(1 + letters));
    }
    if (cut.empty() || !takes(respelled(program, cut))) {
      letters /= 2;
      continue;
    }
    for (std::string& name : needed) name = cut.contains(name) ? cut.at(name) : name;
  }
}

}  // namespace epl::props
