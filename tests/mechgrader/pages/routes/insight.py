from tests.mechgrader.pages.routes import STAFF

ROUTES = {"set-insight": ("get", ["set"], STAFF)}
