epl_library(support SOURCES ending.cpp files.cpp json_text.cpp source.cpp stack.cpp text.cpp PRIVATE Threads::Threads)
epl_tests(support SOURCES tests/small_vector_test.cpp tests/support_test.cpp USES epl::support)
