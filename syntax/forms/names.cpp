#include "syntax/forms/names.h"

#include "support/text.h"
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/text.h"

namespace epl::forms {

using namespace ast;

Names::Names(const Program& program, const Dialect& dialect, std::string_view reserved) : dialect_(dialect) {
  for (const std::string_view word : tokens_of(reserved)) {
    const std::string seen(word.substr(0, dialect.capacities.name_length.value_or(word.size())));
    reserved_.insert(dialect.form == Form::c ? seen : lower_case(seen));
  }
  std::vector<Name> fields;
  walk(
      program, [&](const Identifier& id) { taken_.insert(key(cleaned(stem_of(id.name)))); },
      [&](const PointerTo& pointer) {
        if (const auto* target = std::get_if<TypeName>(&pointer.target->node)) pointer_targets_.insert(target->name);
      },
      [&](const RecordOf& record) {
        for (const Variables& group : record.fields) {
          for (const Identifier& id : group.names) fields.push_back(id.name);
        }
      });
  scope(program.block, nullptr);
  std::set<std::string> field_keys;
  for (const Name& field : fields) {
    if (fields_.contains(field)) continue;
    const std::string wish = cleaned(field.text());
    fields_.emplace(field, !is_reserved(wish) && field_keys.insert(key(wish)).second ? wish : fresh(wish));
  }
}

void Names::scope(const Block& block, const Routine* routine) {
  std::vector<Name> own;
  NameSet in_use = routine != nullptr ? mentioned_in(*routine) : mentioned_in(block);
  if (routine != nullptr) {
    for (const Parameter& parameter : routine->parameters) own.push_back(parameter.id.name);
    // A Pascal function gives its result to its name.
    if (routine->result && dialect_.form == Form::iso_pascal) in_use.insert(routine->id.name);
  }
  for (const Declaration& declaration : block.declarations) {
    for (const Identifier& id : declared_by(declaration)) own.push_back(id.name);
  }
  std::vector<decltype(visible_)::iterator> added;
  for (const Name& name : own) {
    std::string wish = cleaned(stem_of(name));
    const bool may_hide = dialect_.has(Construct::hiding) && !pointer_targets_.contains(name);
    const auto [first, last] = visible_.equal_range(key(wish));
    const bool is_free = std::all_of(first, last, [&](const auto& other) {
      return may_hide && !in_use.contains(other.second) && of(other.second) == wish;
    });
    if (!is_free || is_reserved(wish)) wish = fresh(wish);
    added.push_back(visible_.emplace(key(wish), name));
    spelled_.emplace(name, std::move(wish));
    in_use.insert(name);
  }
  for (const Declaration& declaration : block.declarations) {
    if (const auto* inner = std::get_if<Routine>(&declaration.node)) scope(inner->body, inner);
  }
  const std::function<void(const Commands&)> inner_blocks = [&](const Commands& list) {
    for (const Command& command : list) {
      const auto* begin = std::get_if<Begin>(&command.node);
      if (begin != nullptr && !begin->block.declarations.empty()) {
        scope(begin->block, nullptr);
      } else {
        for (const Commands* body : bodies_of(command)) inner_blocks(*body);
      }
    }
  };
  inner_blocks(block.commands);
  // Without hiding, not even two routines side by side share a name.
  if (!dialect_.has(Construct::hiding)) return;
  for (const auto& entry : added) visible_.erase(entry);
}

std::string Names::cleaned(std::string_view stem) const {
  std::string name;
  for (const char c : stem) {
    if (c == '_' && (name.empty() || !dialect_.has(Construct::underscores))) continue;
    const bool keeps = !is_digit(c) || (!name.empty() && dialect_.has(Construct::digits_in_names));
    name += keeps ? c : static_cast<char>('a' + (c - '0'));
  }
  if (name.empty()) name = "v";
  name.resize(std::min(name.size(), dialect_.capacities.name_length.value_or(name.size())));
  const NameLetters letters = dialect_.spelling.names;
  return letters == NameLetters::as_written ? name
         : letters == NameLetters::lower    ? lower_case(name)
                                            : upper_case(name);
}

std::string Names::key(const std::string& name) const {
  return dialect_.has(Construct::case_sensitive_names) ? name : lower_case(name);
}

bool Names::is_reserved(const std::string& name) const {
  return reserved_.contains(dialect_.form == Form::c ? name : lower_case(name));
}

bool Names::clash(const Name& field, const Name& name) const {
  return spelled_.contains(name) && key(of_field(field)) == key(of(name));
}

std::string Names::fresh(const std::string& stem) {
  const std::size_t room = dialect_.capacities.name_length.value_or(std::string::npos);
  for (std::size_t number = 0;; ++number) {
    const std::string suffix = number == 0 ? "" : std::to_string(number);
    if (suffix.size() > room) throw TooLarge("this program has more names than the dialect can tell apart");
    std::string name = cleaned(stem.substr(0, room - suffix.size()) + suffix);
    if (!is_reserved(name) && taken_.insert(key(name)).second) return name;
  }
}

Constructs Names::used() const {
  Constructs constructs;
  std::set<std::string> names;
  std::set<std::string> folded;
  for (const auto& entry : spelled_) {
    const std::string& name = entry.second;
    if (std::ranges::any_of(name, is_digit)) constructs.add(Construct::digits_in_names);
    if (name.find('_') != std::string::npos) constructs.add(Construct::underscores);
    names.insert(name);
    folded.insert(lower_case(name));
  }
  if (names.size() < spelled_.size()) constructs.add(Construct::hiding);
  if (folded.size() < names.size()) constructs.add(Construct::case_sensitive_names);
  return constructs;
}

}  // namespace epl::forms
