class Tally:
    def __init__(self) -> None:
        self.told = 0
        self.best = 0

    def add(self, number: int) -> None:
        if self.told == 0 or number > self.best:
            self.best = number
        self.told += 1

    def count(self) -> int:
        return self.told

    def largest(self) -> int:
        if self.told == 0:
            raise ValueError("there are no numbers")
        return self.best
