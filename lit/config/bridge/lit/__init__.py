"""The part of lit's Python interface that configs use. It describes suites; litkit runs them."""

__versioninfo__ = (22, 1, 8)
__version__ = "22.1.8"


def __getattr__(name):
    # Under lit these are loaded already, so configs use them without an import.
    if name in ("formats", "llvm", "util", "Test", "TestRunner", "TestingConfig", "LitConfig"):
        return __import__(f"lit.{name}", fromlist=[name])
    raise AttributeError(f"litkit's 'lit' module has no '{name}'")
