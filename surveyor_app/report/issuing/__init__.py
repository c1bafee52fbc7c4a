"""What an issued report carries besides its pages: embedded data and digital signatures."""
