-- The least test program that calls each function of the main exam.
module Main (main) where

import Parser

main :: IO ()
main = do
  print (precedence '+', associativity '^', supersedes '*' '+')
  print (tokenise "1+x", allVars "1+x", parse (tokenise "1+x") [] "$")
