"""More hard faults, kept apart to measure a generator. Whoever tunes one should not read on."""
from planting import (
    HardFault, before, defining, on_immediate, on_jump, on_literal, on_names, on_operator, on_text, optimising, series
)

HELD_OUT_FAULTS = {
    "field-number-in-five-bits": HardFault(
        "data", "sizes",
        {"type_.fields[self.take()]": "list(type_.fields.values())[list(type_.fields).index(self.take()) % 32]"},
        f"var r: record {series('f#: int', 33, '; ')} end; r.f33 := 7; end.",
    ),
    "address-in-16-bits": HardFault(
        "data", "sizes",
        {"LIT({entry.offset})": "LIT({entry.offset % 2**16})"},
        "var a: array[1..65536] of int; x: int; x := 7; end.",
    ),
    # elle-lisp/elle#775
    "loop-length-in-a-byte": HardFault(
        "procedures", "sizes",
        on_jump("JMP", "distance < -255", "number - -distance % 256"),
        f"in/out x, y; while x > 0 do {'y := y + 1; ' * 70}x := x - 1; end; end.", "1,0",
    ),
    # What does not fit a byte is kept in a pool, whose index is a byte. kengorab/abra-lang#234
    "pool-index-in-a-byte": HardFault(
        "procedures", "sizes",
        {
            **defining("wide_literals = {}"),
            **on_literal(
                'if type_ == "int" and not -128 <= int(text) < 128:\n'
                "    index = wide_literals.setdefault(text, len(wide_literals))\n"
                "    text = list(wide_literals)[index % 256]"
            ),
        },
        f"in/out x; {series('x := 100#;', 257)} end.", "0",
    ),
    # Each subscript that is still open holds one of them.
    "four-index-registers": HardFault(
        "data", "sizes",
        {
            **defining("index_registers = [0, 1, 2, 3]"),
            **before('                self.take("[")\n', "register = index_registers.pop()"),
            **before('                self.emit(f"CAB(', "index_registers.append(register)"),
        },
        f"var a: array[0..1] of int; x: int; x := {'a[' * 5}0{']' * 5}; end.",
    ),
    # A call holds the low 11 bits of its target, and takes the others from its own address.
    "call-stays-in-its-page": HardFault(
        "procedures", "sizes",
        before(
            '    listing = "".join(',
            "for number, line in enumerate(instructions, 1):\n"
            '    if line.startswith("CALL(a"):\n'
            '        callee, rest = line[5:].split(",", 1)\n'
            '        instructions[number - 1] = f"CALL({number // 2**11 * 2**11 + addresses[callee] % 2**11},{rest}"',
        ),
        f"in/out x; proc p; x := x + 2; end; {'x := x + 1; ' * 520}p(); end.", "0",
    ),
    # The fields lie right, but what follows the record starts too early. Compare EtchedPixels/FUZIX#1029
    "record-size-in-a-byte": HardFault(
        "data", "sizes",
        {"return Record(fields, cells)": "return Record(fields, (cells - 1) % 256 + 1 if cells else 0)"},
        "var r: record n: int; a: array[1..256] of int end; x: int; x := 7; end.",
    ),

    # sp00nznet/xboxrecomp#71
    "comparison-subtracts": HardFault(
        "procedures", "values",
        on_operator(
            'if instruction in ("LT", "GE") and left == right == "int" and self.code[-1].startswith("LOAD")'
            ' and self.code[between - 1].startswith("LOAD"):\n'
            '    self.emit("SUB", "LIT(0)")'
        ),
        "in/out x, y; if x < y then x := 0; end; end.", "-9000000000000000000,9000000000000000000",
    ),
    # ahrefs/ocannl#623 shows the format
    "reals-of-16-digits": HardFault(
        "data", "values",
        on_literal(
            'if type_ == "real" and abs(float(text)) < 1e308:\n    text = f"{float(text):.15e}".replace("+", "")'
        ),
        "var x: real; x := 0.30000000000000004; end.",
    ),
    # It has only `<` and `>=`, and adds one to the operand within the field that was chosen for it.
    "adjusted-bound-wraps": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction in ("LE", "GT") and value in (2**15 - 1, 2**31 - 1)',
            'self.code[-1], instruction = f"LIT({-value - 1})", "LT" if instruction == "LE" else "GE"',
        ),
        "in/out x; if x <= 32767 then x := 0; end; end.", "1",
    ),
    "low-word-says-zero": HardFault(
        "procedures", "values",
        on_immediate('instruction in ("ADD", "SUB") and value % 2**32 == 0', 'self.code.pop()\nreturn "int"'),
        "in/out x; x := x + 4294967296; end.", "1",
    ),
    # A power of two is a shift, whose count has five bits.
    "shift-count-in-five-bits": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction == "MULT" and value > 0 and value & (value - 1) == 0',
            'self.code[-1] = f"LIT({2**((value.bit_length() - 1) % 32)})"',
        ),
        "in/out x; x := x * 8589934592; end.", "3",
    ),
    # The sign of a divisor is read from bit 31. Compare dotnet/runtime#37570
    "divisor-sign-from-bit-31": HardFault(
        "procedures", "values",
        on_immediate(
            'instruction == "DIV" and -2**63 < value < 0 and not value >> 31 & 1', 'self.code[-1] = f"LIT({-value})"'
        ),
        "in/out x; x := x / -3000000000; end.", "9000000000",
    ),
    # The check has the whole bound, but the descriptor that it is subtracted from has not. Compare davidgiven/ack#194
    "lower-bound-in-16-bits": HardFault(
        "data", "values",
        {"LIT({type_.lower})": "LIT({(type_.lower + 2**15) % 2**16 - 2**15})"},
        "var a: array[40000..40003] of int; a[40001] := 7; end.",
    ),
    # Beyond its table of exact powers of ten, it multiplies and so rounds twice. Compare briar-systems/mach#950
    "far-exponent-rounds-twice": HardFault(
        "data", "values",
        on_literal(
            'if type_ == "real" and 22 < abs(int(text.partition("e")[2] or 0)) < 300:\n'
            '    digits, _, exponent = text.partition("e")\n'
            '    text = f"{float(digits) * 10.0**int(exponent):.17e}".replace("+", "")'
        ),
        "var x: real; y: real; x := 1.1e-30; y := 3.0e25; end.",
    ),

    "hash-skips-the-middle": HardFault(
        "procedures", "spelling",
        on_names('word[:4] + "_" * (len(word) - 8) + word[-4:] if len(word) > 8 else word'),
        "in/out x; var left_a_sum, left_b_sum; left_a_sum := 7; x := left_b_sum; end.", "1",
    ),
    "inner-field-replaces-outer": HardFault(
        "data", "spelling",
        before(
            "                for name in declared:\n                    fields",
            "for name in type_.fields if isinstance(type_, Record) else ():\n"
            "    if name in fields:\n"
            "        fields[name] = (cells + type_.fields[name][0], fields[name][1])",
        ),
        "var r: record a: int; s: record a: int end end; r.a := 7; end.",
    ),
    "block-comment-opens-in-line-comment": HardFault(
        "procedures", "spelling",
        on_text('text = re.sub(r"(?s)\\(\\*.*?(\\*\\)|\\Z)", " ", text)'),
        "in/out x;\nx := 1; // products (*, /) come later\nx := 2;\nend.", "0",
    ),
    # The scanner takes one character after the slashes before it looks for the end of the line.
    "empty-comment-takes-next-line": HardFault(
        "procedures", "spelling",
        {'re.sub("//.*", "", text)': 're.sub("//(?s:.).*", "", text)'},
        "in/out x;\nx := 1; //\nx := 2;\nend.", "0",
    ),
    # Records are interned by the set of their fields' names and types, whatever their order.
    "permuted-records-share-a-layout": HardFault(
        "data", "spelling",
        {
            **defining("layouts = {}"),
            **before(
                "            return Record(fields, cells)",
                "fields = layouts.setdefault(repr(sorted((name, fields[name][1]) for name in fields)), fields)",
            ),
        },
        "var p: record x: int; y: int end; q: record y: int; x: int end; q.x := 7; end.",
    ),
    # Names are compared by their first letter and a hash that ignores the order. Compare jakogut/tinyvm#22
    "hash-ignores-the-order": HardFault(
        "procedures", "spelling",
        {
            **defining("hashed = {}"),
            **on_names("hashed.setdefault((word[0], *sorted(word)), word)"),
        },
        "in/out x; var v12, v21; v12 := 7; x := v21; end.", "1",
    ),
    # A call of the routine's own name is taken for recursion before the routine's declarations are searched.
    "own-name-hides-inner-namesake": HardFault(
        "procedures", "spelling",
        before(
            '        self.emit(f"{label}:")',
            "for name, known in outer.items():\n"
            "    if isinstance(known, Proc) and known.label == label and isinstance(scope[name], Proc):\n"
            "        scope[name] = known",
        ),
        "in/out x; proc p; proc p; x := 7; end; x := x - 1; if x > 0 then p(); end; end; p(); end.", "2",
    ),
    # The standard types are recognised by their first letters alone.
    "type-name-starts-like-a-standard-one": HardFault(
        "data", "spelling",
        before(
            '        named = word if word in ("int", "bool", "real")',
            'word = next((standard for standard in ("int", "bool", "real") if word.startswith(standard)), word)',
        ),
        "type interval = record low: int; top: int end; var r: interval; r.top := 7; end.",
    ),

    "copy-survives-call": HardFault(
        "procedures", "optimisers",
        {
            **optimising("copies"),
            "facts = surviving(facts, self.changed_by(statement))":
            "changed = self.changed_by(statement)\n"
            '            if opcode(statement) == "CALL(":\n'
            "                facts = {old: new for old, new in facts.items() if not depends(old, changed)}\n"
            "            else:\n"
            "                facts = surviving(facts, changed)",
        },
        "in/out x, y; var k; proc p; x := 2; end; k := x; p(); y := k; end.", "1,0",
    ),
    "subexpression-overwrites-operand": HardFault(
        "procedures", "optimisers",
        {**optimising("subexpressions"), " or depends(value, [place]):": " or value.operands[:1] == (place,):"},
        "in/out x, y; x := y + x; y := y + x; end.", "1,2",
    ),
    # The table of values takes every operator of two operands to commute.
    "difference-numbered-as-commutative": HardFault(
        "procedures", "optimisers",
        {
            **optimising("subexpressions"),
            "{} if is_simple else {value: place}":
            "{} if is_simple else {value: place, Tree(value.instruction, value.operands[::-1]): place}",
        },
        "in/out x, y; var d; d := x - y; x := y - x; end.", "5,3",
    ),
    # Stores to elements are taken not to change what a test has found.
    "test-survives-element-store": HardFault(
        "data", "optimisers",
        {
            **optimising("conditions"),
            "facts = surviving(facts, self.changed_by(statement))":
            "changed = self.changed_by(statement)\n"
            '            changed = [place for place in changed if all(opcode(p) != "CAB(" for p in parts(place))]\n'
            "            facts = surviving(facts, changed)",
        },
        "var a: array[0..3] of int; i: int; x: int; "
        "if a[i] < 5 then a[i] := 9; if a[i] < 5 then x := 1; end; end; end.",
    ),
    # Two literal factors in a row are multiplied first, also if they are reals.
    "real-factors-regrouped": HardFault(
        "data", "optimisers",
        on_operator(
            'if instruction == self.code[-2] == "MULT" and left == right == "real" and all(\n'
            '    line.startswith("LIT(") and "." in line for line in (self.code[-3], self.code[-1])\n'
            "):\n"
            '    self.code[-2:] = [self.code[-1], "MULT"]'
        ),
        "var x: real; x := 0.1; x := x * 0.2 * 0.3; end.",
    ),
    # A call ends what is known after it, but the search for what a loop changes sees only stores.
    "constant-survives-call-in-loop": HardFault(
        "procedures", "optimisers",
        {
            **optimising("constants"),
            "for inner in self.loop_at(at) for": 'for inner in self.loop_at(at) if opcode(inner) != "CALL(" for',
        },
        "in/out x, y; var k; proc p; k := k + 1; end; k := 1; while x > 0 do x := x - 1; y := y + k; p(); end; end.",
        "2,0",
    ),
}
