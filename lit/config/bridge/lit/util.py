"""Helpers that configs call."""

import os


def pythonize_bool(value):
    if not isinstance(value, str):
        return bool(value)
    if value.lower() not in ("1", "true", "on", "yes", "0", "false", "off", "no", ""):
        raise ValueError(f'"{value}" is not a valid boolean')
    return value.lower() in ("1", "true", "on", "yes")


def which(command, paths=None):
    folders = (os.environ.get("PATH") if paths is None else paths) or os.defpath
    candidates = (os.path.join(folder, command) for folder in folders.split(os.pathsep))
    return next((os.path.abspath(path) for path in candidates if os.path.isfile(path)), None)


def checkToolsPath(dir, tools):
    return all(os.path.exists(os.path.join(dir, tool)) for tool in tools)


def whichTools(tools, paths):
    return next((folder for folder in paths.split(os.pathsep) if checkToolsPath(folder, tools)), None)


def make_word_regex(word):
    return rf"\b{word}\b"


def usable_core_count():
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def abs_path_preserve_drive(path):
    return os.path.realpath(path) if isinstance(path, str) else path.resolve()


def mkdir_p(path):
    os.makedirs(path, exist_ok=True)


def to_string(text):
    return text.decode(errors="replace") if isinstance(text, bytes) else text


def to_bytes(text):
    return text.encode() if isinstance(text, str) else text


def executeCommand(command, cwd=None, env=None, input=None, timeout=0, redirect_stderr=False):
    from subprocess import PIPE, STDOUT, run

    streams = {"input": to_bytes(input or ""), "stdout": PIPE, "stderr": STDOUT if redirect_stderr else PIPE}
    done = run(command, cwd=cwd, env=env, timeout=timeout or None, **streams)
    return to_string(done.stdout), to_string(done.stderr or b""), done.returncode


def isAIXTriple(triple):
    return "aix" in triple


def isMacOSTriple(triple):
    return "darwin" in triple or "macos" in triple


def _ask_xcrun(config, question):
    if not isMacOSTriple(config.target_triple) or not which("xcrun"):
        return None
    answer, _, status = executeCommand(["xcrun", question, "--sdk", "macosx"])
    return answer.strip() if status == 0 else None


def usePlatformSdkOnDarwin(config, lit_config):
    root = _ask_xcrun(config, "--show-sdk-path")
    if root:
        config.environment["SDKROOT"] = root


def findPlatformSdkVersionOnMacOS(config, lit_config):
    return _ask_xcrun(config, "--show-sdk-version")
