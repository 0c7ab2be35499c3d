from .ware import Glaze, Oven, Pot, fire, light, smoke, throw

__version__ = "1.0"
VERSION = (1, 0)
