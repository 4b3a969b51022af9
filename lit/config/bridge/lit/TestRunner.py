"""Like `lit.Test`, this can be imported and no more."""


def __getattr__(name):
    raise AttributeError(f"'{__name__}.{name}' is part of lit's own runner, which litkit replaces")
