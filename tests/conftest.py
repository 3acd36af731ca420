from hypothesis import HealthCheck, settings

from xlcalc.calc import compiling

compiling.STRICT = True
settings.register_profile(
    "xlcalc",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("xlcalc")
