"""Open a page in headless Chromium at a given width, and list what is wrong with it."""

import html
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PHONE, DESKTOP = 360, 1280

_FLAGS = [
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
    "--host-resolver-rules=MAP * ~NOTFOUND",  # the pages must work with no network
    "--allow-file-access-from-files",  # so that the frame's page can be read
    "--virtual-time-budget=60000",
]
# A headless window cannot be as narrow as a phone, but a frame can.
_FRAME = """<!DOCTYPE html><pre id="report"></pre>
<iframe src="%s" style="width: %dpx; height: 800px; border: 0"></iframe>
<script>
const frame = document.querySelector("iframe");
frame.onload = async () => {
  const page = frame.contentDocument;
  await frame.contentWindow.MathJax?.startup?.promise;
  await page.fonts.ready;
  const all = selector => [...page.querySelectorAll(selector)];
  const start = each => each.textContent.trim().slice(0, 60);
  const edge = page.documentElement.clientWidth;
  const isTooWide = each => each.getBoundingClientRect().right > edge + 1;
  // A box shows a scrollbar if its content overflows on a side that is allowed to scroll.
  const hasAScrollbar = each => {
    const style = frame.contentWindow.getComputedStyle(each);
    const shows = (way, excess) => way == "scroll" || (way == "auto" && excess > 0);
    return shows(style.overflowX, each.scrollWidth - each.clientWidth)
      || shows(style.overflowY, each.scrollHeight - each.clientHeight);
  };
  report.textContent = JSON.stringify({
    formulas: all("mjx-container").length,
    faults: [
      ...all("[data-mjx-error]").map(each => each.dataset.mjxError),
      // By default MathJax shows an unknown command in red, and reports nothing.
      ...all("mtext[mathcolor=red]").map(each => "unknown command " + start(each)),
      ...all("article :is(mjx-math, table, img, svg, p, dt, .pre)").filter(isTooWide)
        .map(each => "off the edge: " + start(each.closest("mjx-container") ?? each)),
      ...all("article *:not(mjx-container *)").filter(hasAScrollbar)
        .map(each => "a scrollbar: " + start(each)),
    ],
  });
};
</script>"""


def faults(page: Path, formulas: int, width: int) -> list[str]:
    """List the errors in a page that has so many formulas, its overhangs and its scrollbars."""
    browser = shutil.which("chromium") or sys.exit("chromium is not on PATH")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium's sandbox refuses root
    with tempfile.TemporaryDirectory() as folder:
        frame = Path(folder, "frame.html")
        frame.write_text(_FRAME % (page.as_uri(), width), encoding="utf-8")
        options = [
            *_FLAGS,
            *(["--no-sandbox"] if is_root else []),
            f"--user-data-dir={folder}",
            "--dump-dom",
        ]
        done = subprocess.run([browser, *options, frame.as_uri()], capture_output=True, timeout=600)
    written = re.search(r'<pre id="report">(.+?)</pre>', done.stdout.decode())
    if not written:
        return ["the page did not finish loading"]
    report = json.loads(html.unescape(written[1]))
    missing = f"{report['formulas']} of {formulas} formulas were typeset"
    return [
        *dict.fromkeys(report["faults"]),
        *([missing] if report["formulas"] != formulas else []),
    ]
