"""From a checkout of the course to its site and its student edition. The Makefile runs these."""
