"""The features that an LLVM-based suite gets from its host, its target and its build."""

import os
import re

from lit.util import pythonize_bool

SYSTEMS = {"SunOS": "solaris", "OS/390": "zos"}
SANITIZERS = {
    "address": "asan",
    "hwaddress": "hwasan",
    "memory": "msan",
    "memorywithorigins": "msan",
    "thread": "tsan",
    "undefined": "ubsan",
}
BUILD_FLAGS = {"have_zlib": "zlib", "have_zstd": "zstd", "reverse_iteration": "reverse_iteration"}
TARGETS = {
    "x86_64-apple": "x86_64.*-apple",
    "x86_64-linux": "x86_64.*-linux",
    "target-x86": "i.86",
    "target-x86_64": "x86_64",
    "target-aarch64": "aarch64|arm64",
    "target-arm": "arm(?!64)",
    "target=powerpc64le-linux": "ppc64le.*-linux",
    "target-riscv64": "riscv64-.*-elf",
    "target-riscv32": "riscv32-.*-elf",
    "target-loongarch64": "loongarch64",
}


def standard_features(config, params):
    host, target = (getattr(config, name, None) for name in ("host_triple", "target_triple"))
    system = os.uname().sysname
    sanitizers = getattr(config, "llvm_use_sanitizer", "").lower().split(";")
    conditional = {
        "native": host and host == target,
        "long_tests": pythonize_bool(params.get("run_long_tests")),
        "non-root-user": os.getuid() != 0,
        **{feature: getattr(config, flag, None) for flag, feature in BUILD_FLAGS.items()},
        **{feature: re.match(pattern, target or "") for feature, pattern in TARGETS.items()},
    }
    return {
        f"system-{SYSTEMS.get(system, system.lower())}",
        f"host={host}",
        f"target={target}",
        "symlinks",
        *(SANITIZERS[name] for name in sanitizers if name in SANITIZERS),
        *(feature for feature, holds in conditional.items() if holds),
    }
