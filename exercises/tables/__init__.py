"""Tables as people save them: text, spreadsheets, MATLAB and NumPy files."""
