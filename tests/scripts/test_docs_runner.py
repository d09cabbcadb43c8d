from tests.scripts.script_case import ScriptCase


class DocsRunnerTest(ScriptCase):
    def check(self, page, status):
        self.write("page.md", page.replace("~~~", "```"))
        return self.script("ci/docs", "page.md", status=status).stdout

    def test_blocks_share_a_scratch_folder(self):
        page = "~~~sh\ntspcp --version >made\n~~~\n1. Then:\n   ~~~sh\n   ls made instances\n   ~~~\n"
        self.assertEqual(self.check(page, 0), "page.md:1: ok\npage.md:5: ok\n")
        self.assertFalse((self.folder / "made").exists())

    def test_any_failing_command_fails_the_page(self):
        self.assertIn("page.md:1: FAILED", self.check("~~~sh\nfalse\ntrue\n~~~\n", 1))

    def test_other_languages_and_excused_blocks_do_not_run(self):
        page = "~~~json\nfalse\n~~~\n<!-- not run: needs a cluster -->\n~~~sh\nfalse\n~~~\n"
        self.assertEqual(self.check(page, 0), "page.md:5: not run: needs a cluster\n")

    def test_an_excuse_needs_a_reason_and_covers_one_block(self):
        failing = "~~~sh\nfalse\n~~~\n"
        output = self.check(f"<!-- not run: slow -->\n{failing}{failing}<!-- not run: -->\n{failing}", 1)
        self.assertEqual(output.count("FAILED"), 2)
