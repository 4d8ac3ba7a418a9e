"""The command line and the Python functions agree with the records of the options."""

import inspect
import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import clustercert
from clustercert import _options

ROOT = Path(__file__).resolve().parents[3]
FAMILIES = ("vertex-cover completion two-cliques eight-vertex line-graph planted power-law random"
            ).split()
# A table, its function, and the commands that have all its flags between them.
FRONT_ENDS = [
    (_options.READ, clustercert.Graph, ["clustercert solve"]),
    (_options.READ, clustercert.Graph, ["clustercert-verify"]),
    (_options.SOLVE, clustercert.solve, ["clustercert solve"]),
    (_options.ROUND, clustercert.round_primal, ["clustercert round"]),
    (_options.SET, clustercert.separate, ["clustercert separate"]),
    (_options.SET, clustercert.min_ratio, ["clustercert min-ratio"]),
    (_options.SET, clustercert.insert, ["clustercert insert"]),
    (_options.PROOF, clustercert.prove_rounding, ["clustercert prove-rounding"]),
    (_options.RULE_SEARCH, clustercert.search_rounding, ["clustercert search-rounding"]),
    (_options.FAMILY, clustercert.generate, [f"clustercert generate {name}" for name in FAMILIES]),
    (_options.VERIFY, clustercert.verify, ["clustercert-verify"]),
]
# The parameters without a record: data, callbacks, and what the command line takes as a file.
OPERANDS = set("graph graph_options data weight start dual primal progress repeat rule barrier "
               "family size base certificate".split())


def help_of(commands):
    texts = [subprocess.check_output([*command.split(), "--help"], text=True)
             for command in commands]
    return " ".join(" ".join(texts).split())


@pytest.mark.parametrize("table, function, commands", FRONT_ENDS)
def test_front_ends_agree_with_the_records(table, function, commands):
    parameters = inspect.signature(function).parameters
    assert set(parameters) - OPERANDS <= set(table.records) <= set(parameters)
    shown = help_of(commands)
    for keyword, record in table.records.items():
        # None is taken there: it ignores all weights.
        default = "weight" if keyword == "weight" else table[keyword]
        assert parameters[keyword].default in (default, inspect.Parameter.empty)
        assert record.help in function.__doc__
        start = re.escape(f"{record.flag} {record.kind}".strip())
        rules = r"(REQUIRED |(Needs|Excludes): \S+ )*"
        assert re.search(f"{start} {rules}{re.escape(record.help)}", shown), record.flag


def test_the_released_defaults_hold():
    assert [_options.SOLVE[key] for key in ("time_limit", "checkpoint_every", "method", "branching")
            ] == [600, 60, "columns", True]
    assert _options.SOLVE.records["time_limit"].help == "Wall-clock limit (default 600)"
    assert _options.RULE_SEARCH.records["max_pieces"].help.endswith(", up to 200 (default 32)")


@pytest.mark.parametrize("family, keyword", [
    ("planted", "noise"), ("power-law", "closure"), ("random", "density")])
def test_a_family_uses_the_default_that_its_help_names(family, keyword):
    named = Fraction(re.search(r"\(default (.*)\)", _options.FAMILY.records[keyword].help)[1])

    def text(**options):
        clustercert.generate(family, 60, **options).graph.save("graph.txt")
        return Path("graph.txt").read_text()

    assert text() == text(**{keyword: named}) != text(**{keyword: named / 2})


def test_messages_mention_only_flags_that_exist():
    flags = set(re.findall(r"--([a-z-]+)", help_of(
        command for _, _, commands in FRONT_ENDS for command in commands)))
    mentioned = {name for top in ("core", "verify", "certify")
                 for source in (ROOT / top).rglob("*.[ch]pp")
                 for name in re.findall(r'\bmention\("([^"]*)"', source.read_text("utf-8"))}
    assert "skip-rows" in mentioned and mentioned <= flags


@pytest.mark.parametrize("rows, flag, argument", [
    ("a b x\n", "--columns I,J", "columns=(I,J)"),
    ("p cep 2\n1 2\n", "--format edges", "format='edges'"),
])
def test_each_front_end_spells_an_option_in_its_own_way(rows, flag, argument):
    name = "graph.gr" if rows.startswith("p") else "graph.txt"
    Path(name).write_text(rows)
    run = subprocess.run(["clustercert", "solve", name], capture_output=True, text=True)
    assert flag in run.stderr
    with pytest.raises(clustercert.InputError, match=re.escape(argument)):
        clustercert.Graph(name)


def test_notes_limits_and_ranges_name_keywords():
    assert "(threshold=T makes" in " ".join(clustercert.Graph([("a", "b", 0.5)]).notes)
    with pytest.raises(clustercert.InputError, match=r"\(set_limits\(digits=N\) raises it\)"):
        clustercert.Graph([("a", "b", "1" * 30000)])
    with pytest.raises(clustercert.InputError, match="^max_rules takes a number from 1 to 200"):
        clustercert.search_rounding(max_rules=201)
    clustercert.solve([("a", "b")], checkpoint="saved")
    with pytest.raises(clustercert.InputError, match="method, epsilon, covering or branching"):
        clustercert.solve([("a", "b")], checkpoint="saved", branching=False)


def test_a_label_that_looks_like_a_flag_is_quoted_as_it_is():
    with pytest.raises(clustercert.InputError, match="'a --skip-rows 1' is not a vertex"):
        clustercert.Graph([("a", "b")], seeds=["a --skip-rows 1"])
