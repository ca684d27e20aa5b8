# The practice key, which "tickmark check" reads. Changing it changes no real mark.
format: 1
title: "Lists and trees"
file: "lists"
languages:
  c:
    starter: "original/starter.txt"
limits:
  time: 1000ms
  memory: 256MiB
  stack: 256MiB
  output: 64MiB
  load_time: 5000ms
  compile_time: 20000ms
  compile_memory: 2048MiB
  timeouts_per_group: 5
penalties:
  compilation: 1
decimals: 2
memory_errors: explain
types: |
  data Tree = Leaf | Node Tree Int Tree
fields:
  Node: ["left", "value", "right"]
functions:
  clamp:
    type: "Int -> Int -> Int"
    parameters: ["limit", "n"]
  evens:
    type: "[Int] -> [Int]"
  depth:
    type: "Tree -> Int"
questions:
  - id: "1"
    marks: 2
    cases:
      - clamp 10 3 == 3
      - clamp 10 (-4) == 0
      - clamp 10 99 == 10
  - id: "2"
    marks: 4
    groups:
      - name: "evens"
        marks: 2
        drawn: true
        scoring: all
        compare: unordered
        cases:
          - evens [] == []
          - evens [8] == [8]
          - evens [4,0,5] == [0,4]
          - evens [7,-4,2] == [2,-4]
          - evens [1,2,2,-6] == [-6,2,2]
          - evens [8,-9,-3] == [8]
      - name: "hidden cases"
        marks: 2
        withheld: true
mistakes:
  - name: "no lower bound"
    advice: "Nothing is below 0."
    questions: ["1"]
    fingerprints:
      "1": "fdf73b94a1b4094b46f82c9834a48a5ab8716b0f0b5fb0a8a04b183da2855d25"
