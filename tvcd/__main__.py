"""``python -m tvcd``, the same as the ``tvcd`` command."""

from tvcd.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
