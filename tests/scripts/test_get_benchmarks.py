import csv
import functools
import hashlib
import http.server
import shutil
import threading

from tests.scripts.script_case import ROOT, ScriptCase

# Where each file goes, and the folder that it comes from.
FILES = {
    "plain/a.tsp": "owner/repo/commit/data",
    "plain/b.tsp": "owner/repo/commit/data",
    "packed/zip/c.tw": "owner/repo/commit/set (1).zip!/inner",
    "packed/tar/d.tw": "owner/repo/commit/set.tar.gz!/inner",
}


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        self.server.requests += 1


class GetBenchmarksTest(ScriptCase):
    def setUp(self):
        super().setUp()
        manifest = ""
        for path, source in FILES.items():
            manifest += f"# from {source}\n{hashlib.sha256(path.encode()).hexdigest()}  {path}\n"
            folder = "inner" if "!" in source else f"site/{source}"
            self.write(f"{folder}/{path.split('/')[-1]}", path)
        self.write("manifest", manifest)
        self.upstream = self.folder / "site/owner/repo/commit"
        shutil.make_archive(self.upstream / "set (1)", "zip", self.folder, "inner")
        shutil.make_archive(self.upstream / "set", "gztar", self.folder, "inner")

        handler = functools.partial(QuietHandler, directory=self.folder / "site")
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        self.server.requests = 0
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.environment["no_proxy"] = "127.0.0.1"

    def get(self, *sets, status=0):
        url = f"http://127.0.0.1:{self.server.server_port}"
        options = ["--manifest", "manifest", "--base-url", url]
        return self.script("get-benchmarks", *options, "out", *sets, status=status).stderr

    def obtained(self):
        out = self.folder / "out"
        return {str(file.relative_to(out)): file.read_text() for file in out.rglob("*") if file.is_file()}

    def test_gets_files_and_archive_members_once(self):
        self.assertIn("4 downloaded", self.get())
        self.assertEqual(self.obtained(), {path: path for path in FILES})
        self.assertIn("4 already there", self.get())
        self.assertEqual(self.server.requests, 4)

    def test_gets_only_the_sets_named(self):
        self.get("packed/zip/", "plain/b.tsp")
        self.assertEqual(set(self.obtained()), {"packed/zip/c.tw", "plain/b.tsp"})
        self.assertIn("no set pack;", self.get("pack", status=2))

    def test_a_changed_missing_or_broken_download_costs_only_its_file(self):
        (self.upstream / "data/a.tsp").write_text("changed")
        (self.upstream / "data/b.tsp").unlink()
        (self.upstream / "set.tar.gz").write_text("not an archive")
        errors = self.get(status=1)
        self.assertRegex(errors, "a.tsp: .*wrong checksum")
        self.assertRegex(errors, "b.tsp: .*404")
        self.assertRegex(errors, "d.tw: cannot unpack")
        self.assertEqual(set(self.obtained()), {"packed/zip/c.tw"})

    def test_an_edited_file_is_not_overwritten(self):
        self.write("out/plain/a.tsp", "edited")
        self.assertIn("a.tsp: differs", self.get("plain", status=1))
        self.assertEqual(self.obtained(), {"plain/a.tsp": "edited", "plain/b.tsp": "plain/b.tsp"})

    def test_every_best_known_value_has_its_file(self):
        lines = (ROOT / "scripts/data/benchmarks.sha256").read_text().splitlines()
        listed = {line.split("  ")[1] for line in lines if not line.startswith("#")}
        with open(ROOT / "instances/best-known.csv") as table:
            files = {row["file"] for row in csv.DictReader(table)}
        self.assertIn("tsplib/a280.tsp", files)
        self.assertEqual(files - listed, set())
