"""PDF documents. They print results and never recompute them."""
