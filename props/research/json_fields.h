// Reads JSON that a person may have edited: each complaint names its key. Only .cpp files include this.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace epl::experiments {

using Json = nlohmann::ordered_json;

/// Comments are allowed. Throws an InputError whose position counts from `offset`.
Json parse_json(std::string_view text, std::size_t offset = 0);

/// One line of plain ASCII, so that a line that is cut short cannot end within a character.
std::string json_line(const Json& value);

/// The members of an object, which must outlive this. Each function throws an InputError without a position.
class Fields {
 public:
  explicit Fields(const Json& object);

  /// A null counts as absent.
  [[nodiscard]] bool has(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> keys() const;

  [[nodiscard]] std::uint64_t count(const std::string& key) const;
  [[nodiscard]] double amount(const std::string& key) const;
  [[nodiscard]] bool truth(const std::string& key) const;
  [[nodiscard]] std::string text(const std::string& key) const;
  /// Of a list of texts and whole numbers, or of one such.
  [[nodiscard]] std::vector<std::string> words(const std::string& key) const;
  [[nodiscard]] Fields object(const std::string& key) const;
  [[nodiscard]] const Json& list(const std::string& key) const;

  /// Refuses a `format_version` that is later than the known one.
  void require_version(std::string_view format, std::uint64_t known) const;
  /// As in `its 'seed' is 2, not 1`, for the first member that is not as in `wanted`.
  [[nodiscard]] std::optional<std::string> difference_from(const Fields& wanted) const;

 private:
  [[nodiscard]] const Json& member(const std::string& key, bool (Json::*fits)() const noexcept,
                                   std::string_view expected) const;

  const Json* object_;
};

}  // namespace epl::experiments
