"""Long work for the workers, done a slice at a time: regrades, PDFs, audits and mail."""
