"""An invented library, for the example."""

from typing import TypeVar, final

T = TypeVar("T")


def internal(function: T) -> T:
    return function


def protected(function: T) -> T:
    return function


class Timer:
    @internal
    def __init__(self, minutes: int) -> None:
        self.minutes = minutes


class Oven:
    @final
    def heat(self, celsius: int) -> None:
        self.on_heated()

    @protected
    def on_heated(self) -> None:
        """A hook for subclasses."""

    def bake(self, dough: str, minutes: int, steam: bool = False) -> Timer:
        return Timer(minutes)
