epl_library(syntax
  SOURCES check_commands.cpp check_declarations.cpp check_expressions.cpp features.cpp language.cpp lexer.cpp
          name.cpp parse_commands.cpp parse_declarations.cpp parse_expressions.cpp parser.cpp print_expressions.cpp
          print_programs.cpp queries.cpp renaming.cpp reverse_polish.cpp rewrite.cpp
          derived_forms.cpp token_stream.cpp types.cpp
          csc488/print.cpp csc488/read.cpp csc488/scopes.cpp csc488/tokens.cpp
          export/form.cpp export/reporting.cpp json/read.cpp json/write.cpp
          pascal/commands.cpp pascal/expressions.cpp pascal/prelude.cpp pascal/types.cpp
  USES epl::support
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
epl_tests(syntax SOURCES tests/csc488_test.cpp tests/reader_test.cpp tests/refusal_test.cpp tests/tables_test.cpp
                          tests/derived_forms_test.cpp
          USES epl::syntax)
