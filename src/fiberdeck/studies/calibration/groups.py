"""Which tests belong together, so that a validation can leave all of them out at once."""

import re

import numpy as np

from fiberdeck.models.calibrated import FORMS
from fiberdeck.models.specimens import Array
from fiberdeck.studies.dataset import Dataset

FEWEST_GROUPS = 3
MOST_FOLDS = 100

_AFTER_FIRST_AUTHOR = re.compile(r"(?<=\w)(,| and | & | et al\b|\W+(19|20)\d\d\b).*")


def group_tests(data: Dataset, rows: Array, repeats: Array) -> tuple[Array, str]:
    """A group for each of ``rows``, and what a group is: the widest that gives enough groups.

    ``repeats`` gives the earlier row that each row nearly repeats, or -1. Groups that share a
    test are merged, since databases list one programme under several names.
    """
    s = data.specimens
    geometry = FORMS[data.family.name].geometry
    authors = [_AFTER_FIRST_AUTHOR.sub("", name).casefold() for name in s["author"].tolist()]
    sizes = _sizes(data, geometry)
    candidates = {
        "programme": [a or size for a, size in zip(authors, sizes, strict=True)],
        f"geometry ({', '.join(geometry)})": sizes,
        "depth": _sizes(data, ("d",)),
    }
    if not any(authors):
        del candidates["programme"]
    for name, labels in candidates.items():
        groups = np.unique(_merged(labels, repeats)[rows], return_inverse=True)[1]
        if groups.max() + 1 >= FEWEST_GROUPS:
            return groups, name
    return np.arange(len(rows)), "test"


def _sizes(data: Dataset, names: tuple[str, ...]) -> list[str]:
    """Alike to the nearest 10 mm."""
    sizes = np.column_stack([data.specimens[name] for name in names]).round(-1)
    return [str(row) for row in sizes.tolist()]


def _merged(labels: list[str], repeats: Array) -> Array:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    names, label = np.unique(labels, return_inverse=True)
    later = np.flatnonzero(repeats >= 0)
    ends = label[later], label[repeats[later]]
    links = coo_array((np.ones(len(later)), ends), shape=(len(names), len(names)))
    merged: Array = connected_components(links, directed=False)[1][label]
    return merged
