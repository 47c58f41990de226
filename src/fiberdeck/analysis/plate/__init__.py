"""A deck as a thin elastic plate on its girders. Only a file that asks for it imports this.

x runs across the girders and y along them. With t the tangent of the skew, v = y - x t runs along
the girders from the deck's end, so that the plate is a rectangle in x and v.

`solver` gives the plate's response on the `splines` of a `mesh`, by way of `blocks`. `moving` finds
the worst vehicles on an influence surface, `survey` does so at every station, `wood_armer` turns
the moments into those of the bars, and `analysis` answers the checks.
"""
