// Definitions 16.6 and 17.7: how declarations extend the symbol table, and so where everything is laid out.
#include <algorithm>

#include "compiler/am/translator.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::am {
namespace {

using namespace ast;

/// Far beyond any memory, and far enough below 2^63 that no sum or product of sizes overflows.
constexpr Address largest_size = Address{1} << 40U;

void require_addressable(bool fits, Position at) {
  if (!fits) throw TooLarge("this takes more than the limit of 2^40 cells", at);
}

std::int64_t bound(const Expr& written, const SymbolTable& st) {
  const Name* name = bare_name(written);
  return std::get<std::int64_t>(name != nullptr ? std::get<Constant>(st(*name))
                                                : std::get<Literal>(written.node).value);
}

}  // namespace

// update(D, st, lev) = st[I ↦ its entry | I declared in D]
void Translator::update(const Block& block, SymbolTable& st) {
  constexpr std::size_t usual_labels = 6;
  st.entries.reserve(block.declarations.size() + usual_labels);
  for (const Declaration& declaration : block.declarations) {
    match(
        declaration.node, [&](const ConstDecl& constant) { enter(constant.id.name, constant.value, st); },
        [&](const TypeDecl& type) { enter(type.id.name, &type_entry(type.type, st), st); },
        [&](const Variables& variables) {
          const TypeEntry& type = type_entry(*variables.type, st);
          for (const Identifier& id : variables.names) add_variable(id, &*variables.type, type, frame_.storage, st);
        },
        [&](const Routine& routine) {
          RoutineEntry& entry = out_.symbols.routines.emplace_back(RoutineEntry{&routine, fresh(), frame_.level});
          for (const Parameter& parameter : routine.parameters)
            entry.parameters.push_back(&type_entry(parameter.type, st));
          if (routine.result) entry.result = &type_entry(*routine.result, st);
          enter(routine.id.name, &entry, st);
        });
    for (const VariantLabel& label : labels_in(declaration)) enter(label.id->name, Constant{label.value}, st);
  }
  // The target of `^` may be declared later in its block.
  while (!open_pointers_.empty()) {
    TypeEntry& pointer = *open_pointers_.back();
    open_pointers_.pop_back();
    pointer.shape = PointerEntry{&type_entry(*std::get<PointerTo>(pointer.written->node).target, st)};
  }
}

void Translator::enter(const Name& name, Entry entry, SymbolTable& st) {
  st.entries.add(name, entry);
  out_.symbols.declared.push_back({name, entry, nesting_});
}

// Each variable follows the one before it. Static addresses count from 0, and offsets in a frame from 1.
const VariableEntry& Translator::add_variable(const Identifier& id, const TypeExpr* written, const TypeEntry& type,
                                              Storage storage, SymbolTable& st) {
  const Address offset = frame_.used + (storage == Storage::fixed ? 0 : 1);
  frame_.used += variable_size(type, storage);
  require_addressable(frame_.used <= largest_size, id.at);
  frame_.routine->size = std::max(frame_.routine->size, frame_.used);
  const VariableEntry& entry =
      out_.symbols.variables.emplace_back(VariableEntry{&id, written, &type, storage, frame_.level, offset});
  enter(id.name, &entry, st);
  return entry;
}

Address Translator::variable_size(const TypeEntry& type, Storage storage) {
  return storage == Storage::reference && !type.is_open() ? 1 : type.size;
}

const TypeEntry& Translator::base_entry(BaseType base) const {
  return out_.symbols.types[static_cast<std::size_t>(base)];
}

const TypeEntry& Translator::type_entry(const TypeExpr& written, const SymbolTable& st) {
  const auto add = [&](TypeEntry entry) {
    require_addressable(entry.size <= largest_size, written.at);
    entry.written = &written;
    return &out_.symbols.types.emplace_back(std::move(entry));
  };
  return *match(
      written.node, [&](BaseType base) { return &base_entry(base); },
      [&](const TypeName& name) { return std::get<const TypeEntry*>(st(name.name)); },
      [&](const PointerTo&) -> const TypeEntry* {
        return open_pointers_.emplace_back(add({.shape = PointerEntry{}, .holds_pointers = true}));
      },
      // (type, array, z1, z2, J, n·m)  if st(J) = (type, …, m) and n = z2 − z1 + 1
      [&](const ArrayOf& array) -> const TypeEntry* {
        const ArrayEntry shape{bound(*array.lower, st), bound(*array.upper, st), &type_entry(*array.element, st)};
        const TypeEntry& element = *shape.element;
        std::int64_t last = 0;
        require_addressable(
            !__builtin_sub_overflow(shape.upper, shape.lower, &last) && last < largest_size / element.size, written.at);
        return add({shape, array_size(last + 1, element), nullptr, element.holds_pointers, element.holds_variants});
      },
      // The descriptor: the address of the first element, and `high`.
      [&](const OpenArrayOf& array) -> const TypeEntry* {
        return add({OpenArrayEntry{&type_entry(*array.element, st)}, 2});
      },
      [&](const RecordOf& record) -> const TypeEntry* { return add(record_entry(record, st)); });
}

// (type, record, I1, J1, o1, …, In, Jn, on, o(n+1))  where ok = m1 + … + m(k−1)
// The tag follows the fixed fields, and every variant starts right behind it.
TypeEntry Translator::record_entry(const RecordOf& record, const SymbolTable& st) {
  TypeEntry entry{RecordEntry{}};
  auto& shape = std::get<RecordEntry>(entry.shape);
  constexpr std::size_t usual_fields = 8;
  shape.fields.reserve(usual_fields);
  const auto lay_out = [&](const std::vector<Variables>& fields, Address start, std::optional<std::int64_t> variant) {
    Address size = 0;
    for (const Variables& group : fields) {
      const TypeEntry& type = type_entry(*group.type, st);
      entry.holds_pointers = entry.holds_pointers || type.holds_pointers;
      entry.holds_variants = entry.holds_variants || type.holds_variants;
      for (const Identifier& id : group.names) {
        shape.fields.push_back({id.name, &*group.type, &type, start + size, variant});
        size += field_size(type);
        require_addressable(size <= largest_size, id.at);
      }
    }
    return size;
  };
  entry.size = lay_out(record.fields, 0, std::nullopt);
  if (record.variant_part) {
    entry.holds_variants = true;
    shape.tag_offset = entry.size;
    shape.fields.push_back({record.variant_part->tag.name, nullptr, &base_entry(BaseType::integer), entry.size, {}});
    std::vector<Address> sizes;
    for (const Variant& variant : record.variant_part->variants) {
      sizes.push_back(lay_out(variant.fields, shape.tag_offset + 1, shape.variants++));
    }
    entry.size += 1 + overlay_size(sizes);
  }
  return entry;
}

// Lecture 22: allocate memory for the biggest variant.
Address Translator::overlay_size(const std::vector<Address>& variants) { return std::ranges::max(variants); }

// The data stack is apart, so only CALL moves SP: by the frame of the largest routine that the caller calls.
Address Translator::extreme_depth(const RoutineEntry& caller) {
  Address depth = 0;
  for (const RoutineEntry* callee : caller.callees) depth = std::max(depth, frame_links + frame_size(*callee));
  return depth;
}

}  // namespace epl::am
