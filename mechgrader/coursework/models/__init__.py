from mechgrader.coursework.models.sets import (
    MOST_ATTEMPTS,
    Extension,
    FeedbackRelease,
    Item,
    ItemPool,
    ProblemSet,
    Scoring,
    SolutionRelease,
)
from mechgrader.coursework.models.work import Draft, Grade, Override, Practice, Problem, Source, Submission

__all__ = [
    "MOST_ATTEMPTS",
    "Draft",
    "Extension",
    "FeedbackRelease",
    "Grade",
    "Item",
    "ItemPool",
    "Override",
    "Practice",
    "Problem",
    "ProblemSet",
    "Scoring",
    "SolutionRelease",
    "Source",
    "Submission",
]
