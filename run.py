"""Runs arbitro from this folder, setting up its own virtual environment the first time.

python run.py demo                     opens the desk on a sample season
python run.py test [ARGUMENTS]         runs the tests; the arguments are pytest's
python run.py bundle SYSTEM FOLDER     makes a folder that installs with no network
python run.py ...                      anything else goes on to `arbitro`
"""

# Any Python must be able to read this file, so that an old one gets the message and no syntax error.
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    found = sys.version.split()[0]
    sys.stderr.write("arbitro necesita Python 3.11 o posterior. Este es el " + found + ".\n")
    sys.stderr.write("arbitro needs Python 3.11 or later. This is " + found + ".\n")
    sys.exit("https://www.python.org/downloads/")

if __name__ == "__main__":
    from tools.environment import main

    main(sys.argv[1:])
