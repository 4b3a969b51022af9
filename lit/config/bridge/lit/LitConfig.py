"""What a config knows as `lit_config`."""

import os
import sys

from lit.util import checkToolsPath, which, whichTools


class Fatal(BaseException):
    """Ends the run. A config's own `except Exception` must not catch it."""


class LitConfig:
    progname = "lit"
    isWindows = False
    debug = quiet = noExecute = per_test_coverage = update_tests = prefers_internal_shell = False
    order = "smart"
    maxIndividualTestTime = 0
    maxIndividualTestTimeIsSupported = (True, "")

    def __init__(self, options):
        vars(self).update(options.get("flags", {}))
        self.params = options["params"]
        self.path = options["extraPath"]
        self.config_prefix = options["prefix"]
        self.maxRetriesPerTest = options.get("retries")
        self.valgrindArgs = options["valgrind"]
        self.useValgrind = bool(self.valgrindArgs)
        self.valgrindLeakCheck = "--leak-check=full" in self.valgrindArgs
        self.parallelism_groups = {}
        self.test_updaters = []
        # The tools that litkit runs in process, which need not be installed.
        self.bundled_tools = options["bundled"]
        self.built_in_tools = options["builtIn"]
        self._messages = []

    def load_config(self, config, path):
        config.load_from_path(os.fspath(path), self)
        return config

    def substitute(self, text):
        try:
            return text % self.params
        except KeyError as missing:
            self.fatal(f"unable to find {missing} parameter, use '--param={missing.args[0]}=VALUE'")

    def getBashPath(self):
        return which("bash", os.pathsep.join([*self.path, os.environ.get("PATH", "")])) or ""

    def getToolsPath(self, dir, paths, tools):
        if dir and os.path.isabs(dir) and os.path.isdir(dir):
            return dir if checkToolsPath(dir, tools) else None
        return whichTools(tools, paths)

    def diagnostic_level_enabled(self, level):
        return self.debug if level == "debug" else not self.quiet or level in ("error", "fatal")

    def dbg(self, message):
        self._say("debug", message)

    def note(self, message):
        self._say("note", message)

    def warning(self, message):
        self._say("warning", message)

    def error(self, message):
        self._say("error", message)

    def fatal(self, message):
        raise Fatal(message)

    def take_messages(self):
        messages, self._messages = self._messages, []
        return messages

    def _say(self, level, message):
        frame = sys._getframe()
        while frame.f_back and "lit_config" not in frame.f_globals:
            frame = frame.f_back
        self._messages.append((level, f"{frame.f_code.co_filename}:{frame.f_lineno}: {message}"))
