"""What a check says of one variant."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    check: str
    variant: str
    holds: bool
    measure: float  # its spread over many buildings shows how near the limit they come
    figures: str

    def __str__(self):
        return f"{self.check} ({self.variant}): {self.figures}"
