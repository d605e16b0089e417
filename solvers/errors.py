"""What a solver raises when the numbers describe no working mechanism."""


class MechanismError(ValueError):
    """The message says what is wrong; `parameters` names the arguments to change."""

    def __init__(self, message: str, *parameters: str) -> None:
        super().__init__(message)
        self.parameters = parameters


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < float("inf"):
            raise MechanismError(f"{name} must be greater than zero", name)


def require_not_negative(**values: float) -> None:
    for name, value in values.items():
        if not 0 <= value < float("inf"):
            raise MechanismError(f"{name} must not be negative", name)
