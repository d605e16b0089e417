from dataclasses import dataclass, field


@dataclass(frozen=True)
class Use:
    """One method of one route: who may use it, and a request that works for them."""

    allowed: set[str]
    arguments: list = field(default_factory=list)  # As in `tests.mechgrader.pages.routes`.
    body: object = None  # Or a function of `known`. For a page, what is typed over its form.
    query: str = ""
    logs: str = ""  # The action that the staff log must get.
    refused_as: str = ""  # The code of a 400 that is a refusal too.
    changes_nothing: bool = False  # Of a course's or a student's, although staff may post to it.
