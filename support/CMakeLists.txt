epl_library(support SOURCES ending.cpp files.cpp source.cpp stack.cpp text.cpp PRIVATE Threads::Threads)
