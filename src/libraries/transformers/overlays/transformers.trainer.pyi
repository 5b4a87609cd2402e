from typing import Any

class Trainer:
    # A subclass of the trainer usually comes with a subclass of the arguments.
    args: Any
