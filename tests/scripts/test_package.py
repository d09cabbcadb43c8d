"""Keeps the man page and the completion in step with --help."""

import re
import subprocess
import unittest

from tests.scripts.script_case import ROOT, TSPCP

MANUAL = (ROOT / "app/package/tspcp.1.in").read_text().replace("\\-", "-")
COMPLETE = """
source "$0"
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_tspcp "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
echo "${COMPREPLY[@]}"
"""


def output_of(*command):
    return subprocess.run(command, cwd=ROOT / "instances", check=True, capture_output=True, text=True).stdout


def completions(*words):
    return set(output_of("bash", "-c", COMPLETE, ROOT / "app/package/tspcp.bash", TSPCP, *words).split())


def entries(help_text):
    """Each option's long name, and all that the help says of it."""
    found = re.findall(r"^  (?:-\w, )?(--[a-z-]+)(.*(?:\n {20,}.*)*)", help_text, re.MULTILINE)
    return {name: " ".join(text.split()) for name, text in found}


def choices(text):
    """The words of a list such as "auto (default), none, or a comma list of hk or ap"."""
    text = re.sub(r"\(.*?\)|a comma list of", "", text.split(" ", 1)[1].split(": ")[-1])
    return set(re.findall(r"[\w-]+", text)) - {"or"}


class PackageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        listing = re.search(r"^Commands.*\n((?:  .*\n)+)", output_of(TSPCP, "--help"), re.MULTILINE)[1]
        commands = re.findall(r"^  (\w+)", listing, re.MULTILINE)
        cls.options_of = {command: entries(output_of(TSPCP, command, "--help")) for command in commands}
        cls.options = {name: text for options in cls.options_of.values() for name, text in options.items()}

    def manual_entries(self, section):
        text = re.search(rf"^\.SH {section}\n(.*?)^\.SH", MANUAL, re.MULTILINE | re.DOTALL)[1]
        return [entry.split("\n", 1) for entry in text.split(".TP\n")[1:]]

    def bold(self, text):
        return set(re.findall(r"\\fB(.*?)\\fR", text))

    def test_the_manual_has_each_command_and_option(self):
        commands = {word for term, _ in self.manual_entries("COMMANDS") for word in self.bold(term)}
        self.assertEqual(commands, set(self.options_of))
        options = {word for term, _ in self.manual_entries("OPTIONS") for word in self.bold(term)}
        self.assertEqual({word for word in options if word.startswith("--")}, set(self.options))

    def test_completion_offers_each_command_and_its_options(self):
        files = {file.name for file in (ROOT / "instances").iterdir()}
        self.assertEqual(completions("") - files, set(self.options_of))
        for command, options in self.options_of.items():
            self.assertEqual(completions(command, "--"), set(options))
        self.assertEqual(completions("a.tsp", "--time"), {"--time-limit", "--time-unit"})

    def test_both_have_the_values_of_each_option(self):
        manual = {min(self.bold(term)): self.bold(text) for term, text in self.manual_entries("OPTIONS")}
        listed = [name for name, text in self.options.items() if re.match("NAME|LIST|RULE", text)]
        self.assertIn("--bound", listed)
        for name in set(listed) - {"--objective"}:  # whose help is a sentence
            with self.subTest(name):
                self.assertEqual(completions(name, ""), choices(self.options[name]))
                self.assertEqual(manual[name], choices(self.options[name]))

    def test_completion_continues_a_list(self):
        self.assertEqual(completions("--bound", "hk,l"), {"hk,lnp", "hk,lp"})
        self.assertEqual(completions("--objective", "=", "m"), {"makespan"})
