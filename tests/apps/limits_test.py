"""Input that is too large, and output that cannot be written."""

import gzip
import os
import resource
import subprocess
import unittest

from harness import NETOPT, ROOT, CommandTest, netopt

ROADS = ROOT / "instances" / "small" / "roads.min"


def capped(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


class Limits(CommandTest):
    def test_sizes_past_the_limits_or_the_memory_are_refused_in_words(self):
        huge = 900_000_000
        for name, text, message in [
            ("nodes.min", "p min 1000000001 0\n", "nodes.min:1: "),
            ("arcs.min", "p min 2 1000000001\n", "arcs.min:1: "),
            ("few.min", f"p min 2 {huge}\na 1 2 0 1 1\n", "few.min:"),
            ("wide.min", f"p min {huge} 1\nn 1 1\nn {huge} -1\na 1 {huge} 0 1 1\n", "wide.min:1: the problem line announces"),
            ("wide.gr", f"p sp {huge} 1\na 1 {huge} 1\n", "wide.gr:1: the problem line announces"),
            ("line.min", "p min 2 0\nc " + "x" * 2_000_000, "line.min:2: the line is longer than"),
            ("cities.tsp", f"TYPE: TSP\nDIMENSION: {huge}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n", "cities.tsp:"),
            ("items.kp", f"{huge} 5\n1 1\n", "items.kp:1: "),
            ("block.dat-s", f"1\n1\n{huge}\n1\n1 1 1 1 1\n", "takes up to"),
        ]:
            with self.subTest(name):
                done = netopt("solve", self.write(name, text), **capped(resource.RLIMIT_AS, 1 << 30))
                self.assert_refused(done, message)
        for name in "netgen_8_26a", "goto_8_26a", "grid_10000_10000":
            done = netopt("generate", name, **capped(resource.RLIMIT_AS, 1 << 30))
            self.assertEqual((done.returncode, done.stdout, done.stderr), (1, "", "netopt: out of memory\n"))

    def test_a_file_that_swells_without_end_is_refused(self):
        for start in b"p min 2 0\n", b"from,to,cost\n", b"NAME\nROWS\n":
            (self.folder / "bomb.gz").write_bytes(gzip.compress(start) + gzip.compress(b" " * 999_999 + b"\n") * 5000)
            done = netopt("solve", self.folder / "bomb.gz", **capped(resource.RLIMIT_AS, 1 << 30))
            self.assert_refused(done, "swells more than 250 times")

    def test_the_time_limit_ends_the_wait_for_input_that_never_comes(self):
        reading, writing = os.pipe()
        with open(reading) as waiting, open(writing, "w"):
            summary = self.solve("-", "--time-limit", 0.1, stdin=waiting)
        self.assertEqual((summary["status"], summary["objective"]), ("limit", None))

    def test_a_closed_pipe_or_a_full_disk_is_an_error_and_spoils_nothing(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open(writing) as closed, open("/dev/full", "w") as full:
            for sink in closed, full:
                for command in ["solve", ROADS], ["generate", "netgen_8_10a"]:
                    done = subprocess.run([NETOPT, *command], stdout=sink, stderr=subprocess.PIPE, text=True)
                    self.assertEqual((done.returncode, done.stderr), (1, "netopt: cannot write to standard output\n"))
        old = self.write("plan.json", "the old plan")
        done = netopt("solve", ROADS, "--output", old, **capped(resource.RLIMIT_FSIZE, 50))
        self.assertEqual((done.returncode, old.read_text(), len(list(self.folder.iterdir()))), (1, "the old plan", 1))

        results = self.folder / "results.jsonl"
        self.assertIn("cannot write", netopt("batch", ROADS, "--method", "auto,network-simplex,cost-scaling", "-o", results,
                                             **capped(resource.RLIMIT_FSIZE, 500)).stderr)
        self.assertEqual(netopt("batch", ROADS, "--method", "auto,network-simplex,cost-scaling", "-o", results).returncode, 0)
        self.assertEqual(results.read_text().count("\n"), 3)


if __name__ == "__main__":
    unittest.main()
