"""The procedures of Du and Xiang."""
