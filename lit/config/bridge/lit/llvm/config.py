"""What a config knows as `llvm_config`."""

import errno
import os
import re
import sys

from lit.llvm.features import standard_features
from lit.llvm.subst import FindTool, ToolSubst
from lit.util import executeCommand, pythonize_bool, which

ERROR_NAMES = ("ENOENT", "EISDIR", "EINVAL", "EACCES")


def _as_list(value):
    return [value] if isinstance(value, (str, os.PathLike)) else list(value)


class LLVMConfig:
    def __init__(self, lit_config, config):
        self.lit_config = lit_config
        self.config = config
        self.use_lit_shell = pythonize_bool(os.environ.get("LIT_USE_INTERNAL_SHELL") or lit_config.prefers_internal_shell)
        config.available_features.update(standard_features(config, lit_config.params))

    def __getattr__(self, name):
        raise AttributeError(f"litkit does not support 'llvm_config.{name}'")

    def with_environment(self, variable, value, append_path=False):
        """Despite its name, `append_path` puts the new folders first."""
        if append_path:
            current = self.config.environment.get(variable)
            folders = _as_list(value) + (current.split(os.pathsep) if current else [])
            value = os.pathsep.join(dict.fromkeys(map(os.path.normpath, folders)))
        self.config.environment[variable] = value

    def with_system_environment(self, variables, append_path=False):
        for name in filter(os.environ.get, _as_list(variables)):
            self.with_environment(name, os.environ[name], append_path)

    def clear_environment(self, variables):
        for name in variables:
            self.config.environment.pop(name, None)

    def _run(self, command):
        try:
            return executeCommand(command, env=self.config.environment)
        except OSError as error:
            self.lit_config.fatal(f"Could not run process {command}: {error.strerror}")

    def get_process_output(self, command):
        return self._run(command)[:2]

    def check_process_success(self, command):
        return self._run(command)[2] == 0

    def feature_config(self, features):
        """Asks llvm-config. Each flag comes with a table from regexes to features, or a function that gives them."""
        program = os.path.join(self.config.llvm_tools_dir, "llvm-config")
        answers = self._run([program, *(flag for flag, _ in features)])[0].split("\n")
        for (_, rule), answer in zip(features, answers):
            found = rule(answer) if callable(rule) else [rule[regex] for regex in rule if re.search(regex, answer)]
            self.config.available_features.update(found)

    def add_tool_substitutions(self, tools, search_dirs=None):
        folders = os.pathsep.join(map(os.fspath, _as_list(search_dirs or self.config.llvm_tools_dir)))
        rules = (tool if isinstance(tool, ToolSubst) else ToolSubst(tool) for tool in tools)
        resolved = list(filter(None, (rule.resolve(self, folders) for rule in rules)))
        if not all(command for _, _, command in resolved):
            return False
        self.config.substitutions += [(regex, pipe + command) for regex, pipe, command in resolved]
        return True

    def add_err_msg_substitutions(self):
        given = getattr(self.config, "errc_messages", "")
        messages = given.split(";") if given else [os.strerror(getattr(errno, name)) for name in ERROR_NAMES]
        self.config.substitutions += [(f"%errc_{name}", f"'{text}'") for name, text in zip(ERROR_NAMES, messages)]

    def use_default_substitutions(self):
        self.config.substitutions.append(("%python", f'"{sys.executable}"'))
        piped = [
            ToolSubst(rf"\| \b{name}\b", FindTool(name), verbatim=True, unresolved="fatal") for name in ("count", "not")
        ]
        self.add_tool_substitutions([ToolSubst("FileCheck", unresolved="fatal"), *piped])
        self.add_err_msg_substitutions()

    def use_llvm_tool(self, name, search_env=None, required=False, quiet=False, search_paths=None, use_installed=False):
        environment = self.config.environment
        folders = [self.config.llvm_tools_dir] if search_paths is None else list(search_paths)
        if use_installed:
            folders.append(environment["PATH"])
        path = environment.get(search_env) or which(name, os.pathsep.join(folders))
        if not path and required:
            hint = f", try setting {search_env} in your environment" if search_env else ""
            self.lit_config.fatal(f"couldn't find '{name}' program{hint}")
        if path and not quiet:
            self.lit_config.note(f"using {name}: {path}")
        return path and os.path.normpath(path)

    def make_itanium_abi_triple(self, triple):
        parts = triple.split("-")[:3]
        return "-".join([*parts, "gnu"]) if parts[-1].lower() == "windows" else triple
