"""One module for each paper, or for a topic of one. Its ``tables()`` yields the printed tables."""

from fiberdeck.studies.reproduce.papers import (
    boyd_design,
    boyd_lab,
    boyd_sections,
    canterbury_deflection,
    canterbury_design,
    canterbury_lab,
    canterbury_punching,
    canterbury_strains,
    jacobson,
    liu,
    liu_deflection,
    liu_mcft,
    liu_service,
    thomas,
)

PAPERS = {
    "boyd": [boyd_design, boyd_lab, boyd_sections],
    "canterbury": [
        canterbury_deflection,
        canterbury_design,
        canterbury_lab,
        canterbury_punching,
        canterbury_strains,
    ],
    "jacobson": [jacobson],
    "liu": [liu, liu_deflection, liu_mcft, liu_service],
    "thomas": [thomas],
}
