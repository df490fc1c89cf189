"""Results become one document tree, which a renderer a format turns into HTML, PDF or DOCX."""
