"""The widgets. Their state is plain Python, in walk.py and quiz.py; the rest lays it out."""
