"""A stack machine. A frame holds the arguments, then the static link, the dynamic link and the return address, and then
the variables. `base` is the address of the static link."""
import operator
import sys
from collections.abc import Callable, Iterator

from oberon_options import Error, Options

Instruction = tuple[str, int, int]  # the operation and two arguments
FRAME_HEAD = 3
MEMORY_SIZE = 50_000

OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "DIV": operator.floordiv, "MOD": operator.mod,
    "=": operator.eq, "#": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "&": operator.and_,
}
FUNCTIONS: dict[str, Callable[[int], int]] = {
    "NEG": operator.neg, "~": operator.not_, "ABS": abs, "ODD": lambda value: value % 2,
}


def apply(name: str, left: int, right: int, options: Options) -> int:
    if name in ("DIV", "MOD") and right == 0:
        raise Error("trap: division by zero")
    if left < 0 and {"DIV": "div-rounding", "MOD": "mod-sign"}.get(name) in options.faults:
        return -OPERATORS[name](-left, right)
    return OPERATORS[name](left, right)


def read_number(words: Iterator[str]) -> int:
    try:
        return int(next(words, ""))
    except ValueError:
        raise Error("trap: the input has no number") from None


def run(code: list[Instruction], options: Options) -> None:
    try:
        execute(code, options)
    except IndexError:
        raise Error("trap: no such address") from None


def execute(code: list[Instruction], options: Options) -> None:
    stack = [0] * FRAME_HEAD
    half = 1 << (options.bits - 1)
    words = (word for line in sys.stdin for word in line.split())
    counter = base = 0

    def frame(levels_out: int) -> int:
        found = base
        for _ in range(levels_out):
            found = stack[found]
        return found

    def push_wrapped(value: int) -> None:
        stack.append((value + half) % (2 * half) - half)

    while counter < len(code):
        operation, first, second = code[counter]
        counter += 1
        if operation == "CONST":
            stack.append(first)
        elif operation == "ADDRESS":
            stack.append(frame(second) + first)
        elif operation == "LOAD":  # `first` cells
            address = stack.pop()
            stack += [stack[cell] for cell in range(address, address + first)]
        elif operation == "STORE":
            values = [stack.pop() for _ in range(first)]
            address = stack.pop()
            for cell in range(first - 1 if first > 1 and "short-copy" in options.faults else first):
                stack[address + cell] = values.pop()
        elif operation in OPERATORS:
            right = stack.pop()
            push_wrapped(apply(operation, stack.pop(), right, options))
        elif operation in FUNCTIONS:
            push_wrapped(FUNCTIONS[operation](stack.pop()))
        elif operation == "FIELD":
            stack[-1] += first
        elif operation == "INDEX":  # of `first` elements, of `second` cells each
            index = stack.pop()
            if not 0 <= index < first and not options.unchecked:
                raise Error("trap: index out of range")
            stack[-1] += index * second
        elif operation == "DUP":
            stack.append(stack[-1])
        elif operation == "JUMP":
            counter = first
        elif operation == "UNLESS":
            counter = counter if stack.pop() else first
        elif operation == "CALL":
            stack += [base if "static-link" in options.faults else frame(second), base, counter]
            base, counter = len(stack) - FRAME_HEAD, first
        elif operation == "ENTER":
            if len(stack) + first > MEMORY_SIZE:
                raise Error("limit")
            stack += [7 if options.stale else 0] * first
        elif operation == "LEAVE":  # drops `first` cells of arguments, and keeps `second` cells of result
            start = base - first
            base, counter = stack[base + 1], stack[base + 2]
            del stack[start:len(stack) - second]
        elif operation == "WRITE":
            width = stack.pop()
            print(str(stack.pop()).rjust(max(width, 6 if options.chatty else 0)), end="")
        elif operation == "LINE":
            print()
        else:
            assert operation == "READ"
            push_wrapped(read_number(words))
