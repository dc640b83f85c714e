"""Faults of the kinds that survive a compiler's own tests. A comment names the report that a fault is modelled on."""
from planting import (
    HardFault, before, defining, on_immediate, on_jump, on_literal, on_names, on_operator, on_text, optimising, series
)

SINGLE = defining('import struct\ndef single(x):\n    return struct.unpack("f", struct.pack("f", x))[0]')

HARD_FAULTS = {
    # With its eight registers full, it spills an operand and takes it back on the wrong side.
    "ninth-operand-swapped": HardFault(
        "procedures", "sizes",
        on_operator(
            "in_flight = 0\n"
            'for earlier in reversed(self.code if instruction == "SUB" else []):\n'
            '    if earlier.startswith(("STORE", "J", "CALL")) or earlier.endswith(":"):\n'
            "        break\n"
            '    in_flight += earlier.startswith(("LIT", "LOAD(", "ADDR"))\n'
            '    in_flight -= earlier in ("AND", "OR", *ARITHMETIC.values(), *COMPARISONS.values())\n'
            "if in_flight > 8:\n"
            '    self.emit("SUB")\n'
            '    instruction = "NEG"'
        ),
        f"in/out x; x := {'x + (' * 7}x - 1{')' * 7}; end.", "5",
    ),
    "level-in-four-bits": HardFault(
        "procedures", "sizes",
        {"({level - entry.level},{entry.offset})": "({level - entry.level % 16},{entry.offset})"},
        f"in/out x; {series('proc p#;', 15)} var y; y := 7; "
        + "".join(f"end; p{number}(); " for number in range(15, 0, -1)) + "end.", "1",
    ),
    # albertodemichelis/squirrel#124
    "frame-offset-in-seven-bits": HardFault(
        "procedures", "sizes",
        {"Var(level, cells + 1, type_)": "Var(level, cells % 128 + 1, type_)"},
        f"in/out x; var {series('v#', 129, ', ')}; v129 := 7; x := v1; end.", "1",
    ),
    "table-of-64-routines": HardFault(
        "procedures", "sizes",
        {"CALL({entry.label},": "CALL(a{(int(entry.label[1:]) - 1) % 64 + 1},"},
        f"in/out x; {series('proc p#; x := #; end;', 65)} p65(); end.", "0",
    ),
    "control-stack-of-32": HardFault(
        "procedures", "sizes",
        {
            **defining("open_statements = [None] * 32"),
            **before("        self.labels = 0\n", "self.nesting = 0"),
            **before('        self.emit(f"{start}:")', "open_statements[self.nesting] = start\nself.nesting += 1"),
            **before('        self.take("end")\n        self.emit(f"{otherwise}:")', "self.nesting -= 1"),
        },
        f"in/out x; {'if x > 0 then ' * 33}x := 0; {'end; ' * 33}end.", "1",
    ),
    "stride-in-a-byte": HardFault(
        "data", "sizes",
        {"LIT({size(type_.element)})": "LIT({size(type_.element) % 256})"},
        "var a: array[0..1] of array[1..256] of int; a[1][1] := 7; end.",
    ),
    # The short form reaches 127 ahead, and is chosen up to 128. cc65/cc65#1936
    "short-branch-one-too-far": HardFault(
        "procedures", "sizes",
        on_jump("JFALSE", "distance == 128", "number - 128"),
        f"in/out x; if x > 0 then {'x := 1; ' * 60}if not (x > 0) then x := 2; end; end; x := 5; end.", "0",
    ),
    "chain-of-eight-conditions": HardFault(
        "procedures", "sizes",
        {
            **before("        while self.accept(word):", "chained = 1"),
            "self.emit(word.upper())":
            'chained += 1\n                self.emit(word.upper() if chained <= 8 else "POP")',
        },
        f"in/out x; if {series('x = #', 9, ' or ')} then x := 0; end; end.", "9",
    ),

    # NewDefectus/defasm#22
    "byte-factor-sign-extended": HardFault(
        "procedures", "values",
        on_immediate('instruction == "MULT" and 128 <= value < 256', 'self.code[-1] = f"LIT({value - 256})"'),
        "in/out x; x := x * 196; end.", "1",
    ),
    # It subtracts by adding the negated operand, and the least of 16 bits is its own negation.
    "least-short-negated": HardFault(
        "procedures", "values",
        on_immediate('instruction == "SUB" and value == -2**15', 'instruction = "ADD"'),
        "in/out x; x := x - -32768; end.", "1",
    ),
    # briar-systems/mach#1031
    "word-operand-sign-extended": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction not in ("MULT", "DIV") and 2**31 <= value < 2**32', 'self.code[-1] = f"LIT({value - 2**32})"'
        ),
        "in/out x; x := x + 2147483648; end.", "1",
    ),
    # Dropping whole bytes rounds down. cc65/cc65#169
    "division-drops-bytes": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction == "DIV" and value in (2**8, 2**16, 2**24, 2**32)',
            'self.code[-1:] = ["DUP", f"LIT({value})", "MOD", "LIT(0)", "LT", f"LIT({value - 1})", "MULT", "SUB",'
            ' f"LIT({value})"]',
        ),
        "in/out x; x := x / 256; end.", "-1",
    ),
    # A literal is loaded as 20 high bits plus 12 signed low ones, whose borrow can reach the sign.
    "high-part-carries-into-sign": HardFault(
        "procedures", "values",
        on_literal('if type_ == "int" and 2**31 - 2**11 <= int(text) < 2**31:\n    text = str(int(text) - 2**32)'),
        "in/out x; x := 2147483000; end.", "0",
    ),
    "division-by-reciprocal": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction == "DIV" and 32 < value < 2**16 and value & (value - 1)',
            'self.code[-1:] = ["FLOAT", f"LIT({1 / value:.25f})", "MULT"]\ninstruction = "TRUNC"',
        ),
        "in/out x; x := x / 49; end.", "49",
    ),
    # The pool compares too loosely, as with the two zeros in nim-lang/Nim#16470
    "pool-merges-close-reals": HardFault(
        "data", "values",
        {
            **defining("pool = {}"),
            **on_literal('if type_ == "real":\n    text = pool.setdefault(f"{float(text):e}", text)'),
        },
        "var x: real; y: real; x := 0.1; y := 0.100000001; end.",
    ),
    "literal-widened-to-single": HardFault(
        "data", "values",
        {
            **SINGLE,
            **on_operator(
                'if (left, right) == ("real", "int") and self.code[-2].startswith("LIT("):\n'
                '    self.code[-2] = f"LIT({single(int(self.code[-2][4:-1])):.1f})"'
            ),
        },
        "var x: real; x := x + 16777217; end.",
    ),

    # pawn-lang/compiler#208 shows the limit
    "names-of-31-characters": HardFault(
        "procedures", "spelling",
        on_names("word[:31]"),
        f"in/out x; var {'n' * 31}a, {'n' * 31}b; {'n' * 31}a := 7; x := {'n' * 31}b; end.", "1",
    ),
    "names-ignore-case": HardFault(
        "procedures", "spelling",
        on_names('word if word.islower() else word.lower() if re.search(rf"\\b{word.lower()}\\b", text) else word'),
        "in/out x; var sum, Sum; sum := 7; x := Sum; end.", "1",
    ),
    # nlsandler/writing-a-c-compiler-tests#36
    "keyword-ends-at-underscore": HardFault(
        "procedures", "spelling",
        on_text('text = re.sub(r"\\b(if|then|else|while|do|end|var|const|proc|not|and|or)_", r"\\1 _", text)'),
        "in/out x; var end_of_row; end_of_row := 7; x := end_of_row; end.", "1",
    ),
    # lboasso/oberonc#28
    "cousins-share-a-label": HardFault(
        "procedures", "spelling",
        {
            **defining("entry_labels = {}"),
            **before("                body = self.", "label = entry_labels.setdefault((name, level), label)"),
        },
        "in/out x; proc p; proc r; x := 1; end; r(); end; proc q; proc r; x := 2; end; r(); end; p(); end.", "0",
    ),
    "late-declaration-hides-nothing": HardFault(
        "procedures", "spelling",
        {
            "self.block(entry, body, scope, level + 1)":
            'order = [getattr(declared, "label", None) for declared in block.names.values()]\n'
            "            late = list(block.names)[order.index(entry) + 1:]\n"
            "            self.block(entry, body, {**scope, **{n: outer[n] for n in late if n in outer}}, level + 1)"
        },
        "in/out x; proc r; x := 1; end; proc p; proc q; r(); end; proc r; x := 2; end; q(); end; p(); end.", "0",
    ),
    "backslash-continues-comment": HardFault(
        "procedures", "spelling",
        on_text('text = text.replace("\\\\\\n", "")'),
        "in/out x;\nx := 1; // either / or \\\nx := 2;\nend.", "0",
    ),
    # A longer line is read in pieces, which cuts the token that lies across.
    "line-buffer-of-255": HardFault(
        "procedures", "spelling",
        on_text('text = re.sub("(.{255})", r"\\1 ", text)'),
        f"in/out x;\nx := {'1000000 + ' * 24}x + 1000000;\nend.", "0",
    ),
    "keywords-ignore-case": HardFault(
        "procedures", "spelling",
        on_names('word.lower() if word.lower() in ("if", "while", "begin", "end", "else", "var", "not") else word'),
        "in/out x; var End; End := 7; x := End; end.", "1",
    ),

    # p4lang/p4c#5765
    "constant-survives-indirect-call": HardFault(
        "procedures", "optimisers",
        {**optimising("constants"), "calls.append((statement, level))": "pass"},
        "in/out x, y; proc q; x := 2; end; proc p; q(); end; x := 1; p(); y := x; end.", "0,0",
    ),
    # The search for a loop's stores ends at the first jump back. Compare angr/angr#2659
    "constant-survives-after-inner-loop": HardFault(
        "procedures", "optimisers",
        {
            **optimising("constants"),
            "for inner in self.loop_at(at) for": "for inner in up_to_jump_back(self.loop_at(at)) for",
            **before(
                "class Propagation:",
                "def up_to_jump_back(loop):\n"
                "    labels = set()\n"
                "    for statement in loop:\n"
                '        if opcode(statement) == "JMP(" and arguments_of(statement)[0] + ":" in labels:\n'
                "            return\n"
                "        labels.add(statement.instruction)\n"
                "        yield statement",
            ),
        },
        "in/out x, y; var k; k := 1; while x > 0 do x := x - 1; y := y + k; "
        "while y > 9 do y := y - 9; end; k := 2; end; end.", "2,0",
    ),
    # Two computed indices that are spelled differently are taken to differ. LuaJIT/LuaJIT#1133
    "element-survives-aliased-store": HardFault(
        "data", "optimisers",
        {
            **optimising("elements"),
            "if not one.operands or not other.operands:":
            "if not one.operands or not other.operands or min(len(places_read(one)), len(places_read(other))) > 1:",
        },
        "var a: array[0..3] of int; i: int; j: int; x: int; a[i] := 1; a[j] := 2; x := a[i]; end.",
    ),
    # LuaJIT/LuaJIT#1194
    "index-check-survives-loop": HardFault(
        "data", "optimisers",
        {**optimising("checks"), "facts = surviving(facts, in_loop)": "pass"},
        "var a: array[0..1] of int; x: int; i: int; a[i] := 1; while i < 3 do a[i] := 2; i := i + 1; end; end.",
    ),
    "join-ignores-the-values": HardFault(
        "procedures", "optimisers",
        {**optimising("copies"), "if other.get(old) == new": "if old in other"},
        "in/out x, y, z; var m; if x > y then m := x; else m := y; end; z := m; end.", "2,1,0",
    ),
    "dead-store-read-through-alias": HardFault(
        "data", "optimisers",
        {**optimising("dead-stores"), "or depends(later, [place]):": "or place in places_read(later):"},
        "var a: array[0..3] of int; i: int; j: int; x: int; a[i] := 1; x := a[j]; a[i] := 2; end.",
    ),
    "tail-call-keeps-the-locals": HardFault(
        "procedures", "optimisers",
        before(
            '        self.emit("RET")',
            'last = next(at for at in range(len(self.code) - 1, -2, -1) if at < 0 or self.code[at][-1] != ":")\n'
            'if last >= 0 and level > 1 and self.code[last].startswith(f"CALL({label},"):\n'
            '    self.code[last] = f"JMP({label})"',
        ),
        "in/out x, y; proc p; var k; k := k + 1; y := k; x := x - 1; if x > 0 then p(); end; end; p(); end.", "2,0",
    ),
    # Only the topmost operator of the dropped factor is asked whether it can fail.
    "times-zero-hides-an-error": HardFault(
        "procedures", "optimisers",
        {
            **before("        type_ = self.atom(scope, level)\n        while", "first = len(self.code)"),
            "between, self.atom(scope, level))":
            "between, self.atom(scope, level))\n"
            '            if self.code[between:] == ["LIT(0)", "MULT"] and self.code[between - 1] != "DIV":\n'
            '                self.code[first:] = ["LIT(0)"]',
        },
        "in/out x; x := (1 / x + 1) * 0; end.", "0",
    ),
}
