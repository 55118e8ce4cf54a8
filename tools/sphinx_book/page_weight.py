"""Keep a page's first load small: a picture loads only when the reader nears it."""

import base64
import hashlib
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

from PIL import Image

_IMAGE = re.compile(r'<img (?![^>]*(?:loading|width|height)=)([^>]*?)src="([^"]+)"')
_INLINE = "data:image/png;base64,"


def defer_images(page: Path) -> None:
    """Move a slider's frames to files, and mark every picture as lazy."""

    def deferred(match: re.Match[str]) -> str:
        before, address = match.groups()
        if address.startswith(_INLINE) and page.parent.name == "lectures":
            png = base64.b64decode(address.removeprefix(_INLINE))
            address = f"../_images/{hashlib.sha256(png).hexdigest()[:20]}.png"
            (page.parent / address).parent.mkdir(exist_ok=True)
            (page.parent / address).write_bytes(png)
        if not address.endswith(".png") or urlsplit(address).scheme:
            return match[0]
        # Its size keeps its place, so that the text does not jump when it arrives.
        try:
            with Image.open(page.parent / unquote(address)) as image:
                size = f'width="{image.width}" height="{image.height}"'
        except OSError:  # Sphinx has said so if it is missing
            return match[0]
        return f'<img loading="lazy" {size} {before}src="{address}"'

    html = page.read_text(encoding="utf-8")
    page.write_text(_IMAGE.sub(deferred, html), encoding="utf-8")
