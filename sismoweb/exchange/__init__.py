"""Files in and out: project files, storey tables, accelerograms, workbooks and spectra."""
