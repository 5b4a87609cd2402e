from typing import Any

class DataLoader:
    # Code knows which dataset it gave, and asks for that one's length or classes.
    dataset: Any
