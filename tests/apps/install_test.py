"""The ways of getting netopt, each tried outside the checkout. The wrap and the archive hold what is committed."""

import json
import os
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, ROOT, CommandTest, run

PARENT = ROOT / "apps" / "examples" / "parent_project"
FLOW_PARENT = ROOT / "apps" / "examples" / "flow_project"
IS_CHECKOUT = (ROOT / ".git").exists()


def released_names():
    lines = (ROOT / "tests" / "compatibility" / "header_names.txt").read_text().splitlines()
    return {header: names for header, *names in map(str.split, lines) if header != "#"}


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

        for project, program in (PARENT, "plan"), (FLOW_PARENT, "flow"):
            built = self.folder / f"cmake-{program}"
            self.check("cmake", "-S", project, "-B", built, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
            self.check("cmake", "--build", built)
            self.check(built / program)
        return prefix

    def parent_with_wrap(self, project):
        parent = self.folder / "parent"
        shutil.copytree(project, parent)
        (parent / "subprojects").mkdir()
        (parent / "subprojects" / "netopt.wrap").write_text(f"[wrap-git]\nurl = {ROOT.as_uri()}\nrevision = HEAD\n")
        return parent

    def set_up_parent(self, parent, **settings):
        """Checks that netopt would be optimized in this debug build, and then saves the time that this would take."""
        build = parent / "build"
        self.check("meson", "setup", build, parent, "--force-fallback-for=netopt", **settings)
        units = json.loads((build / "compile_commands.json").read_text())
        self.assertIn("-O3", next(unit["command"] for unit in units if "netopt-graph-flow" in unit["output"]).split())
        self.check("meson", "configure", build, "-Doptimization=plain", "-Ddebug=false", **settings)
        self.check("ninja", "-C", build, "build.ninja", **settings)
        return build

    def test_an_installed_prefix_serves_pkg_config_and_cmake_and_each_header_stands_alone(self):
        include = self.install_and_use(BUILD) / "include"
        headers = sorted(include.rglob("*.hpp"))
        self.assertEqual(len(headers), len(list(ROOT.glob("lib/**/include/**/*.hpp"))))
        eigen = self.check("pkg-config", "--cflags", "eigen3").strip().replace("-I", "-isystem")
        compilers = ["g++", shutil.which("clang++-19") or "clang++"]

        released = released_names()

        def compile_alone(header):
            name = str(header.relative_to(include))
            source = f"#include <{name}>\n" + "".join(f"using netopt::{each};\n" for each in released.pop(name, []))
            for compiler in compilers:
                done = run(compiler, "-std=c++20", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", f"-I{include}", eigen,
                           "-x", "c++", "-", input=source)
                self.assertEqual(done.returncode, 0, done.stderr)

        with ThreadPoolExecutor(2) as pool:
            list(pool.map(compile_alone, headers))
        self.assertEqual(released, {})

    def test_cmake_accepts_this_version_and_earlier_ones(self):
        self.check("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", self.folder / "root")
        prefix = next((self.folder / "root").rglob("bin")).parent
        version = json.loads(self.check("meson", "introspect", BUILD, "--projectinfo"))["version"]
        wishes = {"0.1": True, "0.0.1": True, f"{version} EXACT": True, "0.1...<99": True,
                  "99": False, "0.0.1 EXACT": False, "0.0.1...<0.1": False}
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.19)\nproject(wishes CXX)\n" + "".join(
            f'find_package(netopt {wish} QUIET)\nmessage(STATUS "{wish}: ${{netopt_FOUND}}")\n' for wish in wishes))
        said = self.check("cmake", "-S", self.folder, "-B", self.folder / "cmake", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        for wish, is_met in wishes.items():
            self.assertIn(f"-- {wish}: {int(is_met)}\n", said)

    @unittest.skipUnless(IS_CHECKOUT, "needs a git checkout")
    def test_a_parent_project_takes_only_the_library_through_a_wrap(self):
        parent = self.parent_with_wrap(PARENT)
        build = self.set_up_parent(parent)
        self.compile(build, parent)
        self.check(build / "plan")
        self.check(build / "with_lemon")

        targets = json.loads(self.check("meson", "introspect", build, "--targets"))
        self.assertEqual([target["name"] for target in targets if target["type"] == "executable"], ["plan", "with_lemon"])
        needed = {dependency["name"] for dependency in json.loads(self.check("meson", "introspect", build, "--dependencies"))}
        self.assertIn("zlib", needed)
        self.assertFalse(needed & {"CLI11", "doctest", "ompi-c"})

    @unittest.skipUnless(IS_CHECKOUT, "needs a git checkout")
    def test_a_parent_project_on_netopt_flow_needs_and_compiles_nothing_else(self):
        packages = self.folder / "packages"
        packages.mkdir()
        for name in "fmt", "eigen3":
            folder = self.check("pkg-config", "--variable=pcfiledir", name).strip()
            (packages / f"{name}.pc").symlink_to(f"{folder}/{name}.pc")
        parent = self.parent_with_wrap(FLOW_PARENT)
        build = self.set_up_parent(parent, PKG_CONFIG_LIBDIR=packages, CMAKE="no-cmake")
        self.assertIn("Only netopt-flow is available", (build / "meson-logs" / "meson-log.txt").read_text())
        self.compile(build, parent)
        self.check(build / "flow")
        layers = {library.name.split("-")[1] for library in build.rglob("libnetopt-*-*.a")}
        self.assertEqual(layers, {"core", "graph", "lp", "ip", "check", "solve"})
        self.assertEqual([library.name for library in build.rglob("libnetopt-lp-*.a")], ["libnetopt-lp-ldl.a"])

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
