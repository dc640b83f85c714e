// Definitions 17.9 and 17.10: code that leaves the address of a variable on the data stack.
#include "compiler/am/translator.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::am {

using namespace ast;

const VariableEntry& Translator::variable(const Name& name, const SymbolTable& st) {
  return *std::get<const VariableEntry*>(st(name));
}

const TypeEntry& Translator::vtype(const Place& place, const SymbolTable& st) {
  return *match(
      place.node, [&](const Named& named) { return variable(named.name, st).type; },
      [&](const Element& element) {
        const TypeEntry& array = vtype(*element.array, st);
        return array.is_open() ? std::get<OpenArrayEntry>(array.shape).element
                               : std::get<ArrayEntry>(array.shape).element;
      },
      [&](const Field& field) { return std::get<RecordEntry>(vtype(*field.record, st).shape).field(field.name).type; },
      [&](const Pointee& pointee) { return std::get<PointerEntry>(vtype(*pointee.pointer, st).shape).target; });
}

// Returns vtype(V, st).
const TypeEntry& Translator::vt(const Place& place, const SymbolTable& st) {
  const TypeEntry* whole = base_of(place) != nullptr ? &vt(*base_of(place), st) : nullptr;
  if (is<Element>(place.node)) return element_address(place, *whole, st);
  const CodeAddress begin = here();
  const TypeEntry* type = nullptr;
  if (const auto* named = std::get_if<Named>(&place.node)) {
    const VariableEntry& entry = variable(named->name, st);
    address_of(entry);
    type = entry.type;
  } else if (const auto* selected = std::get_if<Field>(&place.node)) {
    const auto& record = std::get<RecordEntry>(whole->shape);
    const FieldEntry& field = record.field(selected->name);
    if (field.variant) check_variant(record, field);
    field_address(record, field);
    type = field.type;
  } else {
    follow_pointer();
    type = std::get<PointerEntry>(whole->shape).target;
  }
  site(Site::Role::address, &place, begin);
  return *type;
}

// vt(I, st) = LIT(m)  for a static variable
void Translator::address_of(const VariableEntry& variable) {
  if (variable.storage == Storage::fixed) return lit(variable.offset);
  const Op op = variable.storage == Storage::frame ? Op::addr : Op::load_local;
  emit(op, dif(variable, op), variable.offset);
}

// vt(V[E], st) = vt(V, st)  et(E, st)  CAB(z1, z2);  LIT(z1); SUB;  LIT(n); MULT;  ADD;
const TypeEntry& Translator::element_address(const Place& place, const TypeEntry& array, const SymbolTable& st) {
  const auto& indexed = std::get<Element>(place.node);
  const CodeAddress begin = here();
  et(*indexed.index, st);
  const CodeRange index{begin, here()};
  const TypeEntry* element = nullptr;
  if (const auto* fixed = std::get_if<ArrayEntry>(&array.shape)) {
    check_index(*fixed);
    index_difference(*fixed);
    element = fixed->element;
  } else {
    check_open_index(variable(std::get<Named>(indexed.array->node).name, st));
    element = std::get<OpenArrayEntry>(array.shape).element;
  }
  relative_address(*element);
  emit(Op::add);
  site(Site::Role::address, &place, begin);
  out_.sites.back().index = index;
  return *element;
}

void Translator::check_index(const ArrayEntry& array) { emit(Op::cab, array.lower, array.upper); }

void Translator::index_difference(const ArrayEntry& array) {
  lit(array.lower);
  emit(Op::sub);
}

void Translator::relative_address(const TypeEntry& element) {
  lit(element.size);
  emit(Op::mult);
}

void Translator::load_high(const VariableEntry& descriptor) {
  emit(Op::load_local, dif(descriptor, Op::load_local), descriptor.offset + 1);
}

void Translator::check_open_index(const VariableEntry& descriptor) {
  load_high(descriptor);
  emit(Op::cad);
}

void Translator::check_variant(const RecordEntry& record, const FieldEntry& field) {
  emit(Op::ctag, record.tag_offset, *field.variant);
}

// vt(V.I, st) = vt(V, st)  LIT(o);  ADD;
void Translator::field_address(const RecordEntry& /*record*/, const FieldEntry& field) {
  lit(field.offset);
  emit(Op::add);
}

// vt(V^, st) = vt(V, st)  LOAD;  CNIL;
void Translator::follow_pointer() {
  emit(Op::load);
  emit(Op::cnil);
}

// The variable, if the place is one that Lecture 16's LOAD(dif, off) and STORE(dif, off) reach.
const VariableEntry* Translator::local_scalar(const Place& place, const SymbolTable& st) {
  const auto* named = std::get_if<Named>(&place.node);
  const VariableEntry* entry = named != nullptr ? &variable(named->name, st) : nullptr;
  return entry != nullptr && entry->storage == Storage::frame ? entry : nullptr;
}

// at(I, st, a, lev) = LOAD(lev − lev', off)        et(V, st) = vt(V, st)  LOAD;
const TypeEntry& Translator::load(const Place& place, const SymbolTable& st) {
  if (const VariableEntry* local = local_scalar(place, st)) {
    emit(Op::load_local, dif(*local, Op::load_local), local->offset);
    site(Site::Role::load_local, &place, here() - 1);
    return *local->type;
  }
  const TypeEntry& type = vt(place, st);
  emit(Op::load);
  site(Site::Role::load, &place, here() - 1);
  return type;
}

}  // namespace epl::am
