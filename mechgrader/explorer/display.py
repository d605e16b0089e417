"""What the explorer shows for one query: the answers, the scene and the plots."""

from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from django.urls import reverse

from exercises.definition.budget import solver_call, time_budget
from exercises.definition.curves import variant_plots
from exercises.definition.downloads import formats_of
from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise
from exercises.definition.solution import show_result
from exercises.definition.statement import Statement, present
from exercises.definition.study import Case, compare, overlays
from exercises.definition.trial import Trial, TrialError, explained, read_settings, try_settings
from exercises.definition.variant import Variant
from exercises.figures.film import Film
from exercises.figures.plot import Plot, plot_film
from exercises.figures.scenes import film_scene
from exercises.language import Language, Text
from exercises.quantities.display import with_unit
from exercises.quantities.mathml import to_mathml
from mechgrader.explorer.query import Query, write_query
from solvers.errors import MechanismError

MOST_SECONDS = 8

_EXPLORING = Text("Showing these numbers", "Mostrare questi dati")
_TOO_EXTREME = "the numbers are too large or too small to draw"


@dataclass(frozen=True)
class Panel:
    """A plot, or why it cannot be drawn."""

    title: str
    film: Film | None = None
    downloads: Mapping[str, str] = field(default_factory=dict)
    error: TrialError | None = None


class Display:
    """Raises TrialError if the query's own numbers are impossible. Anything less only leaves a part out."""

    @time_budget(MOST_SECONDS, _EXPLORING)
    def __init__(self, exercise: Exercise, query: Query, language: Language, key: str = "") -> None:
        self.exercise, self.language, self.key = exercise, language, key or exercise.slug
        settings = read_settings(exercise, query.typed, query.typed_in, language)
        self.trial: Trial = try_settings(exercise, settings, language)
        self.cases: tuple[Case, ...] = ()
        self.left_out: dict[str, TrialError] = {}
        self.query = write_query(exercise, settings)
        if query.study:
            study = compare(exercise, self.trial, query.study, query.study_values, query.typed_in, language)
            self.cases, self.left_out = study.cases, dict(study.left_out)
            if study.settings:
                self.query = write_query(exercise, settings, query.study, study.settings)

    @time_budget(MOST_SECONDS, _EXPLORING)
    def plots(self, name: str) -> list[Plot]:
        """One plot, or in a study one for each curve that varies. Raises TrialError."""
        if self.cases:
            with self.drawing():
                plots, failures = overlays(self.exercise, self.cases, name, self.language)
            if not plots:
                raise next(iter(failures.values()))
            title = self.exercise.plots[name].title[self.language]
            self.left_out |= {f"{label} ({title})": error for label, error in failures.items()}
            return plots
        with self.drawing():
            return [variant_plots(self.exercise, self.trial.values, self.language, [name])[name]]

    def statement(self) -> Statement:
        return present(self.exercise, Variant(None, {}, "", self.trial.values, {}), self.language)

    @time_budget(MOST_SECONDS, _EXPLORING)
    def context(self, skipped: Container[str] = ()) -> dict[str, Any]:
        """The plots named in `skipped` get no panels."""
        scene = self._scene()
        panels = {
            name: [] if name in skipped else self._panels(name, scene.film) for name in self.exercise.plots
        }
        figures = {
            name: [panel.film.to_json()["parts"] for panel in group if panel.film]
            for name, group in {"": [scene], **panels}.items()
            if group
        }
        return {
            "scene": scene,
            "figure": self.statement().figure if self.exercise.drawing else "",
            "panels": list(panels.items()),
            "answers": self._answers(),
            "cases": [(to_mathml(case.symbol) if case.symbol else "", case.text) for case in self.cases],
            "left_out": list(self.left_out.items()),
            "motion": {
                "frames": scene.film.frames if scene.film else 1,
                "seconds": scene.film.seconds if scene.film else 1,
                "readouts": self._readouts(scene.film) if scene.film else [],
                "figures": figures,
                "settings": self.trial.settings,
            },
        }

    def _scene(self) -> Panel:
        parameters = {name: self.trial.values[name] for name in self.exercise.parameters}
        try:
            with self.drawing(), solver_call():
                return Panel("", film_scene(self.exercise.schematic, parameters, self.language))
        except TrialError as error:
            return Panel("", error=error)

    @contextmanager
    def drawing(self) -> Iterator[None]:
        """Numbers that cannot be drawn raise TrialError."""
        try:
            with np.errstate(all="ignore"):
                yield
        except RequestError as error:
            raise explained(self.exercise, error, self.language) from None
        except (ValueError, ArithmeticError) as error:
            cause = f"{error if isinstance(error, MechanismError) else _TOO_EXTREME}."
            refusal = RequestError("bad_parameter", Text(cause, cause))
            raise explained(self.exercise, refusal, self.language) from None

    def _panels(self, name: str, scene: Film | None) -> list[Panel]:
        definition = self.exercise.plots[name]
        track = scene.tracks.get(definition.cursor) if scene else None
        try:
            plots = self.plots(name)
            with self.drawing():
                return [
                    Panel(plot.title, plot_film(plot, self.language, track), self._downloads(name, part))
                    for part, plot in enumerate(plots)
                ]
        except TrialError as error:
            return [Panel(definition.title[self.language], error=error)]

    def _downloads(self, name: str, part: int) -> dict[str, str]:
        query = "&".join(filter(None, (self.query, f"plot-part={part}" if part else "")))
        return {
            file_format: reverse("explorer-download", args=[self.key, name, file_format])
            + (f"?{query}" if query else "")
            for file_format in formats_of(self.exercise.plots[name])
        }

    def _answers(self) -> list[dict[str, Any]]:
        return [
            {
                "name": name,
                "label": step.label[self.language],
                "symbol": to_mathml(step.symbol) if step.symbol else "",
                "text": show_result(step, self.trial.values[name], self.language),
                "by_case": [show_result(step, case.trial.values[name], self.language) for case in self.cases],
            }
            for name, step in self.exercise.questions.items()
        ]

    def _readouts(self, scene: Film) -> list[dict[str, Any]]:
        """Where the animation is, on each track that some plot has as its x axis."""
        readouts: dict[str, dict[str, Any]] = {}
        for plot in self.exercise.plots.values():
            if (
                plot.cursor == plot.curves[0].x
                and plot.cursor in scene.tracks
                and plot.cursor not in readouts
            ):
                values = plot.x_unit.from_si(scene.tracks[plot.cursor])
                readouts[plot.cursor] = {
                    "label": plot.x_label[self.language],
                    "unit": with_unit("", plot.x_unit, self.language),
                    "values": np.where(np.isfinite(values), values, np.array(None)).tolist(),
                }
        return list(readouts.values())
