"""Physical constants, at the values that the sources use."""

from xlcalc.calc.traced import Constant

GRAVITY = Constant(32.2, "g", "ft/s²", "Acceleration of gravity")
WATER = Constant(62.4, "γw", "pcf", "Unit weight of water")
CONCRETE = Constant(150.0, "γc", "pcf", "Unit weight of reinforced concrete")
BUOYANT = Constant(CONCRETE - WATER, "γb", "pcf", "Buoyant unit weight of reinforced concrete")
