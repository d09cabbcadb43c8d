"""The man page and the completion that the program prints agree with its --help."""

import re
import subprocess
import unittest

from tests.scripts.script_case import ROOT, TSPCP

COMPLETE = """
eval "$("$1" --generate bash)"
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_tspcp "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
echo "${COMPREPLY[@]}"
"""


def output_of(*command):
    return subprocess.run(command, cwd=ROOT / "instances", check=True, capture_output=True, text=True).stdout


def completions(*words):
    return set(output_of("bash", "-c", COMPLETE, "bash", TSPCP, *words).split())


def entries(help_text):
    """Each option's long name, and all that the help says of it."""
    found = re.findall(r"^  (?:-\w, )?(--[a-z-]+)(.*(?:\n {20,}.*)*)", help_text, re.MULTILINE)
    return {name: " ".join(text.split()) for name, text in found}


def accepted_words(option):
    """What the program lists when it refuses a value: "expected a, b or c, not ...". Empty for no list."""
    refusal = subprocess.run([TSPCP, option, "?"], capture_output=True, text=True).stderr
    listing = re.search(r"expected ((?:[\w-]+, )*[\w-]+ or [\w-]+), not", refusal)
    return set(re.split(", | or ", listing[1])) if listing else set()


class PackageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        listing = re.search(r"^Commands.*\n((?:  .*\n)+)", output_of(TSPCP, "--help"), re.MULTILINE)[1]
        commands = re.findall(r"^  (\w+)", listing, re.MULTILINE)
        cls.options_of = {command: entries(output_of(TSPCP, command, "--help")) for command in commands}
        cls.manual = output_of(TSPCP, "--generate", "man").replace("\\-", "-").replace("\\(aq", "'")
        cls.options = {name: text for options in cls.options_of.values() for name, text in options.items()}

    def manual_entries(self, section):
        """Each term in bold, and the text under it."""
        text = re.search(rf"^\.SH {section}\n(.*?)^\.SH", self.manual, re.MULTILINE | re.DOTALL)[1]
        return dict(re.findall(r"^\.TP\n\\fB(?:-\w, )?(.*?)\\fR.*\n(.*)", text, re.MULTILINE))

    def test_the_manual_has_each_command_and_option(self):
        self.assertEqual(set(self.manual_entries("COMMANDS")), set(self.options_of))
        options = {term: text for term, text in self.manual_entries("OPTIONS").items() if term[0] == "-"}
        self.assertEqual(set(options), set(self.options))
        for name, text in options.items():
            self.assertIn(text.rstrip("."), self.options[name])

    def test_the_manual_says_which_commands_take_an_option(self):
        self.assertRegex(self.manual, r"\\fB--jobs\\fR.*\n.*\n\[batch\]\n")

    def test_completion_offers_each_command_and_its_options(self):
        files = {file.name for file in (ROOT / "instances").iterdir()}
        self.assertEqual(completions("") - files, set(self.options_of))
        for command, options in self.options_of.items():
            self.assertEqual(completions(command, "--"), set(options))
        self.assertEqual(completions("a.tsp", "--time"), {"--time-limit", "--time-unit"})

    def test_completion_offers_the_values_of_each_option(self):
        listed = {name: words for name in self.options_of["solve"] if (words := accepted_words(name))}
        self.assertLessEqual({"--bound", "--format", "--objective"}, set(listed))
        for name, words in listed.items():
            with self.subTest(name):
                self.assertEqual(completions(name, ""), words)
                self.assertLessEqual(words, set(re.findall(r"[\w-]+", self.options[name])))

    def test_the_manual_explains_each_method(self):
        methods = set().union(*map(accepted_words, ["--bound", "--propagators", "--branching"]))
        self.assertLessEqual(methods - {"auto", "none", "all"}, set(self.manual_entries("OPTIONS")))

    def test_completion_continues_a_list(self):
        self.assertEqual(completions("--bound", "hk,l"), {"hk,lnp", "hk,lp"})
        self.assertEqual(completions("--objective", "=", "m"), {"makespan"})
