"""The witnesses."""
