"""Only custom test formats use this module. It can be imported, so that the format is then refused by its name."""


def __getattr__(name):
    raise AttributeError(f"'{__name__}.{name}' serves custom Python test formats, which litkit does not run")
