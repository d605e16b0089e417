import csv
import io

import ezdxf
import numpy as np
import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.curves import variant_plots
from exercises.definition.downloads import download, download_plot, formats_of
from exercises.definition.drawing import make_variant
from exercises.definition.loading import load_exercise
from tests.exercises.figures.markup import parse


def outlines(file):
    drawing = ezdxf.read(io.StringIO(file.content.decode()))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return list(drawing.modelspace())


@pytest.mark.parametrize("slug", builtin_slugs())
def test_every_curve_comes_in_each_of_its_formats(slug):
    exercise = builtin_exercise(slug)
    for name, plot in variant_plots(exercise, make_variant(exercise).values, "it").items():
        files = {
            kind: download_plot(exercise, plot, name, kind, "it") for kind in formats_of(exercise.plots[name])
        }
        headers, *rows = csv.reader(io.StringIO(files["csv"].content.decode("utf-8-sig")), delimiter=";")
        assert len(set(headers)) == len(headers) > len(plot.series)
        assert len(rows) == max(len(series.x) for series in plot.series)
        assert parse(files["svg"].content).find("{*}title").text == plot.title
        if "dxf" in files:
            assert len({line.dxf.layer for line in outlines(files["dxf"])}) == len(plot.series)


@pytest.mark.parametrize("unit", ["mm", "m", "in"])
def test_the_cam_is_closed_and_true_to_size_whatever_the_unit_of_its_plot(unit):
    source = builtin_exercise("cam-synthesis").source.replace('_unit = "mm"', f'_unit = "{unit}"')
    exercise = load_exercise(source, origin="cam.toml")
    given = {"prime_radius": "80 mm", "roller_radius": "12 mm", "lift": "20 mm"}
    file = download(exercise, make_variant(exercise, parameters=given).values, "profile", "dxf", "en")
    assert (file.file_name, file.media_type) == ("cam-synthesis-profile.dxf", "image/vnd.dxf")
    for line, base in zip(outlines(file), (80 - 12, 80), strict=True):
        radii = np.linalg.norm(line.get_points("xy"), axis=1)
        assert line.closed
        assert (radii.min(), radii.max()) == pytest.approx((base, base + 20))
