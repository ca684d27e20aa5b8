module Lists where

import Types

clamp :: Int -> Int -> Int
clamp limit = max 0 . min limit

evens :: [Int] -> [Int]
evens = filter even

depth :: Tree -> Int
depth Leaf = 0
depth (Node left _ right) = 1 + max (depth left) (depth right)
