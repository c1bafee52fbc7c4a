"""The pages for a survey's particulars and for the documents on board."""
