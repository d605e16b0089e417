"""An exercise's plots as files, the same from the page, the API and the command line."""

from dataclasses import dataclass

from exercises.definition.curves import variant_plots
from exercises.definition.errors import RequestError, quoted
from exercises.definition.graph import Values
from exercises.definition.model import Exercise, PlotDefinition
from exercises.figures.export import csv_file, dxf_file, svg_file
from exercises.figures.plot import Plot
from exercises.language import Language, Text
from exercises.quantities.units import parse_unit

MEDIA_TYPES = {"csv": "text/csv; charset=utf-8", "svg": "image/svg+xml", "dxf": "image/vnd.dxf"}

_UNKNOWN_CURVE = Text(
    "{slug} has no curve {name}. Its curves: {names}.",
    "{slug} non ha la curva {name}. Le sue curve: {names}.",
)
_NONE = Text("none", "nessuna")
_UNKNOWN_FORMAT = Text(
    "format: {name} comes as {formats}, not as {given}.",
    "format: la curva {name} è disponibile come {formats}, non come {given}.",
)


@dataclass(frozen=True)
class Download:
    file_name: str
    media_type: str
    content: bytes

    @property
    def headers(self) -> dict[str, str]:
        """For an HTTP reply. The name needs no escaping: the format allows only plain ASCII in its parts."""
        disposition = f'attachment; filename="{self.file_name}"'
        return {"Content-Type": self.media_type, "Content-Disposition": disposition}


def formats_of(plot: PlotDefinition) -> tuple[str, ...]:
    """Only a shape, with lengths to one scale on both axes, makes sense in CAD."""
    is_shape = plot.equal_scales and plot.x_unit.dimension == parse_unit("mm").dimension
    return ("csv", "svg", "dxf") if is_shape else ("csv", "svg")


def check_download(exercise: Exercise, name: str, file_format: str) -> None:
    """Raises RequestError `unknown_curve` or `unknown_format`, before anything is solved."""
    if name not in exercise.plots:
        names = ", ".join(exercise.plots) or _NONE
        raise RequestError(
            "unknown_curve", _UNKNOWN_CURVE.fill(slug=exercise.slug, name=quoted(name), names=names)
        )
    formats = formats_of(exercise.plots[name])
    if file_format not in formats:
        message = _UNKNOWN_FORMAT.fill(name=name, formats=", ".join(formats), given=quoted(file_format))
        raise RequestError("unknown_format", message)


def download(exercise: Exercise, values: Values, name: str, file_format: str, language: Language) -> Download:
    """The plot `name` for a variant's values. It runs the solver, and raises RequestError."""
    check_download(exercise, name, file_format)
    plot = variant_plots(exercise, values, language, [name])[name]
    return download_plot(exercise, plot, name, file_format, language)


def download_plot(
    exercise: Exercise, plot: Plot, name: str, file_format: str, language: Language
) -> Download:
    """A ready-made plot in the units of the exercise's plot `name`, such as a study's overlay."""
    check_download(exercise, name, file_format)
    if file_format == "dxf":
        content = dxf_file(plot, exercise.plots[name].x_unit.factor / parse_unit("mm").factor)
    else:
        content = csv_file(plot, language) if file_format == "csv" else svg_file(plot, language)
    return Download(f"{exercise.slug}-{name}.{file_format}", MEDIA_TYPES[file_format], content)
