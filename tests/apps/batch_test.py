"""netopt batch, on threads and on MPI ranks."""

import os
import shutil
import signal
import subprocess
import time
import unicodedata
import unittest

from harness import BUILD, CASES, NETOPT, ROOT, CommandTest, exact_json, netopt, run

MPI = BUILD / "apps" / "netopt-mpi"
DISTRIBUTION = ROOT / "instances" / "distribution"
FAMILIES = ["netgen_8_08", "goto_8_08", "--seeds", 100]


def results_in(file):
    """Each line but for its times, by job and variant. None may be there twice."""
    lines = [exact_json(line) for line in file.read_text().splitlines()]
    results = {(line["job"], line["variant"]): {**line, "seconds": None} for line in lines}
    assert len(results) == len(lines)
    return results


class Batch(CommandTest):
    def batch(self, *arguments, name="results.jsonl", exit_code=0):
        self.done = netopt("batch", *arguments, "--output", self.folder / name)
        self.assertEqual(self.done.returncode, exit_code, self.done.stdout + self.done.stderr)
        return results_in(self.folder / name)

    def test_threads_and_a_kill_change_no_result(self):
        serial = self.batch(*FAMILIES, "--jobs", 1, name="serial.jsonl")
        self.assertEqual([line["status"] for line in serial.values()], ["optimal"] * 200)
        alone = self.solve("-", input=netopt("generate", "goto_8_08a", "--seed", 7).stdout)
        self.assertEqual(serial["goto_8_08a --seed 7", ""]["objective"], alone["objective"])
        self.assertEqual(self.batch(*FAMILIES, "--jobs", 5, name="threads.jsonl"), serial)

        file = self.folder / "results.jsonl"
        with subprocess.Popen([NETOPT, "batch", *map(str, FAMILIES), "--jobs", "2", "-o", file], stdout=subprocess.DEVNULL) as killed:
            while killed.poll() is None and not (file.exists() and file.read_text().count("\n") >= 100):
                time.sleep(0.001)
            killed.send_signal(signal.SIGKILL)
        kept = file.read_text()
        file.write_text(kept + kept[:40])  # As if the kill had come in the middle of a line.
        self.assertEqual(self.batch(*FAMILIES), serial)
        self.assertTrue(file.read_text().startswith(kept))

    @unittest.skipUnless(MPI.exists() and shutil.which("mpirun"), "needs Open MPI (Debian: libopenmpi-dev)")
    def test_ranks_give_the_same_results_and_resume(self):
        def on_ranks(count, *arguments):
            alone = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMPI_MCA_btl": "self,vader",
                     "OMPI_MCA_pml": "ob1", "OMPI_MCA_oob_tcp_if_include": "lo", "OMPI_MCA_plm": "isolated"}
            return run("mpirun", "--oversubscribe", "-n", count, MPI, "batch", *arguments, env=os.environ | alone, timeout=900)

        file = self.folder / "ranks.jsonl"
        self.assertEqual(on_ranks(1, "netgen_8_08", "--seeds", 30, "-o", file).returncode, 0)
        done = on_ranks(4, *FAMILIES, "-o", file)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("30 of 200 jobs done already", done.stderr)
        self.assertEqual(done.stdout.count("200 optimal"), 1)
        self.assertEqual(results_in(file), self.batch(*FAMILIES))
        self.assertEqual(on_ranks(3, *FAMILIES, "-o", self.write("notes.jsonl", "mine\n")).returncode, 2)

    def test_bad_and_oversized_jobs_do_not_stop_the_rest(self):
        models = self.folder / "models"
        models.mkdir()
        for name in "broken-nan.min", "infeasible-cut.min", "big-total-128bit.min":
            shutil.copy(CASES / name, models)
        shutil.copy(ROOT / "instances" / "small" / "workshop.lp", models / "=$(x) \"é.lp")
        (models / "plan_arcs.csv").write_text("from,to,cost\na,b,2\n")
        (models / "plan_nodes.csv").write_text("node,supply\na,3\nb,-3\n")
        (models / "notes.md").write_text("Not a model.\n")
        listed = self.write("list.txt", "# Two more\r\nmissing.min\r\nnetgen_8_22a\r\n")
        summary = self.folder / "summary.csv"
        results = self.batch(models, listed, "--memory-limit", 100, "--summary", summary, "--solutions", self.folder / "kept", exit_code=1)
        by_name = {os.path.basename(job): line for (job, _), line in results.items()}
        self.assertEqual({name: line["status"] for name, line in by_name.items()},
                         {"broken-nan.min": "error", "infeasible-cut.min": "infeasible", "big-total-128bit.min": "optimal",
                          "=$(x) \"é.lp": "optimal", "plan_arcs.csv": "optimal", "missing.min": "error", "netgen_8_22a": "failed"})
        self.assertRegex(by_name["broken-nan.min"]["message"], r"broken-nan.min:\d+: ")
        self.assertEqual((by_name["plan_arcs.csv"]["objective"], by_name["netgen_8_22a"]["message"]), (6, "out of memory"))
        self.assertIn(str(self.solve(CASES / "big-total-128bit.min")["objective"]), summary.read_text())
        self.assertIn("notes.md", self.done.stderr)
        kept = next((self.folder / "kept").glob("*infeasible*"))
        self.assertEqual(netopt("verify", CASES / "infeasible-cut.min", kept).returncode, 0)

    def test_variants_stand_side_by_side(self):
        results = self.batch("netgen_8_06..07b", "--method", "network-simplex,cost-scaling", "--variant", "wide=--integer-bits 128")
        self.assertEqual([(job, line["method"], line["integer_bits"]) for (job, _), line in sorted(results.items())],
                         [(job, method, 128) for job in ("netgen_8_06b", "netgen_8_07b") for method in ("cost-scaling", "network-simplex")])
        self.assertRegex(self.done.stdout, r"job +network-simplex wide +seconds +cost-scaling wide +seconds")
        whole = self.write("whole.lp", "max\n x\nst\n 2 x <= 3\ngeneral\n x\nend\n")
        self.batch(whole, "--variant", "whole=", "--variant", "relaxed=--relax", name="relaxed.jsonl")
        self.assertIn("the variants have different answers", self.done.stdout)

    def test_a_changed_file_is_solved_again_and_no_other_file_is_touched(self):
        model = self.write("model.lp", "max\n x\nst\n x <= 3\nend\n")
        self.batch(model)
        self.batch(model)
        model.write_text("max\n x\nst\n x <= 41\nend\n")
        self.assertIn(" 41 ", netopt("batch", model, "-o", self.folder / "results.jsonl").stdout)
        self.assertEqual((self.folder / "results.jsonl").read_text().count("\n"), 2)
        for text in "my notes", '{"mine": 1}\n', '{"job": "a", "status": "optimal"}\n{"job": "b\n{"job": "c", "status": "limit"}\n':
            foreign = self.write("foreign.jsonl", text)
            self.assert_refused(netopt("batch", model, "-o", foreign), "this is not the result of a job")
            self.assertEqual(foreign.read_text(), text)
        self.assert_refused(netopt("batch", "netgen_9", "-o", foreign), "no such file, folder or benchmark family")

    def test_scenarios_have_the_optima_of_edited_tables(self):
        base = [DISTRIBUTION / "lanes.csv", "--nodes", DISTRIBUTION / "sites.csv", "--balance", "leave-surplus"]
        results = self.batch(*base, "--scenarios", DISTRIBUTION / "scenarios.csv")
        lanes, sites = ((DISTRIBUTION / name).read_text() for name in ("lanes.csv", "sites.csv"))
        halmstad = next(line for line in sites.splitlines() if line.startswith("Halmstad"))
        for name, new_lanes, new_sites in [
            ("As planned", lanes, sites),
            ("Borås depot closed", lanes, sites.replace("Borås depot,,,300", "Borås depot,,,0")),
            ("Dear diesel", lanes.replace("Borås depot,9.60", "Borås depot,12.5").replace("Halmstad,8.70", "Halmstad,11.3"), sites),
            ("Halmstad grows", lanes, sites.replace(halmstad, "Halmstad,,110,,12.86,56.67")),
        ]:
            cold = self.solve(self.write("l.csv", new_lanes), "--nodes", self.write("s.csv", new_sites), *base[3:])
            self.assertEqual([results[name, ""][field] for field in ("status", "objective")], [cold["status"], cold["objective"]])
        decomposed = self.write("mac.csv", unicodedata.normalize("NFD", (DISTRIBUTION / "scenarios.csv").read_text()))
        self.assertEqual([line["objective"] for _, line in sorted(self.batch(*base, "--scenarios", decomposed, name="mac.jsonl").items())],
                         [line["objective"] for _, line in sorted(results.items())])
        for rows, message in [
            ("a,Halmstadt,,,1,\n", "bad.csv:2: "),
            ("a,,Halmstad,Kumla plant,,1\n", "bad.csv:2: the network has no lane"),
            ("a,Halmstad,,,1,\na,Halmstad,,,2,\n", "bad.csv:3: line 2 has changed this demand"),
            ("a,Halmstad,,,,5\n", "cannot belong to a node"),
        ]:
            table = self.write("bad.csv", "scenario,node,from,to,demand,cost\n" + rows)
            self.assert_refused(netopt("batch", *base, "--scenarios", table, "-o", self.folder / "bad.jsonl"), message)


if __name__ == "__main__":
    unittest.main()
