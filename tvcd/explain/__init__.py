"""Results in words, pictures and pages."""

from tvcd.moved import forward

forward(__name__, {"text": ["tvcd.text"]})
