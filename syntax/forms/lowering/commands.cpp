// Commands that are said by simpler ones.
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

Command put_text(std::string text) { return {Put{{Text{std::move(text)}}}}; }

void split_put(Put put, Commands& out, const Symbols& symbols) {
  for (std::size_t at = 0; at < put.items.size(); ++at) {
    auto* value = std::get_if<Expr>(&put.items[at]);
    if (value == nullptr) {
      if (put.items[at] != Item{Text{}}) out.push_back({Put{{std::move(put.items[at])}}});
    } else if (symbols.base_type(*value) == BaseType::boolean) {
      out.push_back({If{std::move(*value), {put_text("true")}, {put_text("false")}}});
    } else if (!symbols.is_int(*value)) {
      refuse_construct("output of a real", symbols.dialect(), value->at);
    } else if (at + 1 < put.items.size() && is<Newline>(put.items[at + 1])) {
      out.push_back(put_line(std::move(*value)));
      ++at;
    } else {
      out.push_back({Put{{std::move(*value)}}});
    }
  }
}

bool does_nothing(const Command& command) {
  const auto* begin = std::get_if<Begin>(&command.node);
  return is<Skip>(command.node) || (begin != nullptr && begin->block == Block{});
}

}  // namespace

void split_commands(Program& program, const Dialect& dialect) {
  for_each_body(program, dialect, [](Body& body) {
    rewrite_commands(body.block.commands, [&](Command command, Commands& out) {
      auto* exit = std::get_if<Exit>(&command.node);
      if (auto* put = std::get_if<Put>(&command.node)) {
        split_put(std::move(*put), out, body.symbols);
      } else if (auto* get = std::get_if<Get>(&command.node)) {
        for (Place& target : get->targets) out.push_back({Get{{std::move(target)}}});
      } else if (exit != nullptr && exit->when) {
        out.push_back(guarded(std::move(*exit->when), {Exit{}}));
      } else {
        out.push_back(std::move(command));
      }
    });
  });
}

void lower_repeat(Program& program, const Dialect& dialect) {
  if (dialect.has(Construct::repeat_loop)) return;
  for_each_body(program, dialect, [](Body& body) {
    rewrite_commands(body.block.commands, [&](Command command, Commands& out) {
      auto* loop = std::get_if<Repeat>(&command.node);
      if (loop == nullptr) return out.push_back(std::move(command));
      const Name again = body.flag("again");
      loop->body.push_back(guarded(std::move(loop->condition), body.set(again, false)));
      out.push_back(body.set(again, true));
      out.push_back({While{body.holds(again, true), std::move(loop->body)}});
    });
  });
}

void lower_else(Program& program, const Dialect& dialect) {
  if (dialect.has(Construct::else_part)) return;
  for_each_body(program, dialect, [](Body& body) {
    rewrite_commands(body.block.commands, [&](Command command, Commands& out) {
      auto* branch = std::get_if<If>(&command.node);
      if (branch == nullptr || branch->else_part.empty()) return out.push_back(std::move(command));
      const Name taken = body.flag("taken");
      std::erase_if(branch->then_part, does_nothing);
      insert_at(branch->then_part, 0, body.set(taken, true));
      out.push_back(body.set(taken, false));
      out.push_back({If{std::move(branch->condition), std::move(branch->then_part), {}}});
      out.push_back({If{body.holds(taken, false), std::move(branch->else_part), {}}});
    });
  });
}

void lower_skip(Program& program, const Dialect& dialect) {
  for_each_body(program, dialect, [](Body& body) {
    std::optional<Name> idle;
    const auto fill = [&](Commands& list) {
      if (!list.empty()) return;
      if (!idle && !body.has(Construct::empty_bodies)) idle = body.temporary("idle");
      list.push_back(idle ? assign(named(*idle), number(0)) : Command{Skip{}});
    };
    rewrite_commands(body.block.commands, [&](Command command, Commands& out) {
      if (does_nothing(command)) return;
      // An `else` comes second, and may stay empty.
      if (const std::vector<Commands*> bodies = bodies_of(command); !bodies.empty()) fill(*bodies.front());
      out.push_back(std::move(command));
    });
    fill(body.block.commands);
  });
}

}  // namespace epl::forms
