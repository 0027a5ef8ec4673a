"""What has been released must keep working: the declarations, the flags, the JSON fields and the saved files.

The lists in tests/compatibility only ever grow. Run this file with --add to put in what is new.
"""

import json
import re
import shutil
import sys
import unittest

from harness import ROOT, CommandTest, netopt, run

PINNED = ROOT / "tests" / "compatibility"
CLANG = shutil.which("clang++-19") or shutil.which("clang++")
SCOPES = {"NamespaceDecl", "CXXRecordDecl", "EnumDecl", "ClassTemplateDecl", "FunctionTemplateDecl", "TypeAliasTemplateDecl", "FriendDecl"}
NAMED = {"FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXConversionDecl", "FieldDecl", "VarDecl", "TypeAliasDecl",
         "EnumConstantDecl", "ConceptDecl"}


def declared_in(scope, prefix):
    """Fields and enumerators come with their positions, on which initializers and stored numbers depend."""
    is_public = scope.get("tagUsed") != "class"
    position = 0
    for node in scope.get("inner", []):
        kind, name = node["kind"], node.get("name", "")
        if kind == "AccessSpecDecl":
            is_public = node["access"] == "public"
        if name == "detail" and kind == "NamespaceDecl":
            continue
        if not is_public or node.get("isImplicit") or any(part["kind"] == "TemplateArgument" for part in node.get("inner", [])):
            continue
        if kind in SCOPES:
            yield from declared_in(node, prefix + name + "::" if kind in ("NamespaceDecl", "CXXRecordDecl", "EnumDecl") else prefix)
        elif kind in ("FieldDecl", "EnumConstantDecl"):
            yield f"{prefix}{name} at {position}" + (f": {node['type']['qualType']}" if kind == "FieldDecl" else "")
            position += 1
        elif kind in NAMED:
            yield f"{prefix}{name}: " + node.get("type", {}).get("qualType", "concept")


def declarations():
    headers = sorted(ROOT.glob("lib/**/include/netopt/**/*.hpp"))
    includes = [f"-I{folder}" for folder in ROOT.glob("lib/**/include")] + run("pkg-config", "--cflags", "eigen3").stdout.split()
    dump = run(CLANG, "-std=c++20", "-fsyntax-only", "-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=netopt", *includes,
               "-x", "c++", "-", input="".join(f'#include "{header}"\n' for header in headers), check=True).stdout
    trees = json.loads("[" + dump.replace("}\n{", "},{") + "]")
    return {*declared_in({"inner": trees}, ""), *(f"<{str(header).rpartition('include/')[2]}>" for header in headers)}


def flags():
    found = set()
    for command in "solve", "verify", "convert", "generate", "batch":
        text = netopt(command, "--help").stdout
        for names in re.findall(r"^  (-\S+)", text, re.MULTILINE):
            found |= {f"{command} {re.sub(r'{.*}', '', name)}" for name in names.split(",")}
        for name, values in re.findall(r"^  (--\S+) NAME\s[^\[]*?:\s([a-z0-9,\s-]+)\s\[", text, re.MULTILINE):
            found |= {f"{command} {name} {value}" for value in values.replace(",", " ").split()}
    return found


def fields_of(value, path=""):
    if isinstance(value, dict):
        return {path + name for name in value} | {field for name in value for field in fields_of(value[name], f"{path}{name}.")}
    return {field for item in value for field in fields_of(item, path)} if isinstance(value, list) else set()


def saved_solutions():
    return [line.split() for line in (PINNED / "solutions.txt").read_text().splitlines() if not line.startswith("#")]


class Compatibility(CommandTest):
    def assert_kept(self, name, present):
        pinned = set((PINNED / name).read_text().splitlines())
        self.assertEqual(sorted(pinned - present), [], "these are gone or have changed")
        self.assertEqual(sorted(present - pinned), [], "these are new: run this file with --add")

    @unittest.skipUnless(CLANG, "needs Clang (Debian: clang-19)")
    def test_the_declarations(self):
        self.assert_kept("declarations.txt", declarations())

    def test_the_flags(self):
        self.assert_kept("flags.txt", flags())

    def test_saved_solutions_verify_and_new_ones_have_their_fields(self):
        for saved, *problem in saved_solutions():
            with self.subTest(saved):
                done = netopt("verify", problem[0], saved, *problem[1:], cwd=PINNED)
                self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
                if saved.endswith(".json"):
                    netopt("solve", *problem, "--output", self.folder / "new.json", cwd=PINNED)
                    old, new = (json.loads(file.read_text()) for file in (PINNED / saved, self.folder / "new.json"))
                    self.assertLessEqual(fields_of(old), fields_of(new))

    def test_saved_options_starts_and_batches_still_serve(self):
        summary = self.solve("flow.min", "--options", "options.txt", "--start", "flow.json", cwd=PINNED)
        self.assertEqual((summary["objective"], summary["method"]), (29, "network-simplex"))
        results = self.write("results.jsonl", (PINNED / "results.jsonl").read_text())
        done = netopt("batch", "flow.min", "program.lp", "netgen_8_06a", "-o", results, cwd=PINNED)
        self.assertIn("3 of 3 jobs done already", done.stderr)
        self.assertEqual(results.read_text(), (PINNED / "results.jsonl").read_text())


if __name__ == "__main__":
    if sys.argv[1:] == ["--add"]:
        for name, present in ("declarations.txt", declarations()), ("flags.txt", flags()):
            (PINNED / name).write_text("\n".join(sorted(present | set((PINNED / name).read_text().splitlines()))) + "\n")
    else:
        unittest.main()
