"""Runs on ovenkit 2.0, and breaks four promises."""

import ovenkit


class SourdoughOven(ovenkit.Oven):
    def on_heated(self) -> None:
        print("Ready for the loaf")

    def heat(self, celsius: int) -> None:
        super().heat(celsius + 10)


oven = SourdoughOven()
oven.bake("rye", minutes=45, steam=True)
oven.on_heated()
timer = ovenkit.Timer(minutes=45)
