import sys

best = int(input())
for line in sys.stdin:
    number = int(line)
    if number > best:
        best = number
print("Largest:", best)
