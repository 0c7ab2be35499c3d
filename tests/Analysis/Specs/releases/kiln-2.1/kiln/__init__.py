from .ware import Glaze, Oven, Pot, Vase, fire, light, smoke, throw

__version__ = "2.1"
VERSION = (2, 1)
