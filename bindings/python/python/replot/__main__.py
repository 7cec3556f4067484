"""The `replot` command."""

import glob
import os
import signal
import sys

from . import _native


def main() -> int:
    """Runs the command with this process's arguments, and returns its exit code."""
    # Python's own handler would wait until all the work is done.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    words = sys.argv[1:]
    if os.name == "nt":
        # The shells of Windows do not expand wildcards, and brackets are none there.
        words = [found for word in words for found in sorted(glob.glob(word.replace("[", "[[]"))) or [word]]
    return _native.run(["replot", *words])


if __name__ == "__main__":
    sys.exit(main())
