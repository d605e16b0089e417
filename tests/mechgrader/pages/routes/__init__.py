"""Every page's route, in a module for each app.

`ROUTES` gives each route's method, its arguments, and who may use it. An argument is a name in the `known`
fixture, or a function that takes that mapping and makes what the route needs.
A route that takes a POST is also in `tests.mechgrader.security.page_rules`.
"""

SIGNED_IN = {"instructor", "other_instructor", "assistant", "student", "classmate", "outsider"}
ANYONE = SIGNED_IN | {"visitor"}
STAFF = {"instructor", "assistant"}
INSTRUCTORS = {"instructor", "other_instructor"}
