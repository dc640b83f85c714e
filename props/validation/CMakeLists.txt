epl_sources(epl_props refuter.cpp validation.cpp)
