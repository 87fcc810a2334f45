"""From stored rows to tables, figures and pages."""

from tvcd.experiments.reporting.files import write_report

__all__ = ["write_report"]
