"""Every model against the public test databases."""

import numpy as np

from blocks import public_data, table
from fiberdeck.api.tables import evaluate
from fiberdeck.studies.evaluation import Evaluation
from fiberdeck.studies.scores import score

DATABASES = {
    "shear": ("shear-728/testdata.xls", {"rho (%)": "ρf/配筋率"}),
    "punching": ("punching/slabs.csv", {"area": "A_cm2", "d (mm)": "de", "rho": "p_percent"}),
    "flexure": (
        "flexure-138/FRP_data_for_Ana_model_validation.csv",
        {"M_test": "test", "rho": ""},
    ),
}
"""Each kind's file, and the column mappings that it needs."""


def _score(
    kind: str, where: str | None = None, drop: str | None = None, screen: bool = False
) -> Evaluation:
    name, columns = DATABASES[kind]
    filters, path = [where] if where else [], public_data(name)
    return evaluate(kind, path, columns=columns, where=filters, drop_duplicates=drop, screen=screen)


def _command(kind: str) -> str:
    name, columns = DATABASES[kind]
    mappings = " ".join(f'--column "{key}={heading}"' for key, heading in columns.items())
    return f"fiberdeck evaluate {kind} {name.partition('/')[2]} {mappings}"


def _scores(result: Evaluation, others: dict[str, Evaluation]) -> str:
    columns = ["Model", "Mean", "COV", "5% fractile", "Overestimated", "Out of range"]
    columns += [f"Mean, COV {title} ({other.scored.sum()})" for title, other in others.items()]
    rows = [
        [
            f"`{model}`",
            *(f"{value:.2f}" for value in (found.mean, found.cov, found.fractile_5)),
            f"{found.overestimated:.0%}",
            result.count_outside_range(model),
            *(f"{o.scores[model].mean:.2f}, {o.scores[model].cov:.2f}" for o in others.values()),
        ]
        for model, found in result.scores.items()
        if model != "fiberdeck"
    ]
    return table(columns, rows)


def _shear() -> list[str]:
    slender = _score("shear", "a/d >= 2.5")
    others = {
        "without duplicates": _score("shear", "a/d >= 2.5", "near"),
        "screened": _score("shear", "a/d >= 2.5", screen=True),
        "for a/d under 2.5": _score("shear", "a/d < 2.5"),
    }
    liu = evaluate("shear", "liu-2011", models="aci-440.1r-06", factor="concrete = lightweight")
    factor = liu.factors["aci-440.1r-06"]
    return [
        "### One-way shear",
        f"The {slender.scored.sum()} tests with a width and an a/d of at least 2.5, of the "
        f"{len(slender.data)} that Liang et al. compiled for FRP-ShearPred "
        "(github.com/hunter137/FRP-RC-Shear, MIT licence). The file has no aggregate size, overall "
        "depth or concrete modulus, so the models' defaults apply. The last three columns add "
        "`--drop-duplicates near`, add [`--screen`](models.md#screening-the-data), and turn the "
        "filter round.",
        f'`{_command("shear")} --where "a/d >= 2.5"`',
        _scores(slender, others),
        f"On the tests in Liu (2011), ACI 440.1R-06 has a mean of {factor.group.mean:.2f} for "
        f"{factor.group.count} lightweight panels and {factor.against.mean:.2f} for "
        f"{factor.against.count} normal weight members. That is a factor of {factor.value:.2f}, "
        f"with a 95% interval of {factor.low:.2f} to {factor.high:.2f}; Liu proposes 0.80. All "
        "the lightweight panels come from one programme.",
    ]


def _restraint() -> list[str]:
    models = ("muttoni-2008", "el-gamal-2005", "el-gamal-2005-continuity", "jacobson-2005")
    ratios: dict[tuple[str, str], list[float]] = {}
    for name in ("jacobson-2005", "canterbury"):
        result = evaluate("punching", name, models=models, where="fibre = glass")
        for model in models:
            for edges, ratio in zip(
                result.data.specimens["edges"], result.ratios(model), strict=True
            ):
                ratios.setdefault((model, edges), []).append(ratio)
    scores = {key: score(np.array(values)) for key, values in ratios.items()}
    kinds = {"simple": "simply supported", "restrained": "restrained"}
    columns = [f"Mean, COV {title} ({scores[models[0], k].count})" for k, title in kinds.items()]
    rows = [
        [f"`{model}`", *(f"{scores[model, k].mean:.2f}, {scores[model, k].cov:.2f}" for k in kinds)]
        for model in models
    ]
    return [
        "### Punching and edge restraint",
        "The public slabs do not state their edges, so these are the papers' own slabs with FRP, "
        "as `--by edges` scores them. Six of the restrained ones are Bank and Xi's, whose patch is "
        "derived and whose span is not given. Restrained slabs carry more than any model allows "
        "for, even with El-Gamal's factor. None had its restraint measured, so restraint is "
        "information and never a resistance.",
        table(["Model", *columns], rows),
    ]


def render() -> str:
    punching, flexure = _score("punching"), _score("flexure")
    parts = [
        "## Published models against tests",
        "Each figure is of test over predicted, unfactored, from [`fiberdeck evaluate`]"
        "(models.md). The files are read as their authors saved them. No test is left out for its "
        "ratio or for being out of a model's range, and no value was checked against the original "
        "test reports. A model may have been fitted to some of these tests. The `fiberdeck` models "
        "were fitted to these very files, so they are not ranked here.",
        *_shear(),
        "### Punching",
        f"{punching.scored.sum()} slabs from github.com/hamza19901990/Frp_Flatslab_Shear, "
        "apparently the database of Abood et al., Materials 17(16), 3964, 2024. The patch is "
        "recovered from the area and the perimeters. Some low results are probably of edge columns "
        "or eccentric loads, which the file does not mark.",
        f"`{_command('punching')}`",
        _scores(punching, {}),
        *_restraint(),
        "### Flexure",
        f"{flexure.scored.sum()} beams compiled by the BMCS group "
        "(github.com/bmcs-group/bmcs_cross_section). Two layers of bars are taken as the file's "
        "equivalent single layer.",
        f"`{_command('flexure')}`",
        _scores(flexure, {}),
    ]
    return "\n\n".join(parts)
