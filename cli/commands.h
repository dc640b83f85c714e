// Each file of commands declares their flags beside their code.
#pragma once

#include "cli/parser/command.h"

namespace epl::cli {

void add_running_commands(CLI::App& app, Flags& flags);
void add_checking_commands(CLI::App& app, Flags& flags);
void add_proving_commands(CLI::App& app, Flags& flags);
void add_campaign_commands(CLI::App& app, Flags& flags);
void add_detect_command(CLI::App& app, Flags& flags);
void add_converting_commands(CLI::App& app, Flags& flags);
void add_research_commands(CLI::App& app, Flags& flags);

}  // namespace epl::cli
