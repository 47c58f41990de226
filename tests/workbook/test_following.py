"""Every input of a workbook is honest: each check follows it, or the verdict says it is stale."""

import pytest
from workbook_changes import assert_agrees, case, variant

import fiberdeck

_SOURCES = {
    "gfrp": lambda: case("beaver-creek"),
    "steel": lambda: case("steel-deck"),
    "hybrid": lambda: case("hybrid-deck"),
    "grid": lambda: case("grid-deck"),
    "collision": lambda: case("collision-deck"),
    "skewed": lambda: case("skewed-bridge"),
    "new zealand": lambda: case("new-zealand-deck"),
    "allowable stress": lambda: variant(
        "boyd-allowable-stress", {"provisions.doubly_reinforced": True}
    ),
    "load factor": lambda: case("boyd-load-factor"),
    "required area": lambda: variant("si-deck", {"provisions.distribution_basis": "required"}),
    "plate": lambda: case("beaver-creek-plate"),
    "hooks": lambda: case("decks/hooked"),
    "empirical": lambda: case("empirical-deck"),
    "panel": lambda: case("lightweight-panel"),
    "tee": lambda: case("tee-beam"),
    "slab": lambda: case("one-way-slab"),
}
_MAY_TURN = ("collision.height",)
"""Live, but a test level's forces depend on it in steps."""


@pytest.mark.parametrize("source", _SOURCES)
def test_each_input_in_turn(source):
    own = _SOURCES[source]()
    book, followed = own.book, 0
    asked = [n for n in book.names if n.startswith("bars.") and n.endswith((".spacing", ".cover"))]
    assert set(asked) <= set(own.live)
    # A plate's analysis takes the concrete's modulus.
    assert ("concrete.strength" in own.live) == (source != "plate")
    for n, name in enumerate(own.live):
        for factor in ((0.7, 1.3), (1.3, 0.7))[n % 2]:
            change = {name: own.moved(name, factor)}
            try:
                result = own.checked(change)
            except fiberdeck.InputError:
                continue
            worked = book.worked(change)
            if not (name in _MAY_TURN and worked["verdict"].startswith("Stale")):
                assert_agrees(worked, book.names, result, 1e-6)
            followed += 1
            break
    assert followed >= len(own.live) - 2

    unchanged = book.worked()
    assert_agrees(unchanged, book.names, own.result, 1e-9)
    for name in own.rerun:
        worked = book.worked({name: "other" if isinstance(book[name], str) else book[name] + 1})
        assert worked["verdict"].startswith("Stale"), name
    assert {worked.beside(n, "H") for n in book.names if n.startswith("ratio.")} == {"stale"}


@pytest.mark.parametrize("value", [0.0, -5.5, 1e6, "5 in", None])
def test_a_value_that_a_design_file_could_not_hold_gives_no_verdict(value):
    worked = case("beaver-creek").book.worked({"bars.bottom_main.spacing": value})
    assert worked.beside("bars.bottom_main.spacing", "F") == "Not valid"
    assert worked["verdict"].startswith("Stale")


def test_bars_must_fill_their_rows():
    own = case("beams/crack-rows")
    count = own.book["bars.bottom.count"]
    assert own.book.worked({"bars.bottom.count": count + 1})["verdict"].startswith("Stale")


def test_a_choice_that_the_run_made_is_watched():
    own = variant("beaver-creek", {"geometry.sacrificial": "0.5 in"})
    assert not own.book.worked({"geometry.sacrificial": 0.25})["verdict"].startswith("Stale")
    assert own.book.worked({"geometry.sacrificial": 0.0})["verdict"].startswith("Stale")


def test_a_bar_that_leaves_the_standard_does_not_plainly_pass():
    own, change = case("si-deck"), {"products.glass.modulus": 44.0}
    assert own.book["verdict"] == "Passes"
    loose = {"amend.aashto_gfrp_2018.crack_control.w": 0.04, "bars.bottom_main.spacing": 100.0}
    loose |= {"bars.top_main.spacing": 90.0, "bars.top_distribution.spacing": 100.0}
    loose |= {"bars.bottom_distribution.spacing": 100.0}
    assert own.checked(change | loose).verdict == "outside-scope"
    assert "scope" in own.book.worked(change | loose)["verdict"]
