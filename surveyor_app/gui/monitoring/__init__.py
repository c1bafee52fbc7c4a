"""The tab, dialogs and chart for the logs of a monitored engine."""
