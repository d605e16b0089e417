from tests.mechgrader.api.conftest import api
from tests.mechgrader.pages.conftest import solved_at_once, visit
from tests.mechgrader.rosters.conftest import other_course, with_mail

__all__ = ["api", "other_course", "solved_at_once", "visit", "with_mail"]
