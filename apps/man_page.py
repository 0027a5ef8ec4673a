"""Prints the man page of netopt, which is made of its own --help texts so that the two cannot differ."""

import re
import subprocess
import sys


def said(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def verbatim(text: str) -> str:
    lines = text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq").splitlines()
    return "\n".join([".nf", *("\\&" + line for line in lines), ".fi"])


def main(netopt: str) -> None:
    description, _, overview = said(netopt, "--help").replace(netopt, "netopt").partition("\n")
    print(f'.TH NETOPT 1 "" "{said(netopt, "--version")}"')
    print(f".SH NAME\nnetopt \\- {description}")
    print(f".SH SYNOPSIS\n{verbatim(overview)}")
    listed = overview.partition("Subcommands:\n")[2].partition("\n\n")[0]
    for subcommand in re.findall(r"^  (\w+)", listed, re.MULTILINE):
        print(f".SH NETOPT {subcommand.upper()}\n{verbatim(said(netopt, subcommand, '--help').replace(netopt, 'netopt'))}")


if __name__ == "__main__":
    main(sys.argv[1])
