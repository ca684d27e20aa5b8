main :: IO ()
main = interact (report . foldl1 larger . map read . lines)

larger :: Int -> Int -> Int
larger best number = if number > best then number else best

report :: Int -> String
report best = "Largest: " ++ show best ++ "\n"
