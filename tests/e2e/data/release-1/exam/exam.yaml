format: 1
title: Lists and trees
marks: 6
file: lists
reference: lists.c
seed: 1
types: |
  data Tree = Leaf | Node Tree Int Tree
fields:
  Node: [left, value, right]
functions:
  clamp: {type: Int -> Int -> Int, parameters: [limit, n]}
  evens: "[Int] -> [Int]"
  depth: Tree -> Int
limits: {time: 1s, memory: 256MiB}
penalties: {compilation: 1}
generators:
  small: {range: [-9, 9]}
  few: {list: <small>, length: [0, 5]}
mistakes:
  - {name: no lower bound, advice: Nothing is below 0., change: {replace: "n < 0 ? 0 : ", with: ""}}
questions:
  - {id: 1, marks: 2, cases: [clamp 10 3 == 3, clamp 10 (-4) == 0, clamp 10 99]}
  - id: 2
    marks: 4
    groups:
      - {name: evens, marks: 2, compare: unordered, generate: {call: evens <few>, count: 6}}
      - {name: depth, marks: 2, hidden: true, hint: A leaf has depth 0., generate: {call: depth <Tree>, count: 6, size: 5}}
