"""The commands of docs/tutorial.md print what the page shows."""

import os
import re
import shutil
import subprocess
import unittest

from harness import NETOPT, ROOT, CommandTest

TUTORIAL = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")


def steps():
    """Each command of the page's console blocks, with the output shown for it."""
    for block in re.findall(r"^```console\n(.*?)^```", TUTORIAL, re.DOTALL | re.MULTILINE):
        yield from re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)


def without_times(output):
    return re.sub(r"\d+\.\d+ s\b", "some s", output)


class TutorialTest(CommandTest):
    def test_every_command_prints_what_is_shown(self):
        folder = shutil.copytree(ROOT / "instances" / "distribution", self.folder / "distribution")
        environment = {**os.environ, "PATH": f"{NETOPT.parent}{os.pathsep}{os.environ['PATH']}"}
        self.assertEqual(len(list(steps())), TUTORIAL.count("\n$ "))
        self.maxDiff = None
        for command, shown in steps():
            with self.subTest(command):
                done = subprocess.run(command, shell=True, cwd=folder, env=environment, encoding="utf-8",
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                self.assertEqual(without_times(done.stdout), without_times(shown))
        self.assertIn("Hässleholm depot", (folder / "plan.html").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
