"""Rival methods, one module each, behind the same contract as ours."""
