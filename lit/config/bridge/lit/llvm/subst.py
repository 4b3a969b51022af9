"""Substitutions that turn a tool's name into its path."""

import os
import re

from lit.util import which


def protect(path):
    """Keeps a path one word of a RUN line. `lit/script/protect.ts` reads these private-use characters."""
    return re.sub(r"""[\s"'\\$`&|;<>()*?\[\]{}#!%]""", lambda found: chr(0xF0000 + ord(found[0])), path)


class FindTool:
    def __init__(self, name):
        self.name = name

    def resolve(self, config, dirs):
        options = config.lit_config
        if self.name in options.bundled_tools:
            return self.name
        command = options.params.get(self.name) or protect(which(self.name, dirs) or "")
        if not command:
            return self.name if self.name in options.built_in_tools else None
        verifies = self.name == "llc" and os.environ.get("LLVM_ENABLE_MACHINE_VERIFIER") == "1"
        return f"{command} -verify-machineinstrs" if verifies else command


class ToolSubst:
    """Replaces the word `key`, unless a character of `pre` stands before it or one of `post` after it."""

    def __init__(
        self, key, command=None, pre=".-^/\\<", post="-.", verbatim=False, unresolved="warn", extra_args=None
    ):
        self.key = key
        self.command = FindTool(key) if command is None else command
        self.unresolved = unresolved
        self.extra_args = extra_args
        self.was_resolved = False
        if verbatim:
            self.regex = key
        else:
            sigil, word = re.fullmatch(r"(\W*)(.*?)\W*", key).groups()
            before = f"(?<![{re.escape(pre)}])" if pre else ""
            after = f"(?![{re.escape(post)}])" if post else ""
            self.regex = rf"{before}{sigil}\b{word}\b{after}"

    def resolve(self, config, search_dirs):
        """The pattern, the pipe that it swallows, and the command; or None to leave the tool out."""
        pipe = "| " if self.regex.startswith("\\| ") else ""
        found = isinstance(self.command, FindTool)
        command = self.command.resolve(config, search_dirs) if found else str(self.command)
        if command:
            command = " ".join([command, *(self.extra_args or ())])
        else:
            name = re.sub(r"^\W+", "", self.key.replace(r"\b", ""))
            complaint = f"Did not find {name} in {search_dirs}"
            if self.unresolved == "ignore":
                return None
            if self.unresolved == "warn":
                config.lit_config.note(complaint)
                command = protect(os.path.join(config.config.llvm_tools_dir, name))
            elif self.unresolved != "break":
                config.lit_config.fatal(complaint)
        self.was_resolved = bool(command)
        return self.regex, pipe, command
