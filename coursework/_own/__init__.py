"""What is the student's own in a work: their calculation, their files, and remarks on them."""
