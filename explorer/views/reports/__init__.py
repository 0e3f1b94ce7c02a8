"""Results as tables, JSON and sentences, for the app and the command line."""
