class TextFaultError(ValueError):
    """A fault at one line of a long text, such as a statement or a drawing. `line` counts from 1."""

    def __init__(self, cause: str, text: str, line: int) -> None:
        super().__init__(cause)
        lines = text.split("\n")
        self.line = min(line, len(lines))
        self.excerpt = lines[self.line - 1].strip()
