"""Chromium measures where the labels really fall."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from playwright.sync_api import sync_playwright

from exercises.figures.drawing import Drawing
from exercises.figures.plot import Marker, Plot, Series, plot_svg
from exercises.figures.schematics import find_schematic, schematic_names
from exercises.language import LANGUAGES, Text
from tests.exercises.figures.samples import givens, longest_givens
from tests.support.chromium import launch_options

FIND_FAULTS = """() => [...document.querySelectorAll("svg")].map(svg => {
  const faults = [], view = svg.viewBox.baseVal;
  const labels = [...svg.querySelectorAll("text")].map(text => {
    const box = text.getBBox(), baseline = text.y.baseVal[0].value;
    const size = parseFloat(getComputedStyle(text).fontSize);
    return {words: text.textContent, left: box.x, right: box.x + box.width,
            top: baseline - 0.72 * size, bottom: baseline + 0.25 * size};
  });
  const ink = [...svg.querySelectorAll("[stroke=currentColor]:not(.grid, .zero)")].flatMap(line =>
    Array.from({length: line.getTotalLength() / 4}, (_, step) => line.getPointAtLength(4 * step)));
  labels.forEach((a, index) => {
    if (a.left < 0 || a.top < 0 || a.right > view.width || a.bottom > view.height)
      faults.push(`${a.words} is cut off`);
    if (ink.some(p => p.x > a.left && p.x < a.right && p.y > a.top && p.y < a.bottom))
      faults.push(`${a.words} is crossed by a line`);
    for (const b of labels.slice(0, index))
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        faults.push(`${a.words} overlaps ${b.words}`);
  });
  return faults;
})"""


def schematics():
    figures = {}
    for slug, language in itertools.product(schematic_names(), LANGUAGES):
        draw = find_schematic(slug).draw
        figures[f"{slug}-{language}-longest"] = draw(longest_givens(slug, language), language)
        figures[f"{slug}-{language}-drawn"] = draw(givens(slug, seed=1, language=language), language)
    return figures


def crowded_plot():
    x = np.linspace(1000, 1000.01, 50)
    series = tuple(Series(f"Coppia di sollevamento {k}", x, k * 4e5 * (x - 1000)) for k in (-1, 1, 2))
    corners = [Marker(at, y, "−1234,5 N·m") for at in (1000, 1000.01) for y in (-4000, 8000)]
    markers = (*corners, Marker(1000.005, 2000, "first"), Marker(1000.005, 2100, "second"))
    return plot_svg(Plot("Title", "Angolo d’elica (°)", "Coppia (N·m)", series, markers), "it")


def careless_drawing():
    sheet = Drawing(Text("Careless", "Trascurato"), 50, "en")
    sheet.note((10, 5), Text("one", "uno"))
    sheet.note((12, 8), Text("two", "due"))
    sheet.line((0, 9), (90, 9))
    return sheet.svg()


FIGURES = schematics() | {"plot": crowded_plot()}


def measure(figures):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_options())
        page = browser.new_page()
        page.set_content("".join(figures.values()))
        return dict(zip(figures, page.evaluate(FIND_FAULTS), strict=True))


@pytest.fixture(scope="module")
def faults():
    # A thread runs one Playwright at most, and the main thread's may belong to the page tests.
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(measure, FIGURES | {"careless": careless_drawing()}).result()


@pytest.mark.parametrize("name", FIGURES)
def test_no_label_is_cut_off_crossed_or_overlapped(faults, name):
    assert faults[name] == []


def test_the_measurement_sees_each_kind_of_fault(faults):
    assert {"one is cut off", "two is crossed by a line", "two overlaps one"} <= set(faults["careless"])
