epl_library(syntax
  SOURCES check_commands.cpp check_declarations.cpp check_expressions.cpp features.cpp lexer.cpp name.cpp
          parse_commands.cpp parse_declarations.cpp parse_expressions.cpp parser.cpp print_expressions.cpp
          print_programs.cpp queries.cpp types.cpp
  USES epl::support)
epl_tests(syntax SOURCES tests/reader_test.cpp tests/refusal_test.cpp USES epl::syntax)
