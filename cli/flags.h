// The command line, as it was given. docs/command.md describes it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace epl::cli {

/// The exit statuses. They are a contract.
enum class Status : std::uint8_t { holds = 0, fails = 1, bad_input = 2, inconclusive = 3, own_fault = 70 };

struct Flags {
  std::function<Status(const Flags&)> command;
  std::vector<std::string> files;
  bool json = false;

  std::optional<std::string> target;
  std::optional<std::string> booleans;
  std::optional<std::string> heap;
  std::optional<std::string> mutant;
  std::optional<std::int64_t> memory;
  std::optional<std::int64_t> fuel;
  std::optional<std::int64_t> registers;
  std::vector<std::string> unoptimised;
  bool optimise = false;

  std::optional<std::string> code;
  std::optional<std::string> translator;
  std::optional<std::string> runner;
  std::optional<std::string> emit;
  std::optional<std::string> dialect;
  std::optional<double> timeout;

  std::optional<std::string> input;
  std::optional<std::string> standard_input;

  std::optional<std::uint64_t> seed;
  std::optional<std::int64_t> count;
  std::optional<double> time;
  std::optional<std::int64_t> size;
  std::optional<std::int64_t> jobs;
  std::optional<std::int64_t> budget;
  std::optional<std::int64_t> pack;
  std::string language = "full";
  std::vector<std::string> without;
  std::optional<std::string> out;
  std::optional<std::string> to;

  bool symbols = false;
  bool trace = false;
  bool addresses = false;
  bool no_proofs = false;
  bool keep_going = false;
  bool invalid = false;
};

/// A status if there is nothing more to do, as after `--help` or a usage error.
std::variant<Flags, Status> read_flags(std::vector<std::string> arguments);

}  // namespace epl::cli
