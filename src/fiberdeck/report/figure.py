"""Our Matplotlib figure. Import this only where one is drawn, as Matplotlib is slow to load."""

import io

from matplotlib import figure


class Figure(figure.Figure):
    """It shows itself in a notebook, which Matplotlib's own does only once pyplot has drawn."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=200)
        return image.getvalue(), {"width": round(100 * self.get_figwidth())}
