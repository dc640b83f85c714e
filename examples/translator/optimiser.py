"""A right optimiser for the code of translate.py with strict Booleans. faults.py pastes it in to plant faults in it."""
from typing import Iterator, NamedTuple, Optional


class Tree(NamedTuple):
    """A statement or an expression. A place is written as the tree that loads it."""
    instruction: str
    operands: "tuple[Tree, ...]" = ()


Facts = dict[Tree, Tree]  # from an expression to a cheaper one of the same value

OPERAND_COUNTS = {
    **dict.fromkeys("ADD SUB MULT DIV MOD LT LE GT GE EQ NE AND OR STORE".split(), 2),
    **dict.fromkeys("NEG NOT FLOAT TRUNC LOAD CAB( STORE( JFALSE(".split(), 1),
}
OPPOSITES = {"LT": "GE", "LE": "GT", "GT": "LE", "GE": "LT", "EQ": "NE", "NE": "EQ"}


def opcode(tree: Tree) -> str:
    """Ends in a parenthesis if the instruction has arguments."""
    return "".join(tree.instruction.partition("(")[:2])


def arguments_of(tree: Tree) -> list[str]:
    return tree.instruction.partition("(")[2][:-1].split(",")


def statements_of(code: list[str]) -> list[Tree]:
    trees: list[Tree] = []
    for instruction in code:
        first = len(trees) - OPERAND_COUNTS.get(opcode(Tree(instruction)), 0)
        trees[first:] = [Tree(instruction, tuple(trees[first:]))]
    return trees


def parts(tree: Tree) -> Iterator[Tree]:
    """In the order of their code."""
    for operand in tree.operands:
        yield from parts(operand)
    yield tree


def places_read(tree: Tree) -> list[Tree]:
    return [part for part in parts(tree) if part.instruction.startswith("LOAD")]


def place_stored(store: Tree) -> Tree:
    return Tree(store.instruction.replace("STORE", "LOAD"), store.operands[:-1])


def span(address: Tree) -> tuple[int, int]:
    """The least and the greatest value of an address."""
    if opcode(address) in ("LIT(", "CAB("):
        return int(arguments_of(address)[0]), int(arguments_of(address)[-1])
    if opcode(address) == "ADDR(":
        return 0, 2**63
    (low, high), (right_low, right_high) = map(span, address.operands)
    if address.instruction == "MULT":
        return low * right_low, high * right_high
    if address.instruction == "SUB":
        return low - right_high, high - right_low
    return low + right_low, high + right_high


def may_alias(one: Tree, other: Tree) -> bool:
    if not one.operands or not other.operands:
        return one == other
    (low, high), (other_low, other_high) = span(one.operands[0]), span(other.operands[0])
    return low <= other_high and other_low <= high


def depends(tree: Tree, changed: list[Tree]) -> bool:
    return any(may_alias(read, place) for read in places_read(tree) for place in changed)


def surviving(facts: Facts, changed: list[Tree]) -> Facts:
    return {old: new for old, new in facts.items() if not depends(old, changed) and not depends(new, changed)}


def joined(one: Optional[Facts], other: Optional[Facts]) -> Optional[Facts]:
    """None stands for a path that is never taken."""
    if one is None or other is None:
        return other if one is None else one
    return {old: new for old, new in one.items() if other.get(old) == new}


def rewritten(tree: Tree, facts: Facts) -> Tree:
    return facts.get(tree) or Tree(tree.instruction, tuple(rewritten(operand, facts) for operand in tree.operands))


class Propagation:
    """Learns one sort of fact: constants, copies, subexpressions, elements, checks or conditions."""

    def __init__(self, statements: list[Tree], sort: str) -> None:
        self.statements = statements
        self.sort = sort
        self.positions = {statement.instruction: at for at, statement in enumerate(statements)}

    def changed_by_call(self, call: Tree) -> list[Tree]:
        changed, seen, calls = [], set(), [(call, 0)]
        for call, caller_level in calls:  # levels count from that of the first caller
            label, climb, _ = arguments_of(call)
            if label in seen:
                continue
            seen.add(label)
            level = caller_level - int(climb) + 1
            for statement in self.statements[self.positions[f"{label}:"]:]:
                if statement.instruction == "RET":
                    break
                if opcode(statement) == "CALL(":
                    calls.append((statement, level))
                elif opcode(statement) == "STORE":
                    changed.append(place_stored(statement))
                elif opcode(statement) == "STORE(" and arguments_of(statement)[0] != "0":
                    climb, offset = arguments_of(statement)
                    changed.append(Tree(f"LOAD({int(climb) - level},{offset})"))
        return changed

    def changed_by(self, statement: Tree) -> list[Tree]:
        if opcode(statement) == "CALL(":
            return self.changed_by_call(statement)
        return [place_stored(statement)] if statement.instruction.startswith("STORE") else []

    def loop_at(self, at: int) -> list[Tree]:
        """The statements of the loop that starts at this label, if one does."""
        return self.statements[at:self.positions.get(f"JMP({self.statements[at].instruction[:-1]})", 0)]

    def learned_from_store(self, store: Tree) -> Facts:
        place, value = place_stored(store), store.operands[-1]
        is_simple = opcode(value) == "LIT(" or places_read(value) == [value]
        if any(depends(address, [place]) for address in place.operands) or depends(value, [place]):
            return {}
        if self.sort == "subexpressions":
            return {} if is_simple else {value: place}
        wanted = {"constants": opcode(value) == "LIT(", "copies": places_read(value) == [value], "elements": is_simple}
        return {place: value} if wanted.get(self.sort) else {}

    def learned_from_branch(self, condition: Tree, holds: bool) -> Facts:
        if self.sort != "conditions":
            return {}
        facts = {condition: Tree(f"LIT({int(holds)})")}
        if condition.instruction in OPPOSITES:
            facts[Tree(OPPOSITES[condition.instruction], condition.operands)] = Tree(f"LIT({int(not holds)})")
        return facts

    def run(self) -> Iterator[Tree]:
        facts: Facts = {}
        is_reached = True
        jumps: dict[str, Optional[Facts]] = {}
        for at, statement in enumerate(self.statements):
            yield rewritten(statement, facts)
            if self.sort == "checks":
                facts = {**facts, **{part: part.operands[0] for part in parts(statement) if opcode(part) == "CAB("}}
            facts = surviving(facts, self.changed_by(statement))
            if statement.instruction.endswith(":"):
                facts = joined(facts if is_reached else None, jumps.get(statement.instruction[:-1])) or {}
                in_loop = [place for inner in self.loop_at(at) for place in self.changed_by(inner)]
                facts = surviving(facts, in_loop)
            elif statement.instruction.startswith("STORE"):
                facts = {**facts, **self.learned_from_store(statement)}
            elif opcode(statement) == "JFALSE(":
                jumps[arguments_of(statement)[0]] = {**facts, **self.learned_from_branch(statement.operands[0], False)}
                facts = {**facts, **self.learned_from_branch(statement.operands[0], True)}
            elif opcode(statement) == "JMP(":
                jumps[arguments_of(statement)[0]] = facts
            is_reached = opcode(statement) not in ("JMP(", "RET")


def is_dead_store(store: Tree, following: list[Tree]) -> bool:
    """Whether it stores a literal that is overwritten unread."""
    if not store.instruction.startswith("STORE") or opcode(store.operands[-1]) != "LIT(":
        return False
    place = place_stored(store)
    for later in following:
        if not later.instruction.startswith("STORE") or depends(later, [place]):
            return False
        if place_stored(later) == place:
            return not any(depends(address, [place]) for address in place.operands)
        if any(depends(address, [place_stored(later)]) for address in place.operands):
            return False
    return False


def optimised(code: list[str], optimisation: str) -> list[str]:
    statements = statements_of(code)
    if optimisation == "dead-stores":
        for at, store in enumerate(statements):
            if is_dead_store(store, statements[at + 1:]):
                statements[at] = Tree("POP", store.operands[:1])  # its indices are still checked
    else:
        statements = list(Propagation(statements, optimisation).run())
    return [part.instruction for statement in statements for part in parts(statement)]
