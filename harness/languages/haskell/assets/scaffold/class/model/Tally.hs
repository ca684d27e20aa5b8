module Tally where

data Tally = Tally Int Int

fresh :: Tally
fresh = Tally 0 0

add :: Int -> Tally -> Tally
add number (Tally told best) = Tally (told + 1) (if told == 0 || number > best then number else best)

count :: Tally -> Int
count (Tally told _) = told

largest :: Tally -> Int
largest (Tally 0 _) = error "there are no numbers"
largest (Tally _ best) = best
