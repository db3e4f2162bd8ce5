"""Adds up the test reports of a run of .ci/run, and says how many tests skipped and why.

Each argument is a folder of reports in the JUnit format. Its name tells which part of the run they are from.
"""
import sys
from collections import Counter, defaultdict
from pathlib import Path
from xml.etree import ElementTree


def reason_of(skipped: ElementTree.Element) -> str:
    """Surefire gives the reason for a failed assumption as the first line of a stack trace."""
    line = (skipped.get("message") or skipped.text or "").strip().partition("\n")[0]
    return line.removeprefix("org.opentest4j.TestAbortedException: ").removeprefix("Assumption failed: ") \
        or "no reason was given"


def main(folders: list[Path]) -> None:
    passed = failed = 0
    skips: dict[str, Counter[str]] = defaultdict(Counter)
    for folder in folders:
        for report in folder.glob("*.xml"):
            # The totals in a report's head leave out the tests of a parameterised class.
            for test in ElementTree.parse(report).iter("testcase"):
                skipped = test.find("skipped")
                if skipped is not None:
                    skips[reason_of(skipped)][folder.name] += 1
                elif test.find("failure") is not None or test.find("error") is not None:
                    failed += 1
                else:
                    passed += 1
    totals = Counter({reason: sum(parts.values()) for reason, parts in skips.items()})
    for reason, count in totals.most_common():
        print(f"{count:5} skipped ({', '.join(f'{part}: {n}' for part, n in skips[reason].items())}): {reason}")
    print(f"{passed} passed, {failed} failed, {sum(totals.values())} skipped")


main([Path(folder) for folder in sys.argv[1:]])
