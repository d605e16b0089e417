STUDENTS = {"student", "classmate"}

ROUTES = {
    "start-set": ("get", ["set"], STUDENTS),
    "set-clock": ("get", ["set"], STUDENTS),
    "set-extensions": ("get", ["set"], {"instructor"}),
    "remove-extension": ("post", ["set", "student"], {"instructor"}),
}
