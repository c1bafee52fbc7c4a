"""Technical files, test sheets and tables, in and out."""
