from tests.mechgrader.pages.routes import SIGNED_IN

ROUTES = {"own-data": ("get", [], SIGNED_IN)}
