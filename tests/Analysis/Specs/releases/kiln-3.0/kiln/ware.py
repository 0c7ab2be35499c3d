import enum


class Glaze(enum.Enum):
    ASH = 1
    SALT = 2


class Pot:
    def __init__(self, size, lid=None):
        self.size = size
        self.lid = lid

    def trim(self) -> "Pot":
        return self

    def polish(self):
        pass

    def count(self):
        pass


class Vase:
    def fill(self):
        pass


class Oven:
    def __enter__(self):
        return self

    def __exit__(self, *error):
        pass

    def pots(self) -> list[Pot]:
        return []

    async def unload(self) -> Pot:
        return Pot(1)

    def vent(self):
        pass


def fire(pot, *, cone=6):
    pass


def light() -> Oven:
    return Oven()


def throw(size, **options):
    return Pot(size, **options)
