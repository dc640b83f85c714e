#include "syntax/language.h"

#include "support/text.h"

namespace epl {

Language language_from(std::string_view set, const std::vector<std::string>& without) {
  Features features = language_named(set);
  for (const std::string& name : without) features = features - Features{feature_named(trim(name))};
  return {features, literals_of_set(set)};
}

std::vector<ErrorKind> possible_errors(const Language& language) {
  std::vector<ErrorKind> kinds;
  const auto add = [&](ErrorKind kind, Features one_of) {
    if (language.checked.has(kind) && !(usable(language.features) & one_of).empty()) kinds.push_back(kind);
  };
  add(ErrorKind::bounds, {Feature::arrays, Feature::variants});
  add(ErrorKind::division, {Feature::division, Feature::modulo});
  add(ErrorKind::overflow, Features::all());
  add(ErrorKind::nil, {Feature::pointers});
  add(ErrorKind::variant, {Feature::variants});
  add(ErrorKind::input, {Feature::get});
  return kinds;
}

}  // namespace epl
