epl_library(syntax
  SOURCES check_commands.cpp check_declarations.cpp check_expressions.cpp features.cpp language.cpp lexer.cpp
          name.cpp parse_commands.cpp parse_declarations.cpp parse_expressions.cpp parser.cpp print_expressions.cpp
          print_programs.cpp queries.cpp renaming.cpp reverse_polish.cpp rewrite.cpp
          derived_forms.cpp token_stream.cpp types.cpp walk.cpp
          csc488/print.cpp csc488/read.cpp csc488/scopes.cpp csc488/tokens.cpp
          dialects/answers.cpp dialects/constructs.cpp dialects/dialect.cpp dialects/dialect_file.cpp
          dialects/idioms.cpp dialects/int_ranges.cpp dialects/int_types.cpp dialects/keys.cpp dialects/loop_idioms.cpp
          dialects/parts.cpp dialects/spelling.cpp dialects/symbols.cpp dialects/unique_names.cpp dialects/usage.cpp
          dialects/liveness.cpp forms/c_commands.cpp forms/c_declarations.cpp forms/c_library.cpp forms/commands.cpp
          forms/expressions.cpp forms/iso_pascal.cpp forms/layout.cpp forms/lowering/body.cpp
          forms/lowering/commands.cpp forms/lowering/declarations.cpp forms/lowering/jumps.cpp
          forms/lowering/lower.cpp forms/lowering/meaning.cpp forms/lowering/routines.cpp
          forms/lowering/sequencing.cpp forms/lowering/types.cpp forms/lowering/values.cpp forms/names.cpp
          forms/notation.cpp forms/oberon.cpp forms/pl0.cpp forms/sections.cpp forms/spell.cpp forms/survey.cpp
          forms/text.cpp
          export/form.cpp export/reporting.cpp export/typesetting.cpp json/read.cpp json/write.cpp
          pascal/commands.cpp pascal/expressions.cpp pascal/prelude.cpp pascal/types.cpp
  USES epl::support
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
epl_tests(syntax SOURCES tests/csc488_test.cpp tests/reader_test.cpp tests/refusal_test.cpp tests/tables_test.cpp
                          tests/derived_forms_test.cpp tests/forms_test.cpp
          USES epl::syntax)
