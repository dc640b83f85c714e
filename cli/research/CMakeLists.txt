epl_sources(epl commands.cpp)
