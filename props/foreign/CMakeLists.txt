epl_sources(epl_props caller.cpp check.cpp expectation.cpp foreign.cpp padding.cpp probes.cpp process.cpp programs.cpp shrinking.cpp)
