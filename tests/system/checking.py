"""`hygem check` on a run file given as a dict, as text or as bytes."""

import json

from harness import base_run, hygem

BASE_TEXT = json.dumps(base_run(), indent=2)


def check(folder, run=None, *sets, status=0, **options):
    content = BASE_TEXT if run is None else run
    if isinstance(content, dict):
        content = json.dumps(content, indent=2)
    path = folder / "case.json"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    words = [word for change in sets for word in ("--set", change)]
    return hygem("check", path, *words, status=status, **options)


def resolved(folder, run=None, *sets, **options):
    return json.loads(check(folder, run, *sets, **options).stdout)


def assert_refused(folder, run, sets, *words, **options):
    """Exit 2, no result, and one message that holds all the words."""
    result = check(folder, run, *sets, status=2, **options)
    assert result.stdout == ""
    assert result.stderr.count("hygem: ") == 1, result.stderr
    for word in ("case.json", *words):
        assert word in result.stderr
    return result.stderr
