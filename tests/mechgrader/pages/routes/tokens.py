from mechgrader.accounts.services import find_token, issue_token
from tests.mechgrader.pages.routes import SIGNED_IN


def token(known):
    return find_token(issue_token(user=known["objects"].student)).pk


ROUTES = {"tokens": ("get", [], SIGNED_IN), "revoke-token": ("post", [token], {"student"})}
