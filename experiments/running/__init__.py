"""From a config to stored rows."""
