#!/usr/bin/env python3
"""benchexec_module.py ENTRY DATASETS: drives the tool-info module of an unpacked archive on the real program.

Debian has no BenchExec, so the few members of its interface that the module uses are stood in for.
"""

import runpy
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import Any


class BaseTool2:
    @staticmethod
    def _version_from_tool(executable: str, line_prefix: str) -> str:
        return subprocess.check_output([executable, "--version"], text=True).removeprefix(line_prefix).strip()

    @staticmethod
    def _program_files_from_executable(executable: str, patterns: list[str], parent_dir: bool) -> list[str]:
        folder = Path(executable).parents[1 if parent_dir else 0]
        return [str(path) for pattern in patterns for path in folder.glob(pattern)]


def main() -> None:
    entry, datasets = map(Path, sys.argv[1:])
    results = SimpleNamespace(RESULT_TRUE_PROP="true", RESULT_FALSE_PROP="false", RESULT_DONE="done",
                              RESULT_UNKNOWN="unknown", RESULT_ERROR="ERROR")
    modules: dict[str, Any] = {"benchexec": SimpleNamespace(result=results),
                               "benchexec.tools.template": SimpleNamespace(BaseTool2=BaseTool2)}
    sys.modules.update(modules)
    tool = runpy.run_path(str(entry / "benchexec" / "paritas.py"))["Tool"]()
    program = tool.executable(SimpleNamespace(find_executable=lambda name, subdir: entry / subdir / name))
    assert tool.version(program)[0].isdigit()
    assert {str(path) for path in (entry / "lib").iterdir()} < set(tool.program_files(program))

    def run(options: list[str], name: str) -> SimpleNamespace:
        words = tool.cmdline(program, options, SimpleNamespace(input_files=[datasets / name]),
                             SimpleNamespace(cpu_cores=1))
        done = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        return SimpleNamespace(output=done.stdout.splitlines(), exit_code=SimpleNamespace(value=done.returncode))

    cases: list[tuple[list[str], str, str]] = [
        ([], "specifications/arbiter.tlsf", "true"),
        (["--moore"], "specifications/echo.ehoa", "false"),
        (["solve"], "games/arbiter.pg", "true"),
        (["solve"], "specifications/arbiter.tlsf", "ERROR"),
        (["--memory", "1"], "specifications/arbiter.tlsf", "OUT OF MEMORY"),
        (["--json"], "specifications/arbiter.tlsf", "true"),
        (["--json", "--moore"], "specifications/echo.ehoa", "false"),
        (["--json", "--quiet", "--memory", "1"], "specifications/arbiter.tlsf", "OUT OF MEMORY"),
        (["solve", "--json", "-o", "-"], "games/arbiter.pg", "true"),
        (["solve", "--json"], "specifications/arbiter.tlsf", "ERROR"),
        (["solve", "-o", "-"], "games/arbiter.pg", "true"),
        (["solve", "-o-"], "games/arbiter.pg", "true"),
        (["solve", "--dot=-"], "games/arbiter.pg", "true"),
        (["--hide-status"], "specifications/arbiter.tlsf", "true"),
        (["--hide-status", "--moore"], "specifications/echo.ehoa", "false"),
        (["--real", "--tlsf"], "specifications/arbiter.tlsf", "true"),
        (["tree", "empty", "--json"], "trees/no-tree.ta", "true"),
    ]
    for options, name, expected in cases:
        found = tool.determine_result(run(options, name))
        assert found == expected, (options, name, found)
    assert tool.get_value_from_output(run(["solve", "--stats"], "games/arbiter.pg").output, "threads") == "1"
    assert tool.get_value_from_output(run(["solve", "--json"], "games/arbiter.pg").output, "threads") == "1"


if __name__ == "__main__":
    main()
