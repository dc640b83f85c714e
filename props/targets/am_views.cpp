// The AM's state as the lectures draw it, with its heap.
#include <fmt/core.h>

#include "machine/am/trace.h"
#include "props/targets/am_code.h"
#include "support/text.h"

namespace epl::props {
namespace {

class AmViews {
 public:
  AmViews(const ast::Program& program, const Options& options, const Input& input)
      : translation_(am_code(program, options)), machine_(am_machine(translation_, input, options)) {}

  StateView after(std::uint64_t steps) {
    while (machine_.usage().steps < steps && !machine_.ending()) machine_.run(steps - machine_.usage().steps);
    const am::State& state = machine_.state();
    const std::vector<am::Cell> top(state.ds.end() - std::min(std::ssize(state.ds), std::ptrdiff_t{most_in_view}),
                                    state.ds.end());
    StateView view{{"PC", std::to_string(state.pc)},
                   {"DS", (top.size() < state.ds.size() ? "… : " : "") + am::print(top)},
                   {"PS", cells({state.sp, state.memory.size() - state.sp})}};
    if (translation_.statics > 0) view.push_back({"MS", cells({0, translation_.statics})});
    if (!translation_.sets_ep) return view;
    const am::Heap& heap = machine_.heap();
    view.push_back({"HP, EP, SP", fmt::format("{}, {}, {}", heap.hp(), state.ep, state.sp)});
    for (const auto& [start, size] : heap.allocated()) {
      if (view.size() < most_in_view) view.push_back({fmt::format("heap at {}", start), cells({start, size})});
    }
    for (const am::Span span : heap.free_list()) {
      if (view.size() < most_in_view)
        view.push_back({fmt::format("free at {}", span.start), counted(static_cast<std::uint64_t>(span.size), "cell")});
    }
    return view;
  }

 private:
  [[nodiscard]] std::string cells(am::Span span) const {
    const am::Address end =
        std::min({span.end(), span.start + am::Address{most_in_view}, machine_.state().memory.size()});
    std::vector<am::Cell> shown;
    for (am::Address at = span.start; at < end; ++at) shown.push_back(machine_.state().memory.get(at));
    return am::print(shown) + (end < span.end() ? " : …" : "");
  }

  am::Translation translation_;
  am::Machine machine_;
};

}  // namespace

MachineViews am_views(const ast::Program& program, const Input& input, const Options& options) {
  return
      [views = std::make_shared<AmViews>(program, options, input)](std::uint64_t steps) { return views->after(steps); };
}

}  // namespace epl::props
