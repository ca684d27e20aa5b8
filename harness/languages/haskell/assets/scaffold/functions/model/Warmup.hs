module Warmup where

larger :: Int -> Int -> Int
larger a b = if a > b then a else b

total :: [Int] -> Int
total = foldr (+) 0
