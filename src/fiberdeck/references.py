"""The papers and standards that the equations cite."""

from fiberdeck.formula import Mark, Reference

LIU = Reference(
    "Liu (2011)",
    "R. Liu, Precast concrete bridge deck panels reinforced with glass fiber reinforced polymer "
    "bars, PhD dissertation, University of Utah, 2011",
    "liu-2011",
)
THOMAS_RAMADASS = Reference(
    "Thomas and Ramadass (2015)",
    "J. Thomas and S. Ramadass, Structural Engineering and Mechanics 53(1), 41-55, 2015",
)
BOYD = Reference(
    "Boyd (1997)",
    "C. B. Boyd, A load-deflection study of fiber reinforced plastics as reinforcement in "
    "concrete bridge decks, MS thesis, Virginia Tech, 1997",
    "boyd-1997",
)
CANTERBURY = Reference(
    "Canterbury thesis",
    "University of Canterbury thesis on GFRP bars in New Zealand bridge decks (author and date "
    "not given in the copy used)",
    "canterbury",
)
JACOBSON = Reference(
    "Jacobson et al. (2005)",
    "D. A. Jacobson, L. C. Bank, M. G. Oliva and J. S. Russell, Punching shear capacity of double "
    "layer FRP grid reinforced slabs, about 2005",
    "jacobson-2005",
)
AASHTO_GFRP = Reference(
    "AASHTO GFRP 2018",
    "AASHTO LRFD Bridge Design Guide Specifications for GFRP-Reinforced Concrete, 2nd ed., 2018",
    "aashto-gfrp-2018",
)
AASHTO_LRFD = Reference("AASHTO LRFD", "AASHTO LRFD Bridge Design Specifications", "aashto-lrfd")
CSA_S6 = Reference("CSA S6", "CSA S6, Canadian Highway Bridge Design Code", "csa-s6")
EN_1991_2 = Reference("EN 1991-2", "EN 1991-2, Traffic loads on bridges", "en-1991-2")
ACI_440_06 = Reference(
    "ACI 440.1R-06", "ACI Committee 440, guide ACI 440.1R-06, 2006", "aci-440.1r-06"
)
ACI_440_15 = Reference(
    "ACI 440.1R-15", "ACI Committee 440, guide ACI 440.1R-15, 2015", "aci-440.1r-15"
)
ACI_440 = Reference(
    "ACI 440.1R", "ACI Committee 440, guide ACI 440.1R, 2006 and 2015 editions", "aci-440.1r"
)
ACI_440_22 = Reference(
    "ACI 440.11-22", "ACI Committee 440, ACI CODE-440.11-22, 2022", "aci-440.11-22"
)
CSA_S806_12 = Reference("CSA S806-12", "Canadian Standards Association, CSA S806-12, 2012")
NZTA = Reference(
    "NZTA Bridge Manual 2013", "NZ Transport Agency, Bridge Manual, 2013 edition", "nzta-2013"
)
NCHRP_326 = Reference("NCHRP Web Document 326", id="nchrp-326")
WOOD_ARMER = Reference("Wood and Armer", id="wood-armer")
OURS = Reference("fiberdeck", id="fiberdeck")

MECHANICS = Reference("Mechanics").at("", Mark.DERIVED)
GEOMETRY = Reference("Geometry").at("", Mark.DERIVED)
ASSUMED = OURS.at("", Mark.ASSUMED)
GIVEN = Reference("Design file").at("", Mark.GIVEN)
