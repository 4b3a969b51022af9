"""The test formats. Each only describes itself."""

import sys


class TestFormat:
    pass


class FileBasedTest(TestFormat):
    pass


class ExecutableTest(FileBasedTest):
    def describe(self):
        return {"kind": "executable"}


class ShTest(FileBasedTest):
    def __init__(self, execute_external=False, extra_substitutions=(), preamble_commands=()):
        self.execute_external = execute_external
        self.extra_substitutions = list(extra_substitutions)
        self.preamble_commands = list(preamble_commands)

    def describe(self):
        return {"kind": "shell", "external": bool(self.execute_external), "preamble": list(self.preamble_commands)}


class GoogleTest(TestFormat):
    def __init__(self, test_sub_dirs, test_suffix, run_under=(), test_prefix=None):
        import shlex

        self.settings = {
            "kind": "googletest",
            "subfolders": str(test_sub_dirs).split(";"),
            "suffixes": [f"{test_suffix}", f"{test_suffix}.py"],
            "prefix": test_prefix or "",
            "runUnder": shlex.split(run_under) if isinstance(run_under, str) else list(run_under or ()),
        }

    def describe(self):
        return self.settings


# In lit each class also has a module of its own.
base = shtest = googletest = sys.modules[__name__]
__path__ = []
sys.modules.update({f"{__name__}.{name}": base for name in ("base", "shtest", "googletest")})
