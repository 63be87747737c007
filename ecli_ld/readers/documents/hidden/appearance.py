"""Whether text of a given colour and size can be read. The rule is the same in every format."""

from ecli_ld.readers.documents.hidden.findings import BLENDED, TINY

Colour = tuple[int, int, int]

BLACK: Colour = (0, 0, 0)
WHITE: Colour = (255, 255, 255)
SMALLEST = 2.5  # points; the small print of a signature stamp has 4 or more

_DARK = 80
# The eye tells a pale watermark from white far better than a dark grey from black.
_LEAST_ON_LIGHT = 16
_LEAST_ON_DARK = 52
_BOX_HEIGHTS = (5, 200)  # points: more than a rule, and less than a page's background


def differ(one: int, other: int) -> bool:
    """Whether two levels of red, green or blue can be told apart."""
    return abs(one - other) >= (_LEAST_ON_DARK if max(one, other) < _DARK else _LEAST_ON_LIGHT)


def alike(one: Colour, other: Colour) -> bool:
    return not any(map(differ, one, other))


def is_dark(colour: Colour) -> bool:
    return max(colour) < _DARK


def mixed(colour: Colour, under: Colour, share: float) -> Colour:
    red, green, blue = (
        round(a * share + b * (1 - share)) for a, b in zip(colour, under, strict=True)
    )
    return red, green, blue


def illegible(colour: Colour, background: Colour | None, size: float) -> str | None:
    """Why text cannot be read. The background is None where it is unknown, as on a picture."""
    if size < SMALLEST:
        return TINY
    return BLENDED if background and alike(colour, background) else None


def illegible_in_word(
    colour: Colour | None, marker: Colour | None, paper: Colour | None, size: float
) -> str | None:
    """`marker` is the run's own highlight or shading, and `paper` what lies behind that.

    Word turns the automatic colour, None, to white in a dark paragraph or cell. A dark marker on
    such text is how clerks black a name out.
    """
    if colour is None and marker is None:
        paper = None
    return illegible(colour or BLACK, marker or paper, size)


def is_cover(fill: Colour, outlined: bool, width: float, height: float) -> bool:
    """Whether an empty shape that floats over the text is there to hide some of it."""
    low, high = _BOX_HEIGHTS
    blank = alike(fill, WHITE) and not outlined
    return (is_dark(fill) or blank) and low <= height <= high and width >= 2 * low
