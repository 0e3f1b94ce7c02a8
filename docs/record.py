"""Records the README's pictures from the running app: python -m docs.record."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.ui.harness import Server, Visitor, launch_chromium

IMAGES = Path(__file__).parent / "images"
WIDTH = 1024


def picture(user: Visitor) -> Image.Image:
    image = Image.open(io.BytesIO(user.page.screenshot())).convert("RGB")
    return image.resize((WIDTH, WIDTH * image.height // image.width), Image.Resampling.LANCZOS)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as pw:
        user = Visitor(launch_chromium(pw), server.url, height=700).visit()
        frames = [picture(user)]
        while user.root("watch").locator(".ce-kicker").inner_text() != "The end":
            user.page.keyboard.press("ArrowRight")
            frames.append(picture(user))
        # A viewer that does not animate shows the first frame, so that one has a neighbourhood.
        frames.insert(0, frames[-2])
        # One palette for all frames lets the GIF store only what changes.
        strip = Image.new("RGB", (WIDTH, frames[0].height * len(frames)))
        for place, frame in enumerate(frames):
            strip.paste(frame, (0, place * frame.height))
        palette = strip.quantize(255, Image.Quantize.FASTOCTREE)
        first, *rest = (
            frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames
        )
        first.save(IMAGES / "search.gif", save_all=True, append_images=rest, duration=1500, loop=0)
        user.press("Show how ψ is counted").press("To the end").press("Back one step")
        picture(user).save(IMAGES / "psi.png", optimize=True)
        picture(user.go("Advice")).save(IMAGES / "advice.png", optimize=True)


if __name__ == "__main__":
    main()
