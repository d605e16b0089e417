"""A study: an exercise's plots for several values of one parameter, laid over each other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from exercises.definition.curves import variant_plots
from exercises.definition.errors import RequestError
from exercises.definition.format.explorer import MOST_STUDY_VALUES
from exercises.definition.graph import evaluate
from exercises.definition.model import Exercise
from exercises.definition.parameters import show_parameter
from exercises.definition.trial import Setting, Trial, TrialError, explained, read_setting, try_settings
from exercises.figures.drawing import symbol_runs
from exercises.figures.lettering import Run
from exercises.figures.plot import Marker, Plot, Series
from exercises.language import Language, Text
from exercises.quantities.display import format_number
from exercises.quantities.tex import symbol_text
from solvers.si import Array

_TOO_MANY = Text("A study compares {most} values at most.", "Uno studio confronta al massimo {most} valori.")


@dataclass(frozen=True)
class Case:
    """One value of the parameter. `symbol` is LaTeX, and is empty for a choice."""

    trial: Trial
    symbol: str
    text: str

    @property
    def label(self) -> str:
        return f"{symbol_text(self.symbol)} = {self.text}" if self.symbol else self.text

    @property
    def lettering(self) -> tuple[Run, ...]:
        return (*symbol_runs(self.symbol), Run(f" = {self.text}")) if self.symbol else (Run(self.text),)


@dataclass(frozen=True)
class Comparison:
    cases: tuple[Case, ...]
    settings: tuple[Setting, ...]  # every value that could be read, possible or not
    left_out: Mapping[str, TrialError]  # by the value as it was typed


def compare(
    exercise: Exercise, trial: Trial, name: str, typed: Iterable[str], typed_in: Language, language: Language
) -> Comparison:
    """The trial with each typed value in the place of the parameter `name`."""
    cases: list[Case] = []
    settings: list[Setting] = []
    left_out: dict[str, TrialError] = {}
    for place, text in enumerate(dict.fromkeys(typed)):
        if place == MOST_STUDY_VALUES:
            left_out[f"{text}…"] = TrialError([], _TOO_MANY.fill(most=MOST_STUDY_VALUES)[language], language)
            break
        try:
            setting = read_setting(exercise, name, text, typed_in, language)
            if setting not in settings:
                settings.append(setting)
                varied = try_settings(exercise, {**trial.settings, name: setting}, language)
                cases.append(_case(exercise, varied, name, language))
        except TrialError as error:
            choice = exercise.parameters[name].choices.get(text)
            left_out[choice.name[language] if choice else text] = error
    return Comparison(tuple(cases), tuple(settings), left_out)


def _case(exercise: Exercise, trial: Trial, name: str, language: Language) -> Case:
    parameter, study = exercise.parameters[name], exercise.studies.get(name)
    if study and study.ratio:
        try:
            ratio = float(evaluate(exercise, name, study.ratio, trial.values))
        except RequestError as error:
            raise explained(exercise, error, language) from None
        return Case(trial, study.symbol, format_number(ratio, language, 3))
    symbol = "" if parameter.choices else parameter.symbol
    return Case(trial, symbol, show_parameter(parameter, trial.values[name], language))


def overlays(
    exercise: Exercise, cases: Sequence[Case], name: str, language: Language
) -> tuple[list[Plot], dict[str, TrialError]]:
    """The plot `name` for all the cases, and by its label each case that has no such curves.

    A plot with several curves that vary becomes a plot for each, so that a line's style always stands for
    a case. Curves that do not vary are drawn once in each.
    """
    plots: list[tuple[Case, Plot]] = []
    failures = {}
    for case in cases:
        try:
            plots.append((case, variant_plots(exercise, case.trial.values, language, [name])[name]))
        except RequestError as error:
            failures[case.label] = explained(exercise, error, language)
    if not plots:
        return [], failures
    first = plots[0][1]
    curves = range(len(first.series))
    varying = [n for n in curves if not all(_same(first.series[n], plot.series[n]) for _, plot in plots)]
    shared = [first.series[n] for n in curves if n not in varying]
    ranges = [end for _, plot in plots for end in plot.y_range or ()]
    merged = replace(
        first,
        limits=tuple(dict.fromkeys(limit for _, plot in plots for limit in plot.limits)),
        y_range=(min(ranges), max(ranges)) if ranges else None,
    )
    if not varying:
        return [replace(merged, markers=_case_markers(plots))], failures
    return [
        replace(
            merged,
            title=f"{first.title}: {first.series[n].label}" if len(curves) > 1 else first.title,
            series=(*(_of_case(plot.series[n], case) for case, plot in plots), *shared),
            markers=tuple(replace(plot.markers[n], label="") for _, plot in plots if plot.markers),
        )
        for n in varying
    ], failures


def _case_markers(plots: Sequence[tuple[Case, Plot]]) -> tuple[Marker, ...]:
    """Where the cases share their curves, they may still differ in the point that is marked."""
    first = plots[0][1].markers
    if all(plot.markers == first for _, plot in plots):
        return first
    return tuple(
        replace(marker, label="" if index else case.text)
        for case, plot in plots
        for index, marker in enumerate(plot.markers)
    )


def _of_case(series: Series, case: Case) -> Series:
    return replace(series, label=case.label, lettering=case.lettering)


def _same(one: Series, other: Series) -> bool:
    """Whether they are one curve, even if a solver sampled it at a few more points for one of them."""

    def close(ours: Array, theirs: Array) -> bool:
        return bool(np.abs(ours - theirs).max() <= 1e-9 * np.abs(ours).max())

    if one.x.shape == other.x.shape and close(one.x, other.x):
        return close(one.y, other.y)
    shared, ours, theirs = np.intersect1d(one.x, other.x, return_indices=True)
    return shared.size > 0.95 * max(one.x.size, other.x.size) and close(one.y[ours], other.y[theirs])
