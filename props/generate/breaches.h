// Programs that break one rule of their language. A printer takes only valid trees, so each starts as its valid twin,
// and one name is then changed in the printed text. That works alike in every form.
#pragma once

#include <optional>
#include <span>

#include "support/random.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {

/// What makes the twin's text invalid.
struct Edit {
  enum class Where : std::uint8_t {
    uses,  ///< all but its declaration
    last,
    everywhere,
    call,  ///< the last, with its `()`
  };
  Where where;
  std::string to = "qa";  ///< takes the place of the name `qb`

  /// Nothing if the text lacks the name.
  [[nodiscard]] std::optional<std::string> applied_to(std::string_view text) const;
};

/// As in `uses qa`.
std::string name_of(const Edit& edit);
/// Throws InputError.
Edit edit_named(std::string_view name);

struct Breach {
  std::string_view rule;     ///< what is wrong, as in "a constant is assigned"
  std::string_view snippet;  ///< valid declarations and commands, whose names start with `q`
  Edit edit;
  std::vector<syntax::Form> not_in{};  ///< these allow it, or leave it to a warning
  forms::Constructs needs{};           ///< without which a dialect would write the snippet in another way
};

std::span<const Breach> all_breaches();

/// The snippet's declarations go to the main program, and its commands anywhere.
void plant(const Breach& breach, ast::Program& host, const Language& language, Random& random);
ast::Program snippet_alone(const Breach& breach, const Language& language);
/// A printer may write a constant's value for its name, and the edit would then break nothing.
bool keeps_its_names(const Breach& breach, std::string_view text);
/// Whether the snippet is still there, unchanged.
bool is_planted(const Breach& breach, const ast::Program& program);

}  // namespace epl::props
