"""The errors that a user can put right. The command line prints them without a traceback."""


class InputError(ValueError):
    """Bad data, a bad option or a bad config. The message names the cause and a remedy."""


class MissingExtraError(InputError):
    """A feature needs an optional dependency that is not installed."""

    @classmethod
    def of(cls, feature: str, extra: str) -> "MissingExtraError":
        """Say that `feature` needs the extra called `extra`, and how to install it."""
        return cls(
            f"{feature} needs an optional package. "
            f'In the tvcd checkout, run: pip install ".[{extra}]"'
        )
