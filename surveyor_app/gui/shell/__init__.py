"""The main window, its menus, and the frame around the pages."""
