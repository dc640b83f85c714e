epl_sources(epl_props choices.cpp defined.cpp fit.cpp showing.cpp smaller.cpp
  kit/int_slots.cpp kit/nodes.cpp kit/phrases.cpp kit/profile.cpp kit/tree_edits.cpp kit/workshop.cpp
  checks/constants.cpp checks/endings.cpp checks/footprints.cpp checks/inspector.cpp checks/propagation.cpp
  passes/declarations.cpp passes/first_values.cpp passes/mending.cpp passes/names.cpp passes/operators.cpp
  passes/repair.cpp passes/scalars.cpp passes/sizes.cpp passes/traps.cpp passes/values.cpp passes/variety.cpp
  idioms/arithmetic.cpp idioms/control.cpp idioms/data.cpp idioms/many_operators.cpp idioms/routines.cpp
  idioms/site.cpp)
epl_tests(fit SOURCES tests/defined_test.cpp tests/fit_test.cpp USES epl::props)
