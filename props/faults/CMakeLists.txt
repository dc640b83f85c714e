epl_sources(epl_props grouping.cpp traits.cpp without.cpp)
