"""What a config knows as `config`."""

import os
import sys


class SubstituteCaptures(str):
    """A replacement in which `\\1` means a group of the pattern."""

    @property
    def substitution(self):
        return str(self)


def _read_source(path):
    with open(path, "rb") as file:
        source = file.read()
    if source[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return source.decode("utf-16")
    try:
        return source.decode("utf-8-sig")
    except UnicodeDecodeError:
        return source.decode("latin-1")


class TestingConfig:
    def __init__(self, environment, features):
        self.name = "<unnamed>"
        self.environment = environment
        self.available_features = set(features)
        self.suffixes, self.excludes, self.limit_to_features = set(), set(), set()
        self.substitutions = []
        self.parent = self.test_format = self.test_source_root = self.test_exec_root = None
        self.parallelism_group = self.recursiveExpansionLimit = None
        self.unsupported = self.standalone_tests = False
        self.pipefail = True

    @property
    def root(self):
        return self

    def copy(self):
        from copy import deepcopy

        return deepcopy(self)

    def load_from_path(self, path, lit_config):
        # lit lets configs use `os` and `sys` without importing them.
        names = {"os": os, "sys": sys, "SubstituteCaptures": SubstituteCaptures, "__name__": __name__}
        try:
            exec(
                compile(_read_source(path), path, "exec"),
                {**names, "config": self, "lit_config": lit_config, "__file__": path},
            )
        except SystemExit as stop:
            if stop.args:
                raise
        # The next config may call a set's methods on what this one gave as a list.
        self.name = str(self.name)
        self.suffixes, self.excludes = set(self.suffixes), set(self.excludes)
        self.environment, self.substitutions = dict(self.environment), list(self.substitutions)
