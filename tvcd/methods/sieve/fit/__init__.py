"""The model fit: standardised series in, fitted equations and their filters out."""
