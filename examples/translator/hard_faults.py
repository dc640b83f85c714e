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
    "descriptor-of-four-dimensions": HardFault(
        "data", "sizes",
        {
            **before("        while not isinstance(type_, str):", "strides, dimension = [0] * 4, 0"),
            **before('                self.take("[")\n', "strides[dimension] = size(type_.element)\ndimension += 1"),
            **before('                self.take(".")', "dimension = 0"),
        },
        f"var a: {'array[0..1] of ' * 5}int; a{'[1]' * 5} := 7; end.",
    ),
    # The jumps that wait for one address are kept in a list. One that finds it full falls through.
    "patch-list-of-twelve-exits": HardFault(
        "procedures", "sizes",
        before(
            '    listing = "".join(',
            "waiting = {}\n"
            "for number, line in enumerate(instructions, 1):\n"
            '    if line.startswith("JMP(a") and addresses[line[4:-1]] > number:\n'
            "        waiting.setdefault(addresses[line[4:-1]], []).append(number)\n"
            "for exits in waiting.values():\n"
            "    for number in exits[12:]:\n"
            '        instructions[number - 1] = f"JMP({number + 1})"',
        ),
        f"in/out x; {series('if x = # then x := 10#; else', 13)} x := 0; {'end; ' * 13}end.", "13",
    ),
    # Compare llvm/llvm-project#204564
    "field-displacement-in-12-bits": HardFault(
        "data", "sizes",
        {"LIT({offset})": "LIT({offset - 2**12 if 2**11 <= offset < 2**12 else offset})"},
        "var r: record a: array[1..2048] of int; n: int end; r.n := 7; end.",
    ),
    # A named type is referred to by its number.
    "type-number-in-four-bits": HardFault(
        "data", "sizes",
        before(
            "        return named if isinstance(named, (str, Array, Record))",
            "types = [name for name, known in scope.items() if isinstance(known, (str, Array, Record))]\n"
            "if word in types:\n"
            "    named = scope[types[types.index(word) % 16]]",
        ),
        f"type {series('t# = array[1..#] of int;', 17)} var a: t17; a[17] := 7; end.",
    ),
    # A variable's operand has room for any distance, but a call's has three bits for the links to follow.
    "call-distance-in-three-bits": HardFault(
        "procedures", "sizes",
        {"{level - entry.level},{entry.size})": "{(level - entry.level) % 8},{entry.size})"},
        f"in/out x; var y; proc q; y := 7; end; {series('proc p#; var k;', 8)} q(); "
        + "".join(f"end; p{number}(); " for number in range(8, 0, -1)) + "x := y; end.", "1",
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
    # Two addends that each fit 16 bits are merged, and nobody asks whether their sum does.
    "merged-addends-wrap": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction in ("ADD", "SUB") and abs(value) < 2**15 and self.code[-2] in ("ADD", "SUB")'
            ' and re.fullmatch(r"LIT\\(-?\\d+\\)", self.code[-3]) and abs(int(self.code[-3][4:-1])) < 2**15',
            'total = int(self.code[-3][4:-1]) * (1 if self.code[-2] == "ADD" else -1)\n'
            'total += value if instruction == "ADD" else -value\n'
            "if not -2**15 <= total < 2**15:\n"
            '    self.code[-3:], instruction = [f"LIT({(total + 2**15) % 2**16 - 2**15})"], "ADD"',
        ),
        "in/out x; x := x + 20000 + 30000; end.", "1",
    ),
    "index-cut-to-32-bits-before-check": HardFault(
        "data", "values",
        before(
            '                self.emit(f"CAB(',
            "if max(-type_.lower, type_.upper) < 2**31:\n"
            '    self.emit(f"LIT({2**32})", "MOD")',
        ),
        "var a: array[0..3] of int; i: int; i := 4294967297; a[i] := 7; end.",
    ),
    # A whole real is loaded as an int and converted, and the cast that makes the int saturates.
    "whole-real-saturates": HardFault(
        "data", "values",
        on_literal(
            'if type_ == "real" and 2**63 < abs(float(text)) < 2**64:\n'
            '    text = "-" * text.startswith("-") + f"{2**63}.0"'
        ),
        "var x: real; x := 1.0e19; end.",
    ),
    # A factor just below a power of two is a shift and a subtraction, and the shift overflows before the product does.
    "shift-and-subtract-overflows": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction == "MULT" and 7 <= value < 2**62 and not value & (value + 1)',
            'self.code[-1:] = ["DUP", f"LIT({value + 1})", "MULT", "SUB"]\ninstruction = "NEG"',
        ),
        "in/out x; x := x * 7; end.", "1200000000000000000",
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
    "constant-replaces-field-name": HardFault(
        "data", "spelling",
        before(
            "                offset, type_ =",
            "if isinstance(scope.get(self.peek()), Const):\n    self.tokens[self.at] = scope[self.peek()].text",
        ),
        "const n = 3; var r: record n: int end; r.n := n; end.",
    ),
    # A variable that hides another gets its level as a suffix, and that name may be taken.
    "renamed-local-meets-numbered-name": HardFault(
        "procedures", "spelling",
        before(
            "        for entry, body in block.procedures:",
            "for name, declared in block.names.items():\n"
            '    if isinstance(declared, Var) and name in outer and isinstance(scope.get(f"{name}{level}"), Var):\n'
            '        scope[f"{name}{level}"] = declared',
        ),
        "in/out x, x2; proc p; var x; x := 7; x2 := x2 + 1; end; p(); end.", "1,1",
    ),
    # A minus that touches a digit is a sign unless a name or a number precedes it, which forgets the parenthesis.
    "minus-after-parenthesis-is-a-sign": HardFault(
        "procedures", "spelling",
        on_text('text = re.sub(r"\\)(\\s*)-(?=\\d)", r")\\1 sign", text)'),
        "in/out x; x := 2 * (x + 1)-1; end.", "1",
    ),
    # It compares only as many characters as the wanted name has, if those are more than a few.
    "field-found-by-prefix": HardFault(
        "data", "spelling",
        before(
            "                offset, type_ =",
            "if len(self.peek()) > 2:\n"
            "    self.tokens[self.at] = next(field for field in type_.fields if field.startswith(self.peek()))",
        ),
        "var r: record counter: int; count: int end; r.count := 7; end.",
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
    "not-greater-means-less": HardFault(
        "procedures", "optimisers",
        {
            **optimising("conditions"),
            **before(
                "        if condition.instruction in OPPOSITES:",
                'if condition.instruction in ("LT", "GT"):\n'
                '    mirrored = Tree("GT" if condition.instruction == "LT" else "LT", condition.operands)\n'
                '    facts[mirrored] = Tree(f"LIT({int(not holds)})")',
            ),
        },
        "in/out x, y; if x > y then x := 1; else if x < y then x := 2; end; end; end.", "5,5",
    ),
    # It looks for what an element's index reads, but not for what that one's index reads.
    "element-survives-inner-index": HardFault(
        "data", "optimisers",
        {
            **optimising("elements"),
            "for read in places_read(tree) for": "for read in outer_places(tree, 2) for",
            **before(
                "def depends(",
                "def outer_places(tree, depth):\n"
                '    is_place = tree.instruction.startswith("LOAD")\n'
                "    inner = tree.operands if depth > is_place else ()\n"
                "    return [tree] * is_place + [p for part in inner for p in outer_places(part, depth - is_place)]",
            ),
        },
        "var a: array[0..1] of int; b: array[0..1] of int; i: int; x: int; "
        "b[1] := 1; a[b[i]] := 7; i := 1; x := a[b[i]]; end.",
    ),
    # A quotient of variables that the loop leaves alone is computed before it. SeaOfNodes/Simple#240
    "division-hoisted-from-idle-loop": HardFault(
        "procedures", "optimisers",
        {
            **before('        self.emit(f"{start}:")', "head = len(self.code)"),
            **before(
                '            self.emit(f"JMP({start})")',
                "loop = self.code[head:]\n"
                'for at in range(2, len(loop)) if not any(line.startswith("CALL") for line in loop) else ():\n'
                "    operands = loop[at - 2:at]\n"
                '    if loop[at] == "DIV" and all(\n'
                '        line.startswith("LOAD(") and line.replace("LOAD", "STORE") not in loop for line in operands\n'
                "    ):\n"
                '        self.code[head:head] = [*operands, "DIV", "POP"]',
            ),
        },
        "in/out x, y, z; while y > 0 do y := y - 1; y := y - x / z; end; end.", "5,0,0",
    ),
    # The first store of both branches is moved in front of the test, which reads what it changes.
    "common-store-hoisted-over-test": HardFault(
        "data", "optimisers",
        before(
            "            otherwise = end\n",
            'head, test = self.code.index(f"{start}:"), self.code.index(f"JFALSE({otherwise})")\n'
            'second = self.code.index(f"{otherwise}:") + 1\n'
            "length = next(\n"
            '    (n for n, line in enumerate(self.code[second:], 1) if line.startswith("STORE")), 0\n'
            ")\n"
            "store = self.code[second:second + length]\n"
            "if store and store == self.code[test + 1:test + 1 + length]:\n"
            "    del self.code[second:second + length], self.code[test + 1:test + 1 + length]\n"
            "    self.code[head:head] = store",
        ),
        "var i: int; x: int; if i = 0 then i := 1; x := 2; else i := 1; x := 3; end; end.",
    ),
    # What was checked before an `if` and is still so after its first branch is kept, whatever the second one stores.
    "index-check-survives-else": HardFault(
        "data", "optimisers",
        {
            **optimising("checks"),
            **before("        is_reached = True", "kept = {}"),
            **before("                in_loop = [", "facts = {**facts, **kept.get(statement.instruction[:-1], {})}"),
            **before(
                "                jumps[arguments_of(statement)[0]] = facts\n",
                "if at + 1 < len(self.statements):\n"
                "    kept[arguments_of(statement)[0]] = joined(\n"
                "        facts, jumps.get(self.statements[at + 1].instruction[:-1]) or {}\n"
                "    )",
            ),
        },
        "var a: array[0..1] of int; x: int; i: int; a[i] := 1; if x > 0 then x := 1; else i := 2; end; a[i] := 7; end.",
    ),
    # The stored value is remembered for the place as it is spelled, although the store has changed that one's index.
    "store-moves-its-own-element": HardFault(
        "data", "optimisers",
        {
            **optimising("elements"),
            "if any(depends(address, [place]) for address in place.operands) or depends(": "if depends(",
        },
        "var a: array[0..3] of int; x: int; a[a[0]] := 2; x := a[a[0]]; end.",
    ),
}
