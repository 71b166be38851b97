"""Runs the command line, in this process or in its own."""

import contextlib
import io
import json
import subprocess
import sys

from shapes import ROOT

from prs_workbench.cli.main import main


def prs(*arguments):
    """The exit status, standard output and standard error."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(argument) for argument in arguments])
    return status, out.getvalue(), err.getvalue()


def prs_json(*arguments):
    status, out, err = prs(*arguments, "--json")
    assert status == 0, err
    return json.loads(out)


def prs_process(*arguments, **options):
    command = [sys.executable, "-m", "prs_workbench", *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", **options)
    return done.returncode, done.stdout, done.stderr


def assert_refused(outcome, *words):
    status, out, err = outcome
    assert (status, out, len(err.splitlines())) == (2, "", 1), err
    assert all(word in err for word in words), err
