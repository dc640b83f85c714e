"""Every third hard fault of each kind, kept apart to measure a generator. Whoever tunes one should not read on."""
from planting import (
    HardFault, before, on_immediate, on_jump, on_literal, on_names, on_operator, on_text, optimising, series
)

HELD_OUT_FAULTS = {
    "descriptor-of-four-dimensions": HardFault(
        "data", "sizes",
        {
            **before("        while not isinstance(type_, str):", "strides, dimension = [0] * 4, 0"),
            **before('                self.take("[")\n', "strides[dimension] = size(type_.element)\ndimension += 1"),
            **before('                self.take(".")', "dimension = 0"),
        },
        f"var a: {'array[0..1] of ' * 5}int; a{'[1]' * 5} := 7; end.",
    ),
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
    "constant-replaces-field-name": HardFault(
        "data", "spelling",
        before(
            "                offset, type_ =",
            "if isinstance(scope.get(self.peek()), Const):\n    self.tokens[self.at] = scope[self.peek()].text",
        ),
        "const n = 3; var r: record n: int end; r.n := n; end.",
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
}
