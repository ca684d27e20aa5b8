class Stack:
    def __init__(self, room):
        self.room = room
        self.items = []

    @property
    def size(self):
        return len(self.items)

    def push(self, number):
        if self.size >= self.room:
            raise OverflowError("full")
        self.items.append(number)

    def pop(self):
        return self.items.pop()

    def top(self):
        return self.items[-1]

    def apply(self, operation):
        b, a = self.pop(), self.pop()
        if operation == "/":
            self.push(a // b)
        else:
            self.push({"+": a + b, "-": a - b, "*": a * b}[operation])
