from .ware import Glaze, Oven, Pot, Vase, fire, light, throw

__version__ = "3.0"
VERSION = (3, 0)
