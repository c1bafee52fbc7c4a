"""The page that shows, imports and corrects an engine's record book."""
