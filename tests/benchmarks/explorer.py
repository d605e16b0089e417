"""From moving a slider until Chromium has painted the new curves, with the animation playing."""

import statistics
import tempfile

from playwright.sync_api import sync_playwright

from exercises.catalog import builtin_exercise, builtin_slugs
from tests.benchmarks.result import Result
from tests.support.chromium import launch_options
from tests.support.processes import Installation

MOVES = 15

# Each slider in turn leaves the worked value. A move that is refused draws nothing, and is not timed.
TIME_MOVES = """async (moves) => {
  const explorer = document.getElementById("explorer");
  const sliders = [...document.querySelectorAll("[data-stops]")];
  const settled = () => new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (explorer.hasAttribute("aria-busy")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(resolve));
    });
    observer.observe(explorer, { attributes: true });
  });
  const move = async (slider, stop) => {
    const done = settled(), started = performance.now();
    slider.value = stop;
    slider.dispatchEvent(new Event("input"));
    await done;
    return document.getElementById("problem").textContent.trim() ? null : performance.now() - started;
  };
  const times = [];
  for (let index = 0; index < moves; index++) {
    const slider = sliders[index % sliders.length], from = slider.valueAsNumber;
    const away = 1 + Math.floor(index / sliders.length);
    times.push(await move(slider, from + away <= slider.max ? from + away : from - away));
    await move(slider, from);
  }
  return times.filter((time) => time !== null);
}"""


def measure() -> list[Result]:
    with (
        tempfile.TemporaryDirectory() as folder,
        Installation(folder) as installation,
        sync_playwright() as playwright,
    ):
        server = installation.serve("--demo")
        browser = playwright.chromium.launch(**launch_options())
        page = browser.new_page(base_url=server.url, viewport={"width": 1440, "height": 900})
        page.set_default_timeout(120_000)
        page.goto("/explorer/")
        page.fill("[name=username]", "teacher")
        page.fill("[name=password]", server.passwords["teacher"])
        page.press("[name=password]", "Enter")
        page.wait_for_url("/explorer/")
        return [_measure_exercise(page, slug) for slug in builtin_slugs()]


def _measure_exercise(page, slug):
    times = _time_moves(page, f"/explorer/{slug}/", MOVES)
    detail = f"slowest of {len(times)} moves {max(times):.0f} ms"
    if study := next(iter(builtin_exercise(slug).studies), None):
        studied = _time_moves(page, f"/explorer/{slug}/?study-of={study}", 5)
        detail += f"; during the study of {study}, {statistics.median(studied):.0f} ms"
    return Result(
        f"explorer slider, {slug}, median", statistics.median(times), "ms", at_most=100, detail=detail
    )


def _time_moves(page, path, moves):
    page.goto(path)
    page.evaluate(TIME_MOVES, 1)
    return page.evaluate(TIME_MOVES, moves)
