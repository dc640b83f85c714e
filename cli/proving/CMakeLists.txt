epl_sources(epl prove.cpp)
