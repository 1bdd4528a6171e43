"""The selected item and the visible part of a list."""


class ListCursor:
    def __init__(self, index: int = 0) -> None:
        self.index = index
        self._top = 0
        self._page = 10

    def press(self, key: str, count: int) -> bool:
        """True if the key was one for moving."""
        steps = {
            "up": -1,
            "down": 1,
            "pageup": -self._page,
            "pagedown": self._page,
            "home": -count,
            "end": count,
        }
        if key in steps:
            self.index = max(min(self.index + steps[key], count - 1), 0)
        return key in steps

    def window(self, count: int, height: int) -> range:
        self._page = max(height - 1, 1)
        self.index = max(min(self.index, count - 1), 0)
        self._top = max(min(self._top, self.index, count - height), self.index - height + 1, 0)
        return range(self._top, min(self._top + height, count))
