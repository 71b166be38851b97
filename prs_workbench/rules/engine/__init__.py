"""Books, calculations and findings, and how doubts are judged and results kept. It knows no clause."""
