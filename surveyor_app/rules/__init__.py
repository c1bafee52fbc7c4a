"""Facts and limits in, findings out."""
