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
    """Models with the same scores share a row."""
    columns = ["Model", "Mean, COV", "5% fractile"]
    columns += [f"Mean, COV {title} ({other.scored.sum()})" for title, other in others.items()]
    rows: dict[tuple[str, ...], list[str]] = {}
    for model, found in result.scores.items():
        if model != "fiberdeck":
            scores = (found, *(other.scores[model] for other in others.values()))
            first, *rest = (f"{each.mean:.2f}, {each.cov:.2f}" for each in scores)
            rows.setdefault((first, f"{found.fractile_5:.2f}", *rest), []).append(f"`{model}`")
    return table(columns, ([", ".join(models), *cells] for cells, models in rows.items()))


def _shear() -> list[str]:
    slender, distinct = _score("shear", "a/d >= 2.5"), _score("shear", "a/d >= 2.5", "near")
    shift = max(abs(distinct.scores[m].cov - found.cov) for m, found in slender.scores.items())
    others = {
        "with `--screen`": _score("shear", "a/d >= 2.5", screen=True),
        "for a/d under 2.5": _score("shear", "a/d < 2.5"),
    }
    liu = evaluate("shear", "liu-2011", models="aci-440.1r-06", factor="concrete = lightweight")
    factor = liu.factors["aci-440.1r-06"]
    return [
        "### One-way shear",
        f"These are the {slender.scored.sum()} tests with a width and an a/d of at least 2.5, of "
        f"the {len(slender.data)} that Liang et al. compiled for FRP-ShearPred "
        "(github.com/hunter137/FRP-RC-Shear, MIT licence; doi:10.5281/zenodo.19503522). The "
        "aggregate size, overall depth and concrete modulus take their defaults. Dropping near "
        f"duplicates leaves {distinct.scored.sum()} tests, and moves no COV by more than "
        f"{shift:.2f}.",
        f'`{_command("shear")} --where "a/d >= 2.5"`',
        _scores(slender, others),
        f"In Liu (2011), {factor.group.count} lightweight panels from one programme, against "
        f"{factor.against.count} normal weight members, give ACI 440.1R-06 a lightweight factor "
        f"of {factor.value:.2f}, with a 95% interval of {factor.low:.2f} to {factor.high:.2f}. "
        "Liu proposes 0.80.",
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
    beams = flexure.scores["aci-440.1r-06"]
    parts = [
        "## Published models against tests",
        "Each figure is of test over predicted, unfactored. The [`evaluate`](models.md) commands "
        "below print the full tables. No test is left out for its ratio or for being out of a "
        "model's range, and no value was checked against the original test reports. A model may "
        "have been fitted to some of these tests.",
        *_shear(),
        "### Punching",
        f"These {punching.scored.sum()} slabs are from "
        "github.com/hamza19901990/Frp_Flatslab_Shear, apparently the database of Abood et al., "
        "Materials 17(16), 3964, 2024. Some low results are probably of edge columns or eccentric "
        "loads, which the file does not mark. The standards for steel are outside their range.",
        f"`{_command('punching')}`",
        _scores(punching, {}),
        *_restraint(),
        "### Flexure",
        f"On {flexure.scored.sum()} beams compiled by the BMCS group "
        "(github.com/bmcs-group/bmcs_cross_section), with two layers of bars taken as one, "
        f"`aci-440.1r-06` has a mean of {beams.mean:.2f}, a COV of {beams.cov:.2f} and a 5% "
        f"fractile of {beams.fractile_5:.2f}.",
        f"`{_command('flexure')}`",
    ]
    return "\n\n".join(parts)
