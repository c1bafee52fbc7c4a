"""Parts that the pages of several features share: the session, base classes and dialogs."""
