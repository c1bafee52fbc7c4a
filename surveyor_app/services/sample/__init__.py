"""The fictional sample ship."""
