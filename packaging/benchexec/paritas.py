"""BenchExec's tool-info module for Paritas. With this folder on PYTHONPATH, a benchmark says tool=".paritas"."""

import json
from typing import Any, Iterable, Optional

from benchexec import result  # type: ignore
from benchexec.tools.template import BaseTool2  # type: ignore

YES = {"REALIZABLE", "VALID", "SATISFIABLE", "HOLDS", "EMPTY", "TRUE", "TERMINATES", "OK", "Even"}
NO = {"UNREALIZABLE", "INVALID", "UNSATISFIABLE", "FAILS", "NONEMPTY", "FALSE", "DIVERGES", "REJECTED", "Odd"}
LIMITS = {"time limit reached": "TIMEOUT", "memory limit reached": "OUT OF MEMORY", "out of memory": "OUT OF MEMORY"}
SYNTCOMP_STATUSES = {10: "REALIZABLE", 20: "UNREALIZABLE"}
GROUPS = {"word", "tree"}


def json_in(output: Iterable[str]) -> dict[str, Any]:
    """The object that `--json` prints, or an empty one."""
    for line in output:
        if line.startswith(('{"command":', '{"verdict":')):
            try:
                return dict(json.loads(line))
            except ValueError:  # cut off
                pass
    return {}


def beside_summary(options: list[str]) -> list[str]:
    """Under the name `-`, a solution or a drawing takes the place of the summary, which alone says who won."""
    names = ("-o", "--output", "--dot")
    joined = {"-o-": "-o/dev/stdout", "--output=-": "--output=/dev/stdout", "--dot=-": "--dot=/dev/stdout"}
    return ["/dev/stdout" if word == "-" and before in names else joined.get(word, word)
            for before, word in zip(["", *options], options)]


class Tool(BaseTool2):  # type: ignore
    """
    Paritas, a parity-game and reactive-synthesis solver.

    The options start with the command, such as `solve`; without one it is `synth`. The result is true for REALIZABLE,
    for the other affirmative verdicts, and when Even wins a game's start vertex. A column can name any line of
    `--stats` or member of `--json`, such as `vertices`.
    """

    def name(self) -> str:
        return "Paritas"

    def executable(self, tool_locator: Any) -> str:
        return str(tool_locator.find_executable("paritas", subdir="bin"))

    def program_files(self, executable: str) -> list[str]:
        # In the competition's archive, the executable is a script that starts what is in lib/.
        paths = self._program_files_from_executable(executable, ["lib/paritas", "lib/*.so*"], parent_dir=True)
        return [executable, *paths] if any(path.endswith("lib/paritas") for path in paths) else [executable]

    def version(self, executable: str) -> str:
        return str(self._version_from_tool(executable, line_prefix="paritas"))

    def cmdline(self, executable: str, options: list[str], task: Any, rlimits: Any) -> list[str]:
        words = list(options) if options and not options[0].startswith("-") else ["synth", *options]
        length = 2 if words[0] in GROUPS else 1
        command, options = words[:length], words[length:]
        if rlimits.cpu_cores and not any(word.startswith("--threads") for word in options):
            command += ["--threads", str(rlimits.cpu_cores)]
        if command[0] == "synth" and "--hide-status" in options:
            command += ["--exit-codes", "syntcomp"]
        if command[0] == "solve" and "--json" not in options:
            options = beside_summary(options)
        return [executable, *command, *options, *task.input_files]

    def determine_result(self, run: Any) -> str:
        status = run.exit_code.value
        answer = json_in(run.output)
        said = [SYNTCOMP_STATUSES.get(status, ""), *(answer.get(name, "") for name in ("verdict", "winner", "reason"))]
        for line in [*said, *map(str.strip, run.output)]:
            verdict = line.split(" wins vertex ")[0]
            if status in (0, 1, *SYNTCOMP_STATUSES) and verdict in YES | NO:
                return str(result.RESULT_TRUE_PROP if verdict in YES else result.RESULT_FALSE_PROP)
            if line.removeprefix("paritas: ") in LIMITS:
                return LIMITS[line.removeprefix("paritas: ")]
        return str({0: result.RESULT_DONE, 3: result.RESULT_UNKNOWN}.get(status, result.RESULT_ERROR))

    def get_value_from_output(self, output: Any, identifier: str) -> Optional[str]:
        for line in output:
            if line.startswith(identifier.ljust(24) + " "):
                return str(line[len(identifier):].strip())
        answer = json_in(output)
        value = answer.get("stats", {}).get(identifier, answer.get(identifier))
        return None if value is None else str(value)
