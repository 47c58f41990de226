"""Immediate and long-term deflection of each span of a beam."""

from collections.abc import Iterable, Iterator

from fiberdeck.codes.beam_details import UNCRACKED_GROWTH
from fiberdeck.codes.beams import USUAL_DEFLECTION
from fiberdeck.codes.check import PASSING, Limit, at, does_not_apply
from fiberdeck.codes.frp import LONG_TERM
from fiberdeck.codes.rules import Items, chosen, deflection_limit, lesser_inertia
from fiberdeck.formula import Value, formula, named, plain, select
from fiberdeck.formula.measures import Inertia, Length, Modulus, Moment, Ratio, Span
from fiberdeck.loads.combinations import Combination
from fiberdeck.members.checks.beam.body import REGIONS, Body
from fiberdeck.members.result import Group
from fiberdeck.models.stiffness import TIME_FACTORS
from fiberdeck.references import GIVEN, MECHANICS
from fiberdeck.units import LENGTH, MOMENT, RATIO, SPAN, System


@formula("Delta", source=MECHANICS)
def _deflection(alpha: Ratio, M_a: Moment, L: Span, E_c: Modulus, I_e: Inertia) -> Length:
    """Deflection."""
    return alpha * M_a * L**2 / (E_c * I_e)


@formula("Delta_LL", source=MECHANICS)
def _live(Delta_s: Length, Delta_D: Length) -> Length:
    """Deflection that the live load adds, with the cracking that it causes."""
    return Delta_s - Delta_D


@formula("Delta_LT", source=MECHANICS)
def _long_term(lambda_Delta: Ratio, Delta_sus: Length, Delta_LL: Length) -> Length:
    """Deflection added with time and by the live load."""
    return lambda_Delta * Delta_sus + Delta_LL


class _Span:
    def __init__(self, body: Body, number: int) -> None:
        self.body, self.number = body, number
        self.within = body.demands.span(number)
        self.length = body.note("L", body.beam.geometry.spans[number], SPAN)

    def moments(self, case: Combination) -> dict[str, Value]:
        body, moments = self.body, {}
        for region in body.regions:
            greatest = body.demands.bending[REGIONS[region][1]].combined(case)[self.within].max()
            title = f"{case.name}: maximum {region} moment of span {self.number + 1}"
            moments[region] = body.note(
                f"M_{case.symbol}_{region[:3]}", max(greatest, 0), MOMENT, title, MECHANICS
            )
        return moments

    def inertia(self, moments: dict[str, Value]) -> Value:
        body = self.body
        inertias = {
            region: body.rules.effective_inertia(body.sections[region], moment)
            for region, moment in moments.items()
        }
        if len(inertias) == 1:
            return inertias["positive"]
        return lesser_inertia(
            *(named(value, f"I_{region[:3]}") for region, value in inertias.items())
        )

    def deflection(self, case: Combination, moment: Value, inertia: Value) -> Value:
        body = self.body
        # The two peaks are added, and a dead load that lifts the span is ignored.
        effects = body.demands.sag
        dead = max((effects.dead + effects.surfacing)[self.within].max(), 0)
        sag = dead + case.live * effects.live[self.within].max()
        share = sag / (plain(moment) * plain(self.length) ** 2)
        alpha = body.note(
            "alpha", share, RATIO, f"{case.name}: coefficient from the analysis", MECHANICS
        )
        value = _deflection(alpha, moment, self.length, body.concrete.modulus, inertia)
        return named(value, f"Delta_{case.symbol}", f"{case.name}: deflection")

    def limits(self) -> Items:
        body, demands = self.body, self.body.demands
        provisions, code = body.beam.provisions, body.beam.standard
        service, permanent = self.moments(demands.service), self.moments(demands.permanent)
        moment, inertia = max(service.values(), key=plain), self.inertia(service)
        live = _live(
            self.deflection(demands.service, moment, inertia),
            self.deflection(demands.permanent, moment, self.inertia(permanent)),
        )
        sustained = self.deflection(demands.sustained, moment, inertia)
        lasting = _long_term(self.time_factor(service["positive"]), sustained, live)
        # AASHTO's factor drops at cracking, but a crack cannot lessen the growth with time.
        whole = self.deflection(demands.sustained, moment, body.sections["positive"].gross_inertia)
        title = "Moment, as if the span had not cracked"
        none = body.note("M_a", 0.0, MOMENT, title, UNCRACKED_GROWTH)
        least = _long_term(self.time_factor(none), whole, live)
        lasting = select(plain(least) > plain(lasting) * PASSING, least, lasting)
        now = chosen(provisions.deflection_limit, code.deflection, code.deflection.provision)
        later = chosen(provisions.long_term_limit, code.long_term, code.long_term.provision)
        return [
            deflection_limit("deflection", "Live-load deflection", live, self.length, *now),
            deflection_limit(
                "deflection-long-term", "Long-term deflection", lasting, self.length, *later
            ),
        ]

    def time_factor(self, moment: Value) -> Value:
        body, given = self.body, self.body.beam.provisions.long_term_factor
        if given is not None:
            return body.note("lambda_Delta", given, RATIO, "Factor for time", GIVEN)
        xi = body.note("xi", TIME_FACTORS[60], RATIO, "Factor for five years or more", LONG_TERM)
        return body.rules.long_term_factor(body.sections["positive"], moment, xi)


def _limits(body: Body) -> Iterator[Limit]:
    for number in range(len(body.beam.geometry.spans)):
        placed = at(f"span-{number + 1}", list(body.beam.faces), _Span(body, number).limits())
        yield from (item for item in placed if isinstance(item, Limit))


def _key(limit: Limit) -> str:
    return f"provisions.{'long_term' if 'long-term' in limit.id else 'deflection'}_limit"


def deflection(body: Body) -> Group:
    """A limit that is only our assumption is not a check."""
    items: Items = []
    for limit in _limits(body):
        reason = f"No limit of this standard is known. Give {_key(limit)} to have it checked."
        items.append(
            does_not_apply(limit.id, limit.title, reason)
            if limit.source == USUAL_DEFLECTION
            else limit
        )
    return Group("Deflection", items)


def without_limit(body: Body) -> list[Limit]:
    """The deflections that are shown but not checked, each against a usual limit."""
    if body.beam.standard.deflection.provision != USUAL_DEFLECTION:
        return []
    return [limit for limit in _limits(body) if limit.source == USUAL_DEFLECTION]


def deflection_warnings(limits: Iterable[Limit], units: System) -> Iterator[str]:
    for limit in limits:
        if limit.ratio > PASSING:
            found, usual = (LENGTH.show(plain(x), units) for x in (limit.demand, limit.capacity))
            yield (
                f"{_key(limit)}: the {limit.title.lower()}, is {found}, more than the {usual} that "
                "is usual. Give a limit to have it checked."
            )
