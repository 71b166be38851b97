"""Document objects, and reading a document into a snapshot. Millimetres end here."""
