from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    work: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    detail: str = ""

    @property
    def met(self):
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )

    def __str__(self):
        limits = (("at most", self.at_most), ("at least", self.at_least))
        target = ", ".join(f"{words} {limit:g}" for words, limit in limits if limit is not None)
        line = f"{'ok  ' if self.met else 'MISS'} {self.work}: {self.value:.4g} {self.unit}"
        return line + (f" ({target})" if target else "") + (f"\n       {self.detail}" if self.detail else "")
