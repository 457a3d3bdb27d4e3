"""`python -m nearroad`."""

from nearroad.cli import main

if __name__ == "__main__":
    main()
