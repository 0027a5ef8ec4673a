"""What writing does to the files that are there, and what a signal does to writing."""

import contextlib
import gzip
import json
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import NETOPT, ROOT, CommandTest, netopt, run

ROADS = ROOT / "instances" / "small" / "roads.min"
NOBODY = 65534
HANG = 120  # Seconds after which a command that should have ended counts as hanging.


class Writing(CommandTest):
    def start(self, *arguments, stdout=subprocess.PIPE):
        """A background job inherits an ignored SIGINT, so that is undone."""
        process = subprocess.Popen([NETOPT, *map(str, arguments)], stdout=stdout, stderr=subprocess.PIPE, text=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def large_problem(self):
        """Its solution is more than a pipe holds."""
        netopt("generate", "netgen_8_13a", "--output", self.folder / "large.min")
        return self.folder / "large.min"

    def test_a_read_only_file_is_refused_before_any_work(self):
        for name, command in [
            ("plan.json", ["solve", ROADS, "--output"]),
            ("plan.html", ["solve", ROADS, "--report"]),
            ("roads.lp", ["convert", ROADS]),
            ("nodes.csv", ["convert", ROADS, self.folder / "arcs.csv", "--output-nodes"]),
            ("drawn.min", ["generate", "netgen_8_06a", "--output"]),
            ("results.jsonl", ["batch", ROADS, "--output"]),
            ("summary.csv", ["batch", ROADS, "--output", self.folder / "other.jsonl", "--summary"]),
        ]:
            with self.subTest(name):
                kept = self.write(name, "")
                kept.chmod(0o444)
                done = netopt(*command, kept)
                self.assertEqual((done.returncode, done.stdout, kept.read_text(), self.names()), (1, "", "", [name]))
                self.assertIn(f"{name}: cannot write: it is read-only", done.stderr)
                kept.unlink()

    def test_links_owner_and_permissions_stay(self):
        plan = self.write("plan.json", "old")
        plan.chmod(0o640)
        if os.geteuid() == 0:
            os.chown(plan, NOBODY, NOBODY)
        before = plan.stat()
        link = self.folder / "link.json"
        link.symlink_to("plan.json")
        self.solve(ROADS, "--output", link)
        after = plan.stat()
        self.assertEqual((after.st_mode, after.st_uid, after.st_gid), (before.st_mode, before.st_uid, before.st_gid))
        self.assertTrue(link.is_symlink())

        os.link(plan, self.folder / "twin.json")
        plan.write_text("old")
        self.solve(ROADS, "--output", link)
        self.assertEqual(json.loads((self.folder / "twin.json").read_text())["status"], "optimal")
        self.assertEqual(self.names(), ["link.json", "plan.json", "twin.json"])

    def test_a_full_disk_spoils_no_file_with_two_names(self):
        plan = self.write("plan.json", "old")
        os.link(plan, self.folder / "twin.json")
        done = netopt("solve", ROADS, "--output", plan, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
        self.assertEqual((done.returncode, plan.read_text()), (1, "old"))

    def test_a_writable_file_in_a_closed_folder_is_written(self):
        command = shutil.copy(NETOPT, self.folder)
        drawn = self.write("drawn.min", "old")
        drawn.chmod(0o666)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o700)
        done = run(command, "generate", "netgen_8_06a", "--output", drawn, user=NOBODY if os.geteuid() == 0 else None)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(drawn.read_text(), netopt("generate", "netgen_8_06a").stdout)

    @unittest.skipUnless(Path("/proc/self/fd").is_dir(), "needs /proc")
    def test_a_signal_in_the_middle_leaves_the_old_file_and_no_other(self):
        def is_writing(process):
            with contextlib.suppress(FileNotFoundError):
                return any(os.readlink(file).startswith(str(self.folder.resolve())) for file in Path(f"/proc/{process.pid}/fd").iterdir())
            return False

        old = self.write("drawn.min.gz", "old")
        for ending in signal.SIGTERM, signal.SIGINT, signal.SIGKILL:
            with self.subTest(ending.name):
                process = self.start("generate", "netgen_8_17a", "--output", old)
                while process.poll() is None and not is_writing(process):
                    time.sleep(0.001)
                process.send_signal(ending)
                self.assertEqual((process.wait(HANG), old.read_bytes(), self.names()), (-ending, b"old", [old.name]))

    def test_a_fifo_gets_the_whole_solution(self):
        fifo = self.folder / "plan.json.gz"
        os.mkfifo(fifo)
        process = self.start("solve", self.large_problem(), "--output", fifo)
        self.assertEqual(len(json.loads(gzip.decompress(fifo.read_bytes()))["flow"]), 8 << 13)
        self.assertEqual(process.wait(HANG), 0)
        self.assertTrue(fifo.is_fifo())

    def test_a_signal_ends_the_wait_for_a_fifo(self):
        problem, fifo = self.large_problem(), self.folder / "plan.json"
        os.mkfifo(fifo)
        for ending, has_idle_reader in (signal.SIGTERM, False), (signal.SIGINT, True):
            with self.subTest(ending.name):
                if has_idle_reader:
                    self.addCleanup(os.close, os.open(fifo, os.O_RDONLY | os.O_NONBLOCK))
                process = self.start("solve", problem, "--json", "--output", fifo)
                self.assertIn("optimal", process.stdout.readline())
                process.send_signal(ending)
                self.assertEqual(process.wait(HANG), 1)
                self.assertIn("plan.json: cannot write: interrupted", process.stderr.read())

    def test_a_signal_ends_the_wait_for_standard_output(self):
        nodes = ",".join(map(str, range(1, 257)))
        netopt("generate", "netgen_8_08a", "--output", self.folder / "small.min")
        process = self.start("solve", self.folder / "small.min", "--problem", "sp", "--source", nodes, "--target", nodes)
        process.stdout.read(1)
        process.terminate()
        self.assertEqual(process.wait(HANG), 1)


if __name__ == "__main__":
    unittest.main()
