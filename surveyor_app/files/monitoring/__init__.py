"""Reading the logs of direct measurement and monitoring."""
