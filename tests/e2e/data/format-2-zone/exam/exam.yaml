format: 1
title: Sums
file: sums
reference: model/sums.py
languages: [python]
functions:
  twice: Int -> Int
questions:
  - {id: 1, marks: 10, cases: [twice 2 == 4, twice 3 == 6]}
penalties:
  late: {penalty: 1, deadline: 2026-10-31 20:00 America/New_York}
