// Frames, loads and stores, and the checks on the way to an address.
#include "machine/am/machine.h"

namespace epl::am {
namespace {

// Only the collector tells an int that came from NEW from any other.
bool same_tag(const Cell& first, const Cell& second) {
  return is_int(first) && is_int(second) ? int_of(first) == int_of(second) : first == second;
}

}  // namespace

// base(p, 0) = 1        base(p, dif + 1) = base(p, dif) + p.base(p, dif)
// Here it is the address of that entry of p.
std::optional<Address> Machine::base(std::int64_t dif) {
  Address frame = state_.sp;
  for (; dif > 0; --dif) {
    const Cell& link = state_.memory.get(frame);
    if (frame >= state_.memory.size() || !is_int(link) || int_of(link) < 0 ||
        int_of(link) >= state_.memory.size() - frame) {
      stuck("a static link leads out of the procedure stack");
      return std::nullopt;
    }
    if (int_of(link) == 0) break;  // the I/O frame is its own surrounding
    frame += int_of(link);
  }
  return frame;
}

std::optional<Address> Machine::address(const Cell& cell, std::int64_t cells) {
  if (is_int(cell) && int_of(cell) >= 0 && cells <= state_.memory.size() - int_of(cell)) return int_of(cell);
  refuse_address(cell);
  return std::nullopt;
}

void Machine::refuse_address(const Cell& cell) {
  if (!is_int(cell) || int_of(cell) < 0) {
    stuck(to_text(cell) + " is no address");
  } else {
    beyond_ = int_of(cell);
    stop(Limit::memory);
  }
}

void Machine::write(Address address, const Cell& cell) {
  copy(cell, state_.memory.at(address));
  if (address < state_.sp) storage_used_ = std::max(storage_used_, address + 1);
  if (writes_ != nullptr) writes_->push_back(address);
}

void Machine::clear(Span span) {
  for (Address address = span.start; address < span.end(); ++address) write(address, 0);
}

// ⟦CALL(ca, dif, loc)⟧(pc, d, p) = (ca, d, base(p, dif) + loc + 2 : loc + 2 : pc + 1 : 0 : … : 0 : p)
bool Machine::call(CodeAddress target, std::int64_t dif, std::int64_t loc, CodeAddress& pc) {
  const std::optional<Address> surrounding = base(dif);
  if (!surrounding) return false;
  if (loc < 0) return stuck("a frame cannot have a negative size");
  const Address in_use = heap_->hp() > heap_->base() ? heap_->hp() : state_.statics;
  if (loc > state_.sp - in_use - frame_links) return stop(Limit::memory);
  if (!sweep(loc)) return false;
  const Address frame = state_.sp - loc - frame_links;
  state_.memory.at(frame).emplace<std::int64_t>(*surrounding - frame);
  state_.memory.at(frame + 1).emplace<std::int64_t>(loc + 2);
  state_.memory.at(frame + 2).emplace<std::int64_t>(pc);
  for (Address cell = frame + frame_links; cell < state_.sp; ++cell) state_.memory.at(cell).emplace<std::int64_t>(0);
  state_.sp = frame;
  pc = target;
  return true;
}

// ⟦RET⟧(pc, d, p.1 : … : p.t) = (p.3, d, p.(p.2 + 2) : … : p.t)  if t ≥ p.2 + 2
bool Machine::ret(CodeAddress& pc) {
  const Address t = state_.memory.size() - state_.sp;
  if (t < frame_links) return stuck("there is no frame to return from");
  const Cell& dl = state_.memory.get(state_.sp + 1);
  const Cell& ra = state_.memory.get(state_.sp + 2);
  if (!is_int(dl) || int_of(dl) < 0 || int_of(dl) > t - 2)
    return stuck("the dynamic link leads out of the procedure stack");
  if (!is_int(ra) || int_of(ra) < 0) return stuck("the return address is no code address");
  state_.sp += int_of(dl) + 1;
  pc = int_of(ra);
  return true;
}

// ⟦LOAD(dif, off)⟧(pc, d, p)      = (pc + 1, d : p.(base(p, dif) + off + 2), p)
// ⟦STORE(dif, off)⟧(pc, d : z, p) = (pc + 1, d, p[base(p, dif) + off + 2 ↦ z])
// ⟦ADDR(dif, off)⟧ pushes the address of that cell
bool Machine::access_frame(Op op, std::int64_t dif, std::int64_t off) {
  Address frame = state_.sp;
  if (dif > 0) [[unlikely]] {
    const std::optional<Address> outer = base(dif);
    if (!outer) return false;
    frame = *outer;
  }
  if (off < -2 || off >= state_.memory.size() - frame - 2) return stuck("the offset leads out of the procedure stack");
  const Address cell = frame + off + 2;
  if (op == Op::load_local) return push(state_.memory.get(cell));
  if (op == Op::addr) return push(cell);
  if (!has_operands(1)) return false;
  write(cell, top());
  return pop();
}

// ⟦LOAD⟧(pc, d : m, σ) = (pc + 1, d : σ(m), σ)  if m ∈ ℕ
bool Machine::load() {
  const std::optional<Address> m = has_operands(1) ? address(top()) : std::nullopt;
  if (m) copy(state_.memory.get(*m), top());
  return m.has_value();
}

// ⟦STORE⟧(pc, d : m : r, σ) = (pc + 1, d, σ[m ↦ r])  if m ∈ ℕ
bool Machine::store() {
  const std::optional<Address> m = has_operands(2) ? address(top(1)) : std::nullopt;
  if (m) write(*m, top());
  return m && pop() && pop();
}

// ⟦CLEAR(n)⟧(pc, d : m, σ) = (pc + 1, d, σ[m, …, m + n − 1 ↦ 0])
bool Machine::clear_cells(std::int64_t count) {
  const std::optional<Address> m = has_operands(1) ? address(top(), count) : std::nullopt;
  if (!m || !sweep(count)) return false;
  clear({*m, count});
  return pop();
}

// ⟦CAB(z1, z2)⟧(pc, d : r, σ) = (pc + 1, d : r, σ) if r ∈ {z1, …, z2}, and (0, d : RTE, σ) otherwise
bool Machine::check_bounds(std::int64_t lower, std::int64_t upper) {
  if (is_int(top()) && lower <= int_of(top()) && int_of(top()) <= upper) return true;
  pop();
  return stop(ErrorKind::bounds);
}

// ⟦CAD⟧(pc, d : r : high, σ) = ⟦CAB(0, high)⟧(pc, d : r, σ)
bool Machine::check_descriptor() {
  if (!has_operands(2)) return false;
  if (!is_int(top())) return stuck("a bound must be an int");
  const std::int64_t high = int_of(top());
  return pop() && check_bounds(0, high);
}

// ⟦CNIL⟧(pc, d : m, σ) = (pc + 1, d : m, σ)  unless m = 0
bool Machine::check_nil() { return has_operands(1) && (real_of(top()) != 0 || stop(ErrorKind::nil)); }

// ⟦CTAG(o, k)⟧(pc, d : m, σ) = (pc + 1, d : m, σ)  if σ(m + o) = k
bool Machine::check_tag(std::int64_t offset, std::int64_t label) {
  const std::int64_t cells = std::min(offset, state_.memory.size()) + 1;
  const std::optional<Address> m = has_operands(1) ? address(top(), cells) : std::nullopt;
  return m && (same_tag(state_.memory.get(*m + offset), label) || stop(ErrorKind::variant));
}

// ⟦SETTAG(n)⟧(pc, d : m : k, σ) = (pc + 1, d, σ[m ↦ k]), and the next n cells become 0 if σ(m) ≠ k
bool Machine::set_tag(std::int64_t overlay) {
  const std::int64_t cells = std::min(overlay, state_.memory.size()) + 1;
  const std::optional<Address> m = has_operands(2) ? address(top(1), cells) : std::nullopt;
  if (m && !same_tag(state_.memory.get(*m), top())) {
    if (!sweep(overlay)) return false;
    clear({*m + 1, overlay});
  }
  return m && store();
}

}  // namespace epl::am
