"""No progress bars under test: on a slow machine they would change a notebook's output."""

import os

os.environ["TQDM_DISABLE"] = "1"
