"""How a service function says no."""


class RefusedError(Exception):
    """A well-formed request that the rules do not allow now.

    `code` is stable, for programs. `message` is for the person, in the active language.
    A bad field value is Django's ValidationError instead, keyed by the field.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
