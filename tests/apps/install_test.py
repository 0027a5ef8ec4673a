"""The ways of getting netopt, each tried outside the checkout. The wrap and the archive hold what is committed."""

import json
import os
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, ROOT, CommandTest, run

PARENT = ROOT / "apps" / "examples" / "parent_project"
IS_CHECKOUT = (ROOT / ".git").exists()


class Install(CommandTest):
    def check(self, *command, **settings):
        done = run(*command, env=os.environ | {name: str(value) for name, value in settings.items()})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def compile(self, build, base, *targets):
        """With `base` named, ccache knows the sources from another folder."""
        self.check("ninja", "-C", build, "-j", 2, *targets, CCACHE_BASEDIR=base)

    def install_and_use(self, build):
        self.check("meson", "install", "-C", build, "--no-rebuild", "--destdir", self.folder / "root")
        prefix = next((self.folder / "root").rglob("bin")).parent
        self.check(prefix / "bin" / "netopt", "batch", "netgen_8_06", "--output", self.folder / "results.jsonl")
        self.assertIn("\\-\\-time\\-limit", (prefix / "share" / "man" / "man1" / "netopt.1").read_text())

        found = next(prefix.rglob("netopt.pc")).parent
        flags = self.check("pkg-config", "--cflags", "--libs", "netopt", PKG_CONFIG_PATH=found).split()
        self.check("c++", "-std=c++20", PARENT / "plan.cpp", "-o", self.folder / "plan", *flags)
        self.check(self.folder / "plan", LD_LIBRARY_PATH=found.parent)

        shutil.copytree(PARENT, self.folder / "parent")
        self.check("cmake", "-S", self.folder / "parent", "-B", self.folder / "cmake", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.check("cmake", "--build", self.folder / "cmake")
        self.check(self.folder / "cmake" / "plan")
        return prefix

    def test_an_installed_prefix_serves_pkg_config_and_cmake_and_each_header_stands_alone(self):
        include = self.install_and_use(BUILD) / "include"
        headers = sorted(include.rglob("*.hpp"))
        self.assertEqual(len(headers), len(list(ROOT.glob("lib/**/include/**/*.hpp"))))
        eigen = self.check("pkg-config", "--cflags", "eigen3").strip().replace("-I", "-isystem")
        compilers = ["g++", shutil.which("clang++-19") or "clang++"]

        def compile_alone(header):
            for compiler in compilers:
                self.check(compiler, "-std=c++20", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", f"-I{include}", eigen,
                           "-include", header, "-x", "c++", os.devnull)

        with ThreadPoolExecutor(2) as pool:
            list(pool.map(compile_alone, headers))

    @unittest.skipUnless(IS_CHECKOUT, "needs a git checkout")
    def test_a_parent_project_takes_only_the_library_through_a_wrap(self):
        parent = self.folder / "parent"
        shutil.copytree(PARENT, parent)
        (parent / "subprojects").mkdir()
        (parent / "subprojects" / "netopt.wrap").write_text(f"[wrap-git]\nurl = {ROOT.as_uri()}\nrevision = HEAD\n")
        build = parent / "build"
        self.check("meson", "setup", build, parent, "--force-fallback-for=netopt", "-Ddebug=false")
        self.compile(build, parent)
        self.check(build / "plan")
        self.check(build / "with_lemon")

        targets = json.loads(self.check("meson", "introspect", build, "--targets"))
        self.assertEqual([target["name"] for target in targets if target["type"] == "executable"], ["plan", "with_lemon"])
        needed = {dependency["name"] for dependency in json.loads(self.check("meson", "introspect", build, "--dependencies"))}
        self.assertIn("zlib", needed)
        self.assertFalse(needed & {"CLI11", "doctest", "ompi-c"})

    @unittest.skipUnless(IS_CHECKOUT, "needs a git checkout")
    def test_the_archive_builds_and_installs_a_shared_library(self):
        clone = self.folder / "clone"
        self.check("git", "clone", "--quiet", ROOT, clone)
        self.check("meson", "setup", clone / "build", clone, "-Dapps=disabled")
        self.check("meson", "dist", "-C", clone / "build", "--no-tests", "--formats", "gztar")
        shutil.unpack_archive(next(clone.glob("build/meson-dist/*.tar.gz")), self.folder / "unpacked")
        source = next((self.folder / "unpacked").iterdir())
        options = {option["name"]: option["value"] for option in json.loads(self.check("meson", "introspect", BUILD, "--buildoptions"))}
        self.check("meson", "setup", source / "build", source, "-Ddefault_library=shared", "-Dtests=disabled", "-Dmpi=disabled",
                   f"-Dwerror={str(options['werror']).lower()}")
        self.compile(source / "build", source)
        self.assertTrue(list(self.install_and_use(source / "build").rglob("libnetopt.so.0")))


if __name__ == "__main__":
    unittest.main()
