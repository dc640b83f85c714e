// Changes to lists of commands and of declarations, noted now and made together later. Until then each pointer into the
// tree, and so each table about it, stays valid.
#pragma once

#include <optional>
#include <unordered_map>

#include "props/generate/fit/kit/nodes.h"

namespace epl::props::fitting {

class TreeEdits {
 public:
  void before(const ast::Command& command, ast::Commands added);
  void after(const ast::Command& command, ast::Commands added);
  /// A list that would be empty gets `skip`, and an `else` that would be empty goes.
  void remove(const ast::Command& command) { around_[&command].is_removed = true; }
  void declare(const ast::Block& block, ast::Declaration declaration);

  /// Once only. The program is the one that holds the nodes.
  void apply(ast::Program& program);

 private:
  struct Around {
    ast::Commands before;
    ast::Commands after;
    bool is_removed = false;
  };

  void apply(ast::Block& block);
  void apply(ast::Commands& list);

  // These are searched and never listed, so no result depends on an address.
  std::unordered_map<const ast::Command*, Around> around_;
  std::unordered_map<const ast::Block*, std::vector<ast::Declaration>> declarations_;
};

void append_all(ast::Commands& list, ast::Commands added);

/// For each command, the block of the routine or main program that it belongs to.
NodeMap<ast::Command, const ast::Block*> homes_of(const ast::Program& program);

}  // namespace epl::props::fitting
