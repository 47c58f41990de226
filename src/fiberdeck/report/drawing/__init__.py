"""The drawing of a member: one description of its sheets, which `dxf` and `pdf` write."""

from fiberdeck.members.schedule import Schedule
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.report.drawing import beam, deck_plan, deck_sections, notes, table
from fiberdeck.report.drawing.sheet import Drawing, arranged, room_below
from fiberdeck.report.pages.schedule import title


def drawn(schedule: Schedule) -> Drawing:
    column = [*notes.alerts(schedule), *notes.general(schedule), *table.figures(schedule)]
    if isinstance(schedule.result.member, Deck):
        scale, views = deck_sections.views(schedule)
        views.append(deck_plan.plans(schedule, room_below(schedule, views)))
        column += deck_plan.lengthwise(schedule)
    else:
        scale, views = beam.views(schedule)
    return Drawing(title(schedule.result), schedule.units, scale, arranged(schedule, views, column))
