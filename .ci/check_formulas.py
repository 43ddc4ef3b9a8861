"""Open each built page narrow and wide, and fail on a bad formula, an overhang or a scrollbar."""

import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import browser

_FORMULA = re.compile(r'<(?:span|div) class="math[ "]')


def count_formulas(page: Path) -> int:
    """Count the formulas in a page's source."""
    return len(_FORMULA.findall(page.read_text(encoding="utf-8")))


def faults(page: Path) -> list[str]:
    """List what is wrong with a page."""
    source = page.read_text(encoding="utf-8")
    remote = re.findall(r'<(?:script|link|img)[^>]*(?:src|href)="(https?:[^"]*)"', source)
    return remote + [
        f"at {width} pixels, {fault}"
        for width in (browser.PHONE, browser.DESKTOP)
        for fault in browser.faults(page, count_formulas(page), width)
    ]


def notices_faults(folder: Path) -> bool:
    """Spoil a copy of one page in three ways, to show that the check can fail."""
    source = (folder / "index.html").read_text(encoding="utf-8")
    source = source.replace(r"\cdot", r"\nosuchcommand", 1)
    copy = folder / "broken.html"
    tall = '<div style="overflow: auto; height: 20px"><div style="height: 22px">tall</div></div>'
    wide = f'<p style="width: 400px">wide</p>{tall}</article>'
    copy.write_text(source.replace("</article>", wide), encoding="utf-8")
    try:
        found = " ".join(faults(copy))
        return all(x in found for x in ("nosuchcommand", "off the edge: wide", "a scrollbar: tall"))
    finally:
        copy.unlink()


if __name__ == "__main__":
    html = Path(sys.argv[1]).resolve()
    if not notices_faults(html):
        sys.exit("the check missed a fault that was made on purpose")
    pages = sorted([*html.glob("*.html"), *html.glob("reference/*.html")])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = zip(pages, pool.map(faults, pages), strict=True)
        problems = [f"{page.name}: {fault}" for page, own in found for fault in own]
    total = sum(map(count_formulas, pages))
    print(*problems, f"{total} formulas on {len(pages)} pages, {len(problems)} faults", sep="\n")
    sys.exit(bool(problems))
