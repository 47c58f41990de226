"""Change each number in codes/ and loads/ in turn, and see whether tests/provisions/ notices.

    python tools/mutate.py [PART OF A FILE'S PATH]

No file is edited. Each number becomes a call as its module is imported, and the process forks where
the call is first made: the child goes on with the changed number until a known answer fails. A
number rises by 2%; a zero, an index or a count rises by 1. The stored stamps take no part, since
they would notice any change without showing that the number is right.
"""

import ast
import builtins
import gc
import importlib.machinery
import os
import signal
import sys
import tomllib
import warnings
from collections import Counter
from dataclasses import dataclass
from functools import cache
from inspect import isfunction
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = ROOT / "src" / "fiberdeck"
FILES = sorted(path for folder in ("codes", "loads") for path in (PACKAGE / folder).rglob("*.py"))
SURVIVORS = Path(__file__).with_name("survivors.toml")
AIM, STEP, PATIENCE = 0.98, 1.02, 120
SURVIVED, CAUGHT, MUST_BE_WHOLE = 0, 3, 4
RANGES = {"_RATIOS", "_IMPACT", "_SHARE"}
"""The names under which plausible ranges are declared apart from their factors."""


@dataclass
class Number:
    """``key`` names it by its file, its definition and its value, so that lines may move."""

    key: str
    place: str
    statement: str
    is_bound: bool
    outcome: int | None = None


def bounds(statement):
    """The nodes that only say what a profile or a design file may plausibly give."""
    for node in ast.walk(statement):
        name = getattr(getattr(node, "func", None), "id", "")
        if isinstance(node, ast.keyword) and node.arg == "within":
            yield from ast.walk(node)
        elif name in ("Factor", "Number"):
            for argument in node.args[3 if name == "Factor" else 0 :]:
                yield from ast.walk(argument)
    if name_of(statement) in RANGES:
        yield from ast.walk(statement)


def name_of(statement):
    names = (node.id for node in ast.walk(statement) if isinstance(node, ast.Name))
    return getattr(statement, "name", None) or next(names, "")


class Rewriter(ast.NodeTransformer):
    def __init__(self, numbers, path):
        self.numbers, self.file = numbers, path.relative_to(PACKAGE).as_posix()
        self.counting = False
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for statement in tree.body:
            self.names, self.text = [name_of(statement)], ast.unparse(statement)
            self.bounds = set(bounds(statement))
            self.generic_visit(statement)
        self.code = compile(ast.fix_missing_locations(tree), str(path), "exec")

    def visit_FunctionDef(self, node):
        self.names.append(node.name)
        self.generic_visit(node)
        self.names.pop()
        return node

    def visit_Compare(self, node):
        """A number that is compared with a length is a count."""
        self.counting = ast.unparse(node).startswith("len(")
        self.generic_visit(node)
        self.counting = False
        return node

    def visit_Constant(self, node):
        if type(node.value) not in (int, float):
            return node
        key = f"{self.file} {'.'.join(self.names)} {node.value!r}"
        self.numbers.append(
            Number(key, f"{self.file}:{node.lineno}", self.text, node in self.bounds)
        )
        arguments = len(self.numbers) - 1, node.value, self.counting
        call = ast.parse(f"_number{arguments}", mode="eval").body
        return ast.copy_location(call, node)


class Run:
    """The parent works every row once with the true numbers. Each child has one changed."""

    def __init__(self, only):
        self.numbers, self.only = [], only
        # The rest is compiled here too, or every child might have to.
        rest = (*PACKAGE.rglob("*.py"), *(ROOT / "tests" / "provisions").glob("*.py"))
        self.code = {str(path): compile(path.read_bytes(), path, "exec") for path in rest}
        self.code |= {str(path): Rewriter(self.numbers, path).code for path in FILES}
        self.changed, self.value = None, None

    def number(self, index, value, counts):
        number = self.numbers[index]
        if self.changed is None and number.outcome is None and self.wanted(number):
            for self.value in [value + 1] if counts or not value else [value * STEP, value + 1]:
                if (child := os.fork()) == 0:
                    self.changed = number
                    signal.alarm(PATIENCE)
                    break
                status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
                if status != MUST_BE_WHOLE or not isinstance(value, int):
                    break
            if self.changed is None:
                number.outcome = CAUGHT if status else SURVIVED
                print("." if status else "S", end="", file=sys.stderr, flush=True)
        return self.value if number is self.changed else value

    def wanted(self, number):
        return self.only in number.place and not number.is_bound

    def install(self):
        usual = importlib.machinery.SourceFileLoader.get_code

        def get_code(loader, name):
            return self.code.get(os.path.realpath(loader.path)) or usual(loader, name)

        importlib.machinery.SourceFileLoader.get_code = get_code
        builtins._number = self.number

    def likeliest_first(self, rows, done):
        """Rows that need no whole member are quickest. Then come the provision's own."""
        words = self.changed.statement

        def rank(row):
            return needs_a_member(row.find), f"'{row.id.rpartition('.')[2]}'" not in words

        return sorted(rows[done:], key=rank) + rows[:done]

    def work(self):
        from provisions.tables import ROWS, agrees

        rows, done = sorted(ROWS, key=lambda row: needs_a_member(row.find)), 0
        while self.changed is None and done < len(rows):
            row = rows[done]
            if not agrees(row.find(), row.expected):
                if self.changed is None:
                    sys.exit(f"With no change, this row fails: {row.id}: {row.branch}")
                return CAUGHT
            done += 1
        if self.changed is None:
            return None
        rest = self.likeliest_first(rows, done)
        return SURVIVED if all(agrees(row.find(), row.expected) for row in rest) else CAUGHT


def names_in(code):
    inner = (each for each in code.co_consts if hasattr(each, "co_names"))
    return set(code.co_names).union(*map(names_in, inner))


@cache
def needs_a_member(function):
    """Whether it reads or checks a whole member, itself or through the tables' helpers."""
    names = names_in(function.__code__) - {function.__name__}
    helpers = (function.__globals__.get(name) for name in names)
    return bool(
        names & {"fiberdeck", "_checked", "random_plates", "fiberdeck.analysis.plate"}
    ) or any(
        needs_a_member(each)
        for each in helpers
        if isfunction(each) and each.__module__.startswith("provisions")
    )


def report(run):
    print(file=sys.stderr)
    tried = [number for number in run.numbers if run.wanted(number)]
    alive = [number for number in tried if number.outcome != CAUGHT]
    stored = tomllib.loads(SURVIVORS.read_text(encoding="utf-8"))["survivors"]
    explained = Counter(key for group in stored for key in group["numbers"] if run.only in key)
    found = Counter(number.key for number in alive)
    for number in alive:
        if found[number.key] > explained[number.key]:
            fate = "is never reached" if number.outcome is None else "survives"
            print(f'{number.place}: "{number.key}" {fate}. Add a row, or see {SURVIVORS.name}.')
    for key in explained - found:
        print(f'"{key}" no longer survives. Take it out of {SURVIVORS.name}.')
    share = 1 - len(alive) / max(len(tried), 1)
    print(f"Caught {len(tried) - len(alive)} of {len(tried)}: {share:.1%}.")
    print(f"Left unchanged: {sum(n.is_bound for n in run.numbers)} bounds of plausible ranges.")
    return int(found != explained or (share < AIM and not run.only))


def main(only=""):
    sys.path[:0] = [str(ROOT / "src"), str(ROOT / "tests")]
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    warnings.simplefilter("ignore")
    gc.disable()
    run = Run(only)
    run.install()
    # Whatever is imported before the first fork is imported once.
    import fiberdeck.materials.catalogue
    import fiberdeck.models.flexure
    import fiberdeck.models.punching.research
    import fiberdeck.models.shear.standards  # noqa: F401

    try:
        status = run.work()
    except Exception as error:
        if run.changed is None:
            raise
        status = MUST_BE_WHOLE if isinstance(error, TypeError | IndexError) else CAUGHT
    if run.changed is not None:
        os._exit(status)
    return report(run)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
