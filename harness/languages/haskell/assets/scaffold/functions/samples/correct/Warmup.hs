module Warmup where

larger :: Int -> Int -> Int
larger = max

total :: [Int] -> Int
total = sum
