from types import SimpleNamespace

import pytest

from fiberdeck.studies.comparison.thickening import first_passing


def search(ratios, check=lambda step: "crack"):
    """The step that is chosen, and those that were designed."""
    tried = []

    def design(step):
        tried.append(step)
        if ratios[step] is None:
            return None
        governing = SimpleNamespace(ratio=ratios[step])
        checks = [SimpleNamespace(id=check(step), status="fail")]
        return SimpleNamespace(step=step, ok=ratios[step] <= 1, governing=governing, checks=checks)

    found = first_passing(iter(range(len(ratios))), design)
    assert len(tried) == len(set(tried))
    return found and found.step, tried


def test_a_deck_that_is_far_from_passing_is_designed_at_seven_thicknesses():
    assert search([2 + abs(step - 12) / 10 for step in range(25)]) == (
        12,
        [0, 4, 8, 12, 16, 20, 24],
    )


@pytest.mark.parametrize("thinnest", range(25))
def test_the_thinnest_is_found_though_only_it_passes(thinnest):
    assert search([0.99 + 0.04 * abs(step - thinnest) for step in range(25)])[0] == thinnest


def test_a_deck_may_pass_between_one_too_thin_and_one_too_thick():
    ratios = [0.99 + 0.1 * abs(step - 6) for step in range(25)]
    assert search(ratios, lambda step: "core" if step < 6 else "overhang")[0] == 6


def test_the_given_thickness_is_all_that_is_tried_if_it_passes():
    assert search([0.9] * 25) == (0, [0])


def test_thicknesses_that_cannot_be_built_are_passed_over():
    assert search([None, None, 1.1, 0.9])[0] == 3
    assert search([None] * 3)[0] is None
