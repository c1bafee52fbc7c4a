"""What a technical file lacks, and how it has changed."""
