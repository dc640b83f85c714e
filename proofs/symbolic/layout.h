// Where code keeps each variable, field and element: the part of a retrieve relation that a translator is free to
// choose.
//
// A layout is a guess. A proof uses it only if `flaw` finds none, and then shows that the code keeps to it.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "proofs/logic/term.h"
#include "syntax/analysis.h"

namespace epl::symbolic {

struct Home {
  enum class Area : std::uint8_t { none, frame, statics };
  Area area = Area::none;
  Wide offset = 0;  ///< the cells of that area before it
  bool operator==(const Home&) const = default;
};

/// How the values of one type are stored.
struct Shape {
  Wide stride = 1;                ///< from one to the next, as elements of an array
  Wide allocation = 1;            ///< what `new` takes for one
  std::vector<Wide> positions{};  ///< of a record's fields
  Wide overlay = 0;               ///< the cells behind its tag that belong to the variants
  bool operator==(const Shape&) const = default;
};

class Layout {
 public:
  /// The standard one: variables and fields in the order of their declaration, each scalar in one cell, and variants,
  /// and blocks side by side, in the same cells. The program and its analysis must outlive it.
  Layout(const ast::Program& program, const syntax::Analysis& analysis, Home::Area of_main);
  bool operator==(const Layout&) const = default;

  /// Types that may stand for each other share one shape, and so have one representative.
  [[nodiscard]] const syntax::Type& representative(const syntax::Type& type) const { return *same_as_[type.number]; }
  [[nodiscard]] const Shape& shape(const syntax::Type& type) const { return shapes_[representative(type).number]; }
  [[nodiscard]] Home home(const syntax::VariableInfo& variable) const { return homes_.at(&variable); }
  /// The cells that the routine's frame has at least.
  [[nodiscard]] Wide frame(const syntax::RoutineInfo& routine) const { return frames_.at(&routine); }
  [[nodiscard]] Wide statics() const { return statics_; }

  /// From the first cell of a value to its last.
  [[nodiscard]] Wide extent(const syntax::Type& type) const { return extents_[type.number]; }
  /// A `var` parameter takes a cell for the address, and for an open array a second one for `high`.
  [[nodiscard]] Wide extent(const syntax::VariableInfo& variable) const;
  /// Whether its final value is part of the result, which fixes its cells.
  [[nodiscard]] bool is_result(const syntax::VariableInfo& variable) const { return results_.contains(&variable); }

  void set_shape(const syntax::Type& type, Shape shape);
  void set_home(const syntax::VariableInfo& variable, Home home) { homes_.at(&variable) = home; }
  void set_frame(const syntax::RoutineInfo& routine, Wide cells) { frames_.at(&routine) = cells; }
  void set_statics(Wide cells) { statics_ = cells; }

  /// Why it is not one-to-one, not in range, or does not have the result where the standard one does.
  [[nodiscard]] std::optional<std::string> flaw(const Layout& standard) const;

 private:
  void find_representatives();
  [[nodiscard]] Wide measure(const syntax::Type& type) const;
  [[nodiscard]] std::optional<std::string> flaw_in(const syntax::Type& type, const Layout& standard) const;
  [[nodiscard]] std::optional<std::string> flaw_in(const syntax::VariableInfo& variable, const Layout& standard) const;
  [[nodiscard]] bool stores_alike(const syntax::Type& type, const Layout& other) const;

  const syntax::Analysis* analysis_;
  std::vector<const syntax::Type*> same_as_;
  std::vector<Shape> shapes_;
  std::vector<Wide> extents_;
  std::unordered_map<const syntax::VariableInfo*, Home> homes_;
  std::unordered_map<const syntax::RoutineInfo*, Wide> frames_;
  std::unordered_set<const syntax::VariableInfo*> results_;
  Wide statics_ = 0;
};

struct GuessedLayout {
  Layout layout;
  int percent_against_standard;  ///< of what the code seems to say. If that is little, it may be a misreading.
};

/// Extents stop growing here, far beyond any memory.
inline constexpr Wide huge_extent = Wide{1} << 60U;

}  // namespace epl::symbolic
