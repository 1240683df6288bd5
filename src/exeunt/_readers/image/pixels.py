"""The pixels of a picture, told apart by colour."""

import io
import struct
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor, ImageOps, UnidentifiedImageError

from exeunt._arrays import Flags
from exeunt._errors import ScenarioError, suggest
from exeunt._files.reading import read_bytes
from exeunt._readers import limits
from exeunt._readers.plan import PlanOptions

_USUAL_COLOURS = {"exits": ("green",), "people": ("blue",), "walls": (), "ignore": ()}
_DARK = 170  # of 255; a line that is smeared over two pixels is still darker
_VIVID = 80  # of 255, between the strongest and the weakest channel
_HUE_TOLERANCE = 28  # of 256 round the circle, which is 40°
_TOLERANCE = 24  # of 255 in each channel, for pale colours and greys
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, struct.error)


def open_picture(path: Path) -> Image.Image:
    """Upright, in RGB and on white paper."""
    too_large = ScenarioError(
        f"{path} has more than the limit of {limits.IMAGE_PIXELS:,} pixels. Scale it down."
    )
    try:
        with warnings.catch_warnings(action="ignore"):  # about size, which is checked here
            picture: Image.Image = Image.open(io.BytesIO(read_bytes(path)), formats=("PNG", "JPEG"))
            if picture.width * picture.height > limits.IMAGE_PIXELS:
                raise too_large
            picture = ImageOps.exif_transpose(picture)
            if picture.mode.startswith("I"):  # 16-bit grey, which Pillow would clip
                picture = Image.fromarray((np.asarray(picture) >> 8).astype(np.uint8))
            paper = Image.new("RGBA", picture.size, "white")
            return Image.alpha_composite(paper, picture.convert("RGBA")).convert("RGB")
    except Image.DecompressionBombError:
        raise too_large from None
    except _DAMAGE as error:
        cause = "it is neither" if isinstance(error, UnidentifiedImageError) else error
        raise ScenarioError(
            f"{path} cannot be read as PNG or JPEG ({cause}). Check that it is whole, or save "
            "it again."
        ) from None


def pixels_by_role(picture: Image.Image, options: PlanOptions) -> dict[str, Flags]:
    """Which pixels are `dark`, which `vivid` in a colour with no role, and which have each role."""
    for role, _ in options.layers:
        if role not in _USUAL_COLOURS:
            raise ScenarioError(f"layers.{role}: unknown role. {suggest(role, _USUAL_COLOURS)}")
    rgb, hue = np.asarray(picture), np.asarray(picture.convert("HSV").getchannel("H"))
    red, green, blue = rgb.transpose(2, 0, 1)
    is_vivid = (
        np.maximum(np.maximum(red, green), blue) - np.minimum(np.minimum(red, green), blue)
        >= _VIVID
    )

    def like(colour: Image.Image) -> Flags:
        wanted = np.asarray(colour)[0, 0]
        if np.ptp(wanted) < _VIVID:
            return np.asarray((np.abs(rgb - wanted.astype(np.int16)) <= _TOLERANCE).all(axis=2))
        turn = hue - np.asarray(colour.convert("HSV"))[0, 0, 0]  # wraps round, as hue does
        return np.asarray(is_vivid & (np.minimum(turn, -turn) <= _HUE_TOLERANCE))

    given, taken = dict(options.layers), np.zeros(hue.shape, bool)
    found = {}
    # A colour that the scenario names no longer has its usual role.
    for role, names in (
        given | {r: c for r, c in _USUAL_COLOURS.items() if r not in given}
    ).items():
        found[role] = np.zeros_like(taken)
        for name in names:
            found[role] |= like(_swatch(name, role)) & ~taken
        if role in given and names and not found[role].any():
            raise ScenarioError(f"layers.{role}: no pixel has that colour. Correct or remove it.")
        taken |= found[role]
    is_dark = np.asarray(picture.convert("L")) < _DARK
    return found | {"dark": is_dark & ~found["ignore"], "vivid": is_vivid & ~taken}


def _swatch(name: str, role: str) -> Image.Image:
    try:
        return Image.new("RGB", (1, 1), ImageColor.getrgb(name)[:3])
    except ValueError:
        raise ScenarioError(
            f"layers.{role}: '{name}' is not a colour. Write a name such as red, or #ff0000."
        ) from None
