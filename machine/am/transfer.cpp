// Jumps, frames, loads and stores, and the checks on the way to an address.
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

bool Machine::is_address(const Cell& cell, std::int64_t cells) {
  if (is_int(cell) && int_of(cell) >= 0 && cells <= state_.memory.size() - int_of(cell)) return true;
  refuse_address(cell);
  return false;
}

void Machine::refuse_address(const Cell& cell) {
  if (!is_int(cell) || int_of(cell) < 0) {
    stuck(to_text(cell) + " is no address");
  } else {
    beyond_ = int_of(cell);
    stop(Limit::memory);
  }
}

void Machine::write(Address address, Cell cell) {
  state_.memory.set(address, cell);
  if (address < state_.sp) storage_used_ = std::max(storage_used_, address + 1);
  if (writes_ != nullptr) writes_->push_back(address);
}

[[gnu::flatten]] void Machine::clear(Span span) {
  for (Address address = span.start; address < span.end(); ++address) write(address, 0);
}

// ⟦JFALSE(ca)⟧(pc, d : b, p) = (ca, d, p) if b = 0, and (pc + 1, d, p) if b = 1
bool Machine::jump_if_false(CodeAddress target, CodeAddress& pc) {
  if (!has_truth_values(1)) return false;
  if (int_of(top()) == 0) pc = target;
  return pop();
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
  state_.memory.set(frame, *surrounding - frame);
  state_.memory.set(frame + 1, loc + 2);
  state_.memory.set(frame + 2, pc);
  for (Address cell = frame + frame_links; cell < state_.sp; ++cell) state_.memory.set(cell, 0);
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
  if (!has_operands(1) || !is_address(top())) return false;
  top() = state_.memory.get(int_of(top()));
  return true;
}

// ⟦STORE⟧(pc, d : m : r, σ) = (pc + 1, d, σ[m ↦ r])  if m ∈ ℕ
bool Machine::store() {
  if (!has_operands(2) || !is_address(top(1))) return false;
  write(int_of(top(1)), top());
  return pop() && pop();
}

// ⟦CLEAR(n)⟧(pc, d : m, σ) = (pc + 1, d, σ[m, …, m + n − 1 ↦ 0])
bool Machine::clear_cells(std::int64_t count) {
  if (!has_operands(1) || !is_address(top(), count) || !sweep(count)) return false;
  clear({int_of(top()), count});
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
  if (!has_operands(1) || !is_address(top(), cells)) return false;
  return same_tag(state_.memory.get(int_of(top()) + offset), label) || stop(ErrorKind::variant);
}

// ⟦SETTAG(n)⟧(pc, d : m : k, σ) = (pc + 1, d, σ[m ↦ k]), and the next n cells become 0 if σ(m) ≠ k
bool Machine::set_tag(std::int64_t overlay) {
  const std::int64_t cells = std::min(overlay, state_.memory.size()) + 1;
  if (!has_operands(2) || !is_address(top(1), cells)) return false;
  const Address m = int_of(top(1));
  if (!same_tag(state_.memory.get(m), top())) {
    if (!sweep(overlay)) return false;
    clear({m + 1, overlay});
  }
  return store();
}

}  // namespace epl::am
