#include <CLI/CLI.hpp>

#include "cli/research/research.h"

namespace epl::cli {

void make_files_optional(CLI::App& app, const std::string& command) {
  app.get_subcommand(command)->get_option("file")->required(false);
}

}  // namespace epl::cli
