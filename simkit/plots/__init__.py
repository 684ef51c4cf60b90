"""The book's figures. Matplotlib is imported only when something is drawn."""
