#include "props/foreign/foreign.h"

#include <algorithm>

#include "syntax/csc488/csc488.h"

namespace epl::props {

std::string_view way_in(const Foreign& foreign) {
  constexpr std::array names{"code", "translator", "runner", "function"};
  return names.at(foreign.subject.index());
}

Language expressible(Language language, const Setting& setting) {
  if (!setting.foreign || setting.foreign->form != syntax::Form::csc488) return language;
  // A header is rewritten to `get` and `put`, and strict `and` and `or` to conditionals.
  Features features = language.features & (language_named("csc488") | Features{Feature::header});
  if (setting.options.booleans == Booleans::strict && !features.has(Feature::conditional))
    features = features - Features{Feature::logic};
  return {features, {std::max(language.ints.min, csc488::ints.min), std::min(language.ints.max, csc488::ints.max)}};
}

}  // namespace epl::props
