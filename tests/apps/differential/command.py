"""The command, run in the folder of one trial."""

import json
import subprocess

# No trial comes near this, so it only keeps a hang from stopping all the others.
SECONDS_OF_A_HANG = 120


class Netopt:
    def __init__(self, binary, folder):
        self.binary, self.folder, self.log = binary, folder, []

    def write(self, name, content):
        (self.folder / name).write_text(content)
        return name

    def run(self, *words):
        self.log.append(" ".join(words))
        return subprocess.run([self.binary, *words], cwd=self.folder, capture_output=True, text=True, timeout=SECONDS_OF_A_HANG)

    def solve(self, *words, output="out.json", threads=1):
        """The saved result. Besides the command's own statuses, there are "hang", "crash" and "refused"."""
        try:
            done = self.run("solve", *words, "--threads", str(threads), "--json", "--output", output)
        except subprocess.TimeoutExpired:
            return {"status": "hang"}
        if done.returncode not in (0, 1, 3, 4, 5) or not done.stdout:
            return {"status": "refused" if done.returncode == 2 else "crash", "message": f"exit {done.returncode} {done.stderr}"}
        saved = self.folder / output
        return json.loads(saved.read_text() if saved.exists() else done.stdout)

    def accepts(self, problem, solution, *flags):
        return self.run("verify", problem, self.write("false.json", json.dumps(solution)), *flags).returncode == 0
