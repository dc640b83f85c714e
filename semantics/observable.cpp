#include "semantics/observable.h"

#include <stdexcept>

#include "semantics/state.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::semantics {

Observed observe(const Store& store, Location location) {
  const std::span<const Location> parts = store.parts(location);
  if (is<ArrayType>(store.type(location).shape)) {
    std::vector<Observed> elements;
    for (const Location part : parts) elements.push_back(observe(store, part));
    return {std::move(elements)};
  }
  if (is<RecordType>(store.type(location).shape)) {
    std::vector<NamedValue> fields;
    for (const Name& name : field_names(store, location)) {
      fields.push_back({name.text(), observe(store, parts[fields.size()])});
    }
    return {std::move(fields)};
  }
  return match(
      store.contents(location).value(),
      [](Undefined) -> Observed { throw std::logic_error("an undefined value was observed"); },
      [](NilPointer) { return Observed{ObservedPointer::nil}; },
      [](Location) { return Observed{ObservedPointer::not_nil}; },
      [](OneOf<std::int64_t, bool, double> auto plain) { return Observed{plain}; });
}

std::string describe(const Observed& observed) {
  std::vector<std::string> parts;
  return match(
      observed.value,
      [](ObservedPointer pointer) { return std::string(pointer == ObservedPointer::nil ? "nil" : "pointer"); },
      [&](const std::vector<Observed>& elements) {
        for (const Observed& element : elements) parts.push_back(describe(element));
        return "[" + join(parts, ", ") + "]";
      },
      [&](const std::vector<NamedValue>& fields) {
        for (const NamedValue& field : fields) parts.push_back(field.name + ": " + describe(field.value));
        return "{" + join(parts, ", ") + "}";
      },
      [](auto plain) { return describe(Value{plain}); });
}

}  // namespace epl::semantics
