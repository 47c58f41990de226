"""The live workbook of a deck, a panel or a beam: its checks, and a verdict that follows them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from fiberdeck._version import __version__
from fiberdeck.codes.check import NO_CAPACITY, PASSING, PER_WIDTH, Check, Limit
from fiberdeck.files.output import PathLike, write_file
from fiberdeck.formula import Mark, number
from fiberdeck.formula.linked import Linked
from fiberdeck.members.linked.inputs import Entry
from fiberdeck.members.linked.run import LinkedRun, linked_run
from fiberdeck.members.result import MemberResult
from fiberdeck.report.member import outcome
from fiberdeck.report.member.labels import label
from fiberdeck.report.phrases import legend, review
from fiberdeck.report.title_block import short_hash
from fiberdeck.report.workbook import cells, sheets
from fiberdeck.report.workbook.cells import Line, cell, formula, operation, quoted
from fiberdeck.report.workbook.lines import Lines
from fiberdeck.report.workbook.sheets import Heading, Sheet, Sheets, Worked
from fiberdeck.units import System

_STALE = "Stale: a change needs a new run of fiberdeck. Do not use these ratios"
_INVALID = "Stale: an input or a factor is not valid. See its status"
_BROKEN = "Stale: a check cannot be worked with these inputs"
_SCOPE = "Meets the checks, but a new run must say whether it is within the standard's scope"
_USE = (
    "Change any yellow cell on Inputs or Factors, and every check and the verdict follow. A grey "
    "input goes into the analysis: if you change one, the verdict says that the sheet is stale. "
    "Grey values in the calculation come from the run. Nothing is locked, and typing over a line "
    "of the calculation is not flagged."
)
_ON_THE_STRIP = {per_width: kind for kind, per_width in PER_WIDTH.items()}
_LIMIT = cells.literal(PASSING)


@dataclass(frozen=True)
class _Place:
    """A check at one place. ``applies`` and ``mode`` are formulas, where it has them."""

    limit: Limit
    ratio: Line
    demand: Line
    capacity: Line
    applies: str
    mode: str


def _place(lines: Lines, limit: Limit) -> _Place:
    lines.rows.append(Heading(limit.title + f" ({limit.where})" * bool(limit.where), 2))
    kind = limit.kind if limit.scale == 1 else _ON_THE_STRIP[limit.kind]
    demand = lines.of(limit.demand, "D", kind)
    for value in (*limit.work, *(limit.resistance.work if limit.resistance else ())):
        if hasattr(value, "symbol"):
            lines.of(value)
    capacity = lines.of(limit.capacity, "R", kind)
    applies = lines.term(limit.applies) if isinstance(limit.applies, Linked) else None
    over, under = (
        cell(line, capacity.unit, getattr(value, "symbol", ""))
        for line, value in ((demand, limit.demand), (capacity, limit.capacity))
    )
    share = operation("/", over, under)
    bounded = operation("max", operation("min", share, NO_CAPACITY), 0)
    tree = operation("if", operation(">", under, 0), bounded, NO_CAPACITY)
    words, mode = cells.equation(share), ""
    if applies is not None:
        tree, words = operation("if", applies, tree, 0), f"{words}, if {cells.equation(applies)}"
    if resistance := limit.resistance:
        modes = ",".join(map(quoted, resistance.modes))
        mode = f"IF({formula(lines.term(resistance.concrete_governs))},{modes})"
    ratio = Line("DCR", "Demand over capacity", number(limit.ratio), cells.BARE, tree)
    ratio.source, ratio.words = limit.source, words
    ratio = lines.add(ratio, apart=limit.id)
    return _Place(limit, ratio, demand, capacity, "" if applies is None else formula(applies), mode)


def _conditions(lines: Lines, conditions: Sequence[Linked], title: str) -> str:
    """A formula for how many have turned since the run."""
    lines.rows.append(Heading(title, 2))
    found: dict[str, None] = {}
    for condition in conditions:
        test = lines.term(condition)
        tree = operation("if", test, *((0, 1) if condition.number else (1, 0)))
        words = f"1 if it is {'no longer' if condition.number else 'now'} true that "
        line = Line("NOW", "Condition", 0.0, tree=tree, words=words + cells.equation(test))
        found[lines.add(line).name] = None
    return "+".join(found) or "0"


def _calculate(lines: Lines, run: LinkedRun) -> dict[str, list[_Place]]:
    """The places of each check."""
    places: dict[str, dict[Line, _Place]] = {}
    title = ""
    for group in run.groups:
        if group.title != title:
            lines.rows.append(Heading(title := group.title))
        else:
            lines.rows.append(Heading("Shared by the checks that follow", 2))
        for value in group.basis():
            if hasattr(value, "symbol"):
                lines.of(value)
        for limit in group.items:
            if isinstance(limit, Limit) and (isinstance(limit.applies, Linked) or limit.applies):
                place = _place(lines, limit)
                places.setdefault(limit.id, {}).setdefault(place.ratio, place)
    lines.rows.append(Heading("Development and lap lengths"))
    for amount in run.lengths:
        lines.rows.append(Heading(amount.title, 2))
        for value in amount.work:
            lines.of(value)
    return {id: list(found.values()) for id, found in places.items()}


def _label(entry: Entry) -> tuple[str, str]:
    if provision := entry.provision:
        return f"{provision.title}: {provision}", entry.about
    *path, last = entry.key.split(".")
    if not path:
        return "Member", label(last)
    plain = ".".join(part for part in (*path, last) if not part.isdigit())
    if last.isdigit():
        return label(path[0]), f"{label(plain)}, {last}"
    if path[0] == "products":
        return f"Product {'.'.join(path[1:])}", label(last)
    inner = [label(path[0]), *(part.replace("_", " ") for part in path[1:])]
    return ", ".join(inner), label(plain.replace(".left", "").replace(".right", ""))


def _row(lines: Lines, places: Sequence[_Place], name: str) -> list[Any]:
    """A check, at whichever of its places governs."""
    worst = max(places, key=lambda each: round(float(each.ratio.number), 9))
    limit, unit = worst.limit, lines.shown(worst.limit.kind)

    def governing(options: Sequence[str]) -> str:
        if len(set(options)) == 1:
            return options[0]
        found = options[places.index(worst)]
        for place, option in zip(places, options, strict=True):
            if place is not worst:
                ratio = place.ratio.name
                beats = f"AND({ratio}={name},{ratio}>{worst.ratio.name}*{_LIMIT})"
                found = f"IF({beats},{option},{found})"
        return found

    def amount(which: str) -> tuple[Worked, sheets.Style]:
        per_width = unit._replace(size=unit.size / limit.scale)
        terms = [formula(cell(getattr(each, which), per_width)) for each in places]
        value = number(getattr(limit, which)) * limit.scale / unit.size
        return Worked(governing(terms), value), sheets.digits(value)

    ratio = Worked(f"MAX({','.join(each.ratio.name for each in places)})", worst.ratio.number)
    result = f'IF({name}<={_LIMIT},"pass","fail")'
    status = "pass" if ratio.value <= PASSING else "fail"
    if all(each.applies for each in places):
        applies = f"OR({','.join(each.applies for each in places)})"
        result = f'IF({applies},{result},"does not apply")'
        status = status if any(number(each.limit.applies) for each in places) else "does not apply"
    mode: Any = ""
    if resistance := limit.resistance:
        saved = resistance.modes[0 if number(resistance.concrete_governs) else 1]
        mode = Worked(governing([each.mode or '""' for each in places]), saved)
    return [
        limit.title,
        Worked(governing([quoted(each.limit.where) for each in places]), limit.where),
        mode,
        amount("demand"),
        amount("capacity"),
        sheets.unit_cell(unit.name),
        (ratio, {"num_format": "0.000", "bold": True}),
        (Worked(f'IF(stale,"stale",{result})', status), {"align": "center"}),
    ]


def _verdict(sheet: Sheet, result: MemberResult[Any], stale: str, scope: str) -> None:
    passed, book = outcome.passing(result), sheet.book
    tests = [
        (f"{book.count(sheets.INVALID)}>0", _INVALID),
        (f"{book.count(sheets.STALE)}>0", _STALE),
        (f"ISERROR(SUM(checks.ratios)+{stale}+{scope})", _BROKEN),
        (f"{stale}>0", _STALE),
        (f"MAX(checks.ratios)>{_LIMIT}", "Fails"),
        (f"{scope}>0", _SCOPE),
    ]
    text = quoted(passed)
    for test, words in reversed(tests):
        text = f"IF({test},{quoted(words)},{text})"
    sheet.define("verdict", 0)
    book.file.define_name("stale", '=LEFT(verdict,5)="Stale"')
    for start, tone in (("Stale", "fail"), ("Fails", "fail"), ("Meets", "warn")):
        sheet.tone(0, (sheet.row, sheet.row), start, tone)
    style = sheets.TONES["warn" if outcome.caveats(result) else "pass"]
    style = style | {"bold": True, "font_size": 12, "indent": 1}
    sheet.across(Worked(text, passed if result.ok else "Fails"), style, lines=2)


def _governing(result: MemberResult[Any], places: dict[str, list[_Place]]) -> Worked:
    """As the result chooses it: the worst failure, or else the most used that is not detailing."""
    sizing = [_name(id) for id, found in places.items() if not found[0].limit.detailing]
    top = f"IF(MAX(checks.ratios)>{_LIMIT},MAX(checks.ratios),MAX({','.join(sizing) or 0}))"
    words = f'INDEX(checks.titles,MATCH({top},checks.ratios,0))&" governs at "&FIXED({top},3)&"."'
    worst = result.governing
    return Worked(f'IF(stale,"",{words})', f"{worst.title} governs at {worst.ratio or 0:.3f}.")


def _name(id: str) -> str:
    return cells.defined_name(f"ratio.{id}")


def _facts(result: MemberResult[Any]) -> Iterator[str]:
    member = result.member
    given = [f"{label(key)}: {value}" for key, value in member.project if value]
    yield from ["   ·   ".join(given)] * bool(given)
    profile = f" Profile: {member.profile}." * bool(member.profile)
    run = f"Run by fiberdeck {__version__} on the input with {short_hash(member.fingerprint)}."
    yield f"{member.standard.title}.{profile} {run}"


def _notes(result: MemberResult[Any], unmade: Sequence[Check]) -> Iterator[str]:
    yield from outcome.to_confirm(result.unconfirmed)
    yield from (f"Outside the scope: {reason}" for reason in result.outside_scope)
    yield from (f"Warning: {warning}" for warning in result.warnings)
    yield from (f"{each.title}: not checked. {' '.join(each.notes)}" for each in unmade)
    yield f"Not covered: {'; '.join(result.not_covered)}."


def _summary(sheet: Sheet, result: MemberResult[Any], run: LinkedRun) -> None:
    lines = sheet.book.lines
    places = _calculate(lines, run)
    lines.rows.append(Heading("What the run took for granted"))
    stale = _conditions(lines, run.conditions, "If one of these turns, the sheet is stale")
    scope = _conditions(lines, run.scope, "The standard's scope was judged on these")
    sheet.across(sheet.book.title, {"bold": True, "font_size": 14})
    for fact in _facts(result):
        sheet.across(fact)
    _verdict(sheet, result, stale, scope)
    sheet.across(_governing(result, places), {"bold": True})
    if caveats := outcome.caveats(result):
        sheet.across(f"As run: {' '.join(caveats)}")
    sheet.across(_USE, sheets.QUIET)
    amounts = [(name, {"align": "right"}) for name in ("Demand", "Capacity")]
    ends = ("Ratio", {"align": "right"}), ("Result", {"align": "center"})
    sheet.headings(["Check", "Where", "Governed by", *amounts, sheets.unit_cell("Unit"), *ends])
    first = sheet.row
    for id, found in places.items():
        sheet.define(_name(id), 6)
        sheet.write(_row(lines, found, _name(id)))
    rows = first, sheet.row - 1
    sheet.define("checks.titles", 0, rows)
    sheet.define("checks.ratios", 6, rows)
    for start, tone in (("pass", "pass"), ("fail", "fail"), ("stale", "warn")):
        sheet.tone(7, rows, start, tone)
    sheet.row += 1
    sheet.across("As run: these notes do not follow a change", {"bold": True})
    for note in _notes(result, [check for check in result.checks if check.ratio is None]):
        sheet.across(note)
    sheet.across(review("workbook"))
    sheet.across(f"Legend of marks: {legend(Mark)}")


def write_workbook(result: MemberResult[Any], path: PathLike, units: System) -> None:
    run, content = linked_run(result), BytesIO()
    with sheets.new_file(content) as file:
        book = Sheets(file, result.member.title or result.member.kind.capitalize(), units)
        given = {f"provisions.{key}" for key in result.member.provisions.model_fields_set}
        for key, entry in run.entries.items():
            # Factors and the defaults of provisions are listed once a line uses them.
            if key in given or not key.startswith(("amend.", "provisions.")):
                book.lines.entry(entry)
        _summary(book.sheet("Summary", (44, 17, 16, 9, 9, 10, 7, 13)), result, run)
        book.working(run.live, _label)
    write_file(path, content.getvalue())
