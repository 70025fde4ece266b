"""Reading and writing problems: typed text, LP, MPS and spreadsheets."""
