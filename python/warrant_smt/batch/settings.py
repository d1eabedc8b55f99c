"""The part of the command line that travels with each task."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    #: Seconds for each run of a checker on one certificate.
    check_timeout: float | None = None
    #: Megabytes for each `solve` and `check`.
    memory: int | None = None
    #: The folder of the programs, in place of the usual search.
    programs: str | None = None
    #: The second checker: a name, or an absolute path.
    vcheck: str | None = None

    @property
    def memory_arguments(self) -> list[str]:
        return [f"--memory={self.memory}"] if self.memory else []
