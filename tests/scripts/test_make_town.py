import json
import subprocess

from tests.scripts.script_case import TSPCP, ScriptCase


class MakeTown(ScriptCase):
    def test_each_kind_repeats_by_its_seed_and_has_a_tour(self):
        for kind in ("shops", "slots", "urgent"):
            text = self.script("make-town", kind, 15, "--seed", 2).stdout
            self.assertEqual(self.script("make-town", kind, 15, "--seed", 2).stdout, text)
            self.assertNotEqual(self.script("make-town", kind, 15, "--seed", 3).stdout, text)
            self.assertTrue(any("windows" in stop for stop in json.loads(text)["stops"][1:]))
            solved = subprocess.run([TSPCP, self.write("town.json", text), "-q"], capture_output=True)
            result = json.loads(solved.stdout)
            self.assertEqual((result["status"], len(result["tour"])), ("optimal", 15))

    def test_a_town_needs_two_stops(self):
        self.assertIn("two stops", self.script("make-town", "shops", 1, status=2).stderr)
