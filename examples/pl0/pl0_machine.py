"""Wirth's stack machine. A frame holds the static link, the dynamic link, the return address and then the variables."""
import operator
import sys
from collections.abc import Callable, Iterator

from pl0_options import Error, Options

Instruction = tuple[str, int, int]  # the operation, a difference of levels, and a number or an address
FRAME_HEAD = 3
STACK_SIZE = 20_000


def divide(left: int, right: int) -> int:
    if right == 0:
        raise Error("division by zero")
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": divide,
    "=": operator.eq, "#": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}


def read_number(words: Iterator[str]) -> int:
    try:
        return int(next(words, ""))
    except ValueError:
        raise Error("the input has no number") from None


def run(code: list[Instruction], options: Options) -> list[int]:
    """Returns the frame of the main program."""
    stack = [0] * FRAME_HEAD + [7 if options.stale else 0] * STACK_SIZE
    half = 1 << (options.bits - 1)
    words = (word for line in sys.stdin for word in line.split())
    counter = base = 0
    top = -1

    def frame(levels_out: int) -> int:
        found = base
        for _ in range(levels_out):
            found = stack[found]
        return found

    while True:
        operation, level, argument = code[counter]
        counter += 1
        if top + FRAME_HEAD + (argument if operation == "INT" else 0) >= STACK_SIZE:
            raise Error("limit")
        if operation == "LIT":
            top += 1
            stack[top] = argument
        elif operation == "LOD":
            top += 1
            stack[top] = stack[frame(level) + argument]
        elif operation == "STO":
            stack[frame(level) + argument] = stack[top]
            top -= 1
        elif operation in OPERATORS:
            top -= 1
            stack[top] = (OPERATORS[operation](stack[top], stack[top + 1]) + half) % (2 * half) - half
        elif operation == "NEG":
            stack[top] = (half - stack[top]) % (2 * half) - half
        elif operation == "ODD":
            stack[top] = 0 if "odd" in options.faults and stack[top] < 0 else stack[top] % 2
        elif operation == "JMP":
            counter = argument
        elif operation == "JPC":
            counter = counter if stack[top] else argument
            top -= 1
        elif operation == "CAL":
            link = base if "static-link" in options.faults else frame(level)
            stack[top + 1:top + 1 + FRAME_HEAD] = link, base, counter
            base, counter = top + 1, argument
        elif operation == "INT":
            top += argument
            if not options.stale:
                stack[base + FRAME_HEAD:top + 1] = [0] * (argument - FRAME_HEAD)
        elif operation == "RET":
            if base == 0:
                return stack[:top + 1]
            top, base, counter = base - 1, stack[base + 1], stack[base + 2]
        elif operation == "OUT":
            print(f"Result: {stack[top]:5}" if options.chatty else stack[top])
            top -= 1
        else:
            assert operation == "INP"
            print("Enter a number: " if options.chatty else "", end="")
            top += 1
            stack[top] = read_number(words)
