"""The commands of the tutorials print what their pages show."""

import os
import re
import shutil
import subprocess
import unittest

from harness import NETOPT, ROOT, CommandTest


def steps(page):
    """Each command of the page's console blocks, with the output shown for it."""
    for block in re.findall(r"^```console\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        yield from re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)


def without_times(output):
    return re.sub(r"\d+\.\d+ s\b", "some s", output)


def without_work(output):
    return re.sub(r"\d+ iterations?", "some iterations", without_times(output))


class TutorialTest(CommandTest):
    def follow(self, name, instance, steady):
        page = (ROOT / "docs" / name).read_text(encoding="utf-8")
        folder = shutil.copytree(ROOT / "instances" / instance, self.folder / instance)
        environment = {**os.environ, "PATH": f"{NETOPT.parent}{os.pathsep}{os.environ['PATH']}"}
        self.assertEqual(len(list(steps(page))), page.count("\n$ "))
        self.maxDiff = None
        for command, shown in steps(page):
            with self.subTest(command):
                done = subprocess.run(command, shell=True, cwd=folder, env=environment, encoding="utf-8",
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                self.assertEqual(steady(done.stdout), steady(shown))
        return folder

    def test_network_design(self):
        folder = self.follow("network-design.md", "depots", without_work)
        self.assertIn("Open sites: ", (folder / "plan.html").read_text(encoding="utf-8"))

    def test_every_command_prints_what_is_shown(self):
        folder = self.follow("tutorial.md", "distribution", without_times)
        self.assertIn("Hässleholm depot", (folder / "plan.html").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
