"""Two classes of one name in one namespace link without a word, and then share the code of their templates."""

import re
import unittest
from collections import defaultdict

from harness import ROOT


def classes_in(text):
    namespaces = []
    for line in re.sub(r'R"(\w*)\(.*?\)\1"', "", text, flags=re.DOTALL).splitlines():
        if opened := re.match(r"namespace ?([\w:]*) \{", line):
            namespaces.append(opened[1])
        elif line.startswith("}  // namespace"):
            namespaces.pop()
        elif (defined := re.match(r"(?:struct|class|enum class) (\w+)(?: final)? (?:: |\{)", line)) and all(namespaces):
            yield "::".join([*namespaces, defined[1]])


class Names(unittest.TestCase):
    def test_no_class_is_defined_twice(self):
        files = defaultdict(list)
        for file in [*ROOT.glob("lib/**/*.?pp"), *ROOT.glob("apps/command/**/*.?pp"), *ROOT.glob("tests/**/*.?pp")]:
            for name in set(classes_in(file.read_text())):
                files[name].append(file.name)
        self.assertEqual(files["netopt::ResidualEdge"], ["boost_graph.hpp"])
        self.assertEqual({name: where for name, where in files.items() if len(where) > 1}, {})


if __name__ == "__main__":
    unittest.main()
