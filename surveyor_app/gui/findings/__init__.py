"""The widgets that list findings, ask questions and record the surveyor's decisions."""
