"""From a download to one notebook a student. Nothing here runs or unpacks anything."""
