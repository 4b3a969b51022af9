"""Answers litkit's requests to evaluate configs, with one line of JSON each way. The first line holds the options."""

import json
import os
import sys

from lit import formats
from lit.LitConfig import Fatal, LitConfig
from lit.TestingConfig import SubstituteCaptures, TestingConfig

FORMAT_HOOKS = ("execute", "getTestsInDirectory", "getTestsForPath")


def describe_substitutions(pairs):
    return [
        {
            "syntax": "python",
            "pattern": getattr(pattern, "pattern", pattern),
            "replacement": str(value),
            "captures": isinstance(value, SubstituteCaptures),
        }
        for pattern, value in pairs
    ]


def describe_format(given):
    if given is None:
        return None
    name = type(given).__name__
    if not hasattr(given, "describe") or any(hasattr(given, hook) for hook in FORMAT_HOOKS):
        raise ValueError(f"the test format '{name}' is a custom Python class; use ShTest, GoogleTest or ExecutableTest")
    described = given.describe()
    if isinstance(given, formats.ShTest):
        described["substitutions"] = describe_substitutions(given.extra_substitutions)
    return described


def describe_group(config, lit_config):
    name = config.parallelism_group
    if callable(name):
        raise ValueError("a parallelism_group that is a function is not supported; give the group's name")
    limit = lit_config.parallelism_groups.get(name)
    return None if limit is None else {"name": str(name), "limit": max(1, int(limit))}


def describe(config, lit_config):
    def texts(values):
        return sorted(map(str, values))

    limit = config.recursiveExpansionLimit
    if limit is not None and (not isinstance(limit, int) or limit < 0):
        raise ValueError(f"recursiveExpansionLimit must be None or a whole number, not {limit!r}")
    timeout = lit_config.maxIndividualTestTime
    if not isinstance(timeout, int) or timeout < 0:
        raise ValueError(f"maxIndividualTestTime must be a whole number of seconds, not {timeout!r}")
    retries = getattr(config, "test_retry_attempts", None)
    return {
        "format": describe_format(config.test_format),
        "suffixes": texts(config.suffixes),
        "excludes": texts(config.excludes),
        "environment": {str(name): str(value) for name, value in config.environment.items()},
        "substitutions": describe_substitutions(config.substitutions),
        "recursionLimit": limit,
        "features": texts(config.available_features),
        "limitToFeatures": texts(config.limit_to_features),
        "unsupported": bool(config.unsupported),
        "pipefail": bool(config.pipefail),
        "standalone": bool(config.standalone_tests),
        "retries": int((lit_config.maxRetriesPerTest or 0) if retries is None else retries),
        "timeout": timeout,
        "parallelismGroup": describe_group(config, lit_config),
    }


def evaluate(request, configs, lit_config):
    file = request["file"]
    is_suite = "parent" not in request
    if is_suite:
        config = TestingConfig(request["environment"], request["features"])
    else:
        config = configs[request["parent"]].copy()
    config.load_from_path(file, lit_config)
    described = describe(config, lit_config)
    if is_suite:
        folder = os.path.dirname(file)
        described["suite"] = {
            "name": config.name,
            "configFile": file,
            "sourceRoot": os.path.realpath(config.test_source_root or folder),
            "execRoot": os.path.realpath(config.test_exec_root or folder),
        }
    configs.append(config)
    return {"handle": len(configs) - 1, "config": described}


def explain(error, file):
    """One line, which names the innermost place in a config."""
    if isinstance(error, SyntaxError):
        return f"{error.filename}:{error.lineno}: SyntaxError: {error.msg}"
    place, frame = file, error.__traceback__
    while frame:
        if "lit_config" in frame.tb_frame.f_globals:
            place = f"{frame.tb_frame.f_code.co_filename}:{frame.tb_lineno}"
        frame = frame.tb_next
    if isinstance(error, SystemExit):
        return f"{place}: the config called exit({error.code!r})"
    kind = "fatal" if isinstance(error, Fatal) else type(error).__name__
    return f"{place}: {kind}: {error}"


def main():
    # Configs may print, and start programs, so the conversation moves to descriptors of its own.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    lit_config = LitConfig(json.loads(requests.readline()))
    configs = []
    for request in map(json.loads, requests):
        try:
            answer = evaluate(request, configs, lit_config)
        except (Exception, Fatal, SystemExit) as error:
            answer = {"fatal": explain(error, request["file"])}
        sys.stdout.flush()
        print(json.dumps({**answer, "messages": lit_config.take_messages()}), file=answers, flush=True)


try:
    main()
except (KeyboardInterrupt, BrokenPipeError):
    os._exit(1)
