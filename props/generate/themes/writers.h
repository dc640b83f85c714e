// Each of these writes the main program's commands for one theme, and declares what they need. themes.cpp lists them.
#pragma once

#include "props/generate/themes/sketch.h"

namespace epl::props::themes {

// sizes.cpp
Text operands_in_flight(Sketch& s);
Text full_tree(Sketch& s);
Text long_chains(Sketch& s);
Text nested_routines(Sketch& s);
Text nested_blocks(Sketch& s);
Text nested_statements(Sketch& s);
Text nested_types(Sketch& s);
Text many_variables(Sketch& s);
Text many_constants(Sketch& s);
Text many_routines(Sketch& s);
Text many_fields(Sketch& s);
Text many_parameters(Sketch& s);
Text long_bodies(Sketch& s);
Text jump_lengths(Sketch& s);
Text far_offsets(Sketch& s);
Text wide_strides(Sketch& s);
Text deep_recursion(Sketch& s);

// values.cpp
Text field_edges(Sketch& s);
Text edges_together(Sketch& s);
Text far_comparisons(Sketch& s);
Text constant_operands(Sketch& s);
Text far_bounds(Sketch& s);
Text far_indices(Sketch& s);
Text exact_reals(Sketch& s);

// spelling.cpp
Text alike_names(Sketch& s);
Text near_keywords(Sketch& s);
Text shared_names(Sketch& s);
Text late_names(Sketch& s);
Text shared_fields(Sketch& s);
Text odd_texts(Sketch& s);

// facts.cpp
Text spoiled_facts(Sketch& s);
Text stale_checks(Sketch& s);

// rewrites.cpp
Text crowded_code(Sketch& s);
Text tangled_indices(Sketch& s);
Text identities(Sketch& s);
Text implied_conditions(Sketch& s);
Text last_calls(Sketch& s);

// errors.cpp
Text hidden_errors(Sketch& s);
Text guarded_errors(Sketch& s);

}  // namespace epl::props::themes
