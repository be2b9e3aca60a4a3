"""The rules of typesetting, and their printer to HTML for the browser and the PDF."""
