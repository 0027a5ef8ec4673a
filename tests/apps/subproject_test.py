"""The example parent project, built with netopt as a Meson subproject."""

import json
import shutil
import unittest

from harness import BUILD, ROOT, run


class Subproject(unittest.TestCase):
    def check(self, *command):
        done = run(*command)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_a_parent_project_builds_only_the_library_and_runs(self):
        parent = BUILD / "tests" / "parent_project"  # It stays, so that the next run builds only what has changed.
        shutil.copytree(ROOT / "apps" / "examples" / "parent_project", parent, dirs_exist_ok=True)
        netopt = parent / "subprojects" / "netopt"
        netopt.mkdir(parents=True, exist_ok=True)
        for part in "meson.build", "meson_options.txt", "lib":
            if not (netopt / part).exists():
                (netopt / part).symlink_to(ROOT / part)
        build = parent / "build"
        if not (build / "build.ninja").exists():
            self.check("meson", "setup", build, parent, "--force-fallback-for=netopt")
        self.check("ninja", "-C", build, "-j", 2)
        self.check(build / "plan")
        self.check(build / "with_lemon")

        targets = json.loads(self.check("meson", "introspect", build, "--targets"))
        self.assertEqual([target["name"] for target in targets if target["type"] == "executable"], ["plan", "with_lemon"])
        needed = {dependency["name"] for dependency in json.loads(self.check("meson", "introspect", build, "--dependencies"))}
        self.assertIn("zlib", needed)
        self.assertFalse(needed & {"CLI11", "doctest"})


if __name__ == "__main__":
    unittest.main()
