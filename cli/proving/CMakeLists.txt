epl_sources(epl prove.cpp report.cpp)
