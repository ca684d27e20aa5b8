format: 2
title: Sentences and Expressions
marks: 20
file: sentences
paper: paper.md
reference: ../../reference/sentences/sentences.cpp

limits:
  time: 1s

penalties:
  compilation: 1

tolerance: {relative: 1e-9}

types: |
  data Parse = S Parse Parse | NP Parse Parse Parse | VP Parse Parse
             | Name String | Det String | Adj String | Noun String
             | IVerb String | TVerb String
  data Expr = Const String | Var String
            | Add Expr Expr | Sub Expr Expr | Mul Expr Expr | Div Expr Expr

fields:
  S: [subject, predicate]
  NP: [determiner, adjective, noun]
  VP: [verb, target]
  Name: [word]
  Det: [word]
  Adj: [word]
  Noun: [word]
  IVerb: [word]
  TVerb: [word]
  Const: [text]
  Var: [name]
  Add: [left, right]
  Sub: [left, right]
  Mul: [left, right]
  Div: [left, right]

functions:
  anyChar:
    type: String -> Maybe (Char, String)
    parameters: [text]
    description: Reads any one character.
  letter:
    type: String -> Maybe (Char, String)
    parameters: [text]
    description: Reads one letter, of either case.
    uses: [anyChar]
  space:
    type: String -> Maybe (Char, String)
    parameters: [text]
    description: Reads one character of white space.
    uses: [anyChar]
  digit:
    type: String -> Maybe (Char, String)
    parameters: [text]
    description: Reads one digit.
    uses: [anyChar]
  alphaNum:
    type: String -> Maybe (Char, String)
    parameters: [text]
    description: Reads one letter or digit.
    uses: [anyChar]
  lit:
    type: Char -> String -> Maybe (Char, String)
    parameters: [wanted, text]
    description: Reads that character.
    uses: [anyChar]
  returnInt:
    type: Int -> String -> Maybe (Int, String)
    parameters: [value, text]
    description: Gives the value, and reads nothing.
  failInt:
    type: String -> Maybe (Int, String)
    parameters: [text]
    description: Never matches.
  takeLetters:
    type: Int -> String -> Maybe (String, String)
    parameters: [count, text]
    description: Reads exactly that many letters. A negative count never matches.
    uses: [letter]
  takeWhileLetters:
    type: String -> Maybe (String, String)
    parameters: [text]
    description: Reads all the leading letters. There may be none.
    uses: [letter]
  word:
    type: String -> String -> Maybe (String, String)
    parameters: [wanted, text]
    description: Reads that whole word, and the white space after it.
    uses: [space]
  wordChoice:
    type: "[String] -> String -> Maybe (String, String)"
    parameters: [choices, text]
    description: Reads the first of these words that matches, and the white space after it.
    uses: [word]
  name:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads scot or chris, as a Name.
    uses: [wordChoice]
  det:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads a or the, as a Det.
    uses: [wordChoice]
  adj:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads happy, hungry or blue, as an Adj.
    uses: [wordChoice]
  noun:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads person or cat, as a Noun.
    uses: [wordChoice]
  iverb:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads sits or jogs, as an IVerb.
    uses: [wordChoice]
  tverb:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads eats or watches, as a TVerb.
    uses: [wordChoice]
  np:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads a name; or a determiner, an adjective and a noun, as an NP.
    uses: [name, det, adj, noun]
  vp:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads an intransitive verb; or a transitive verb and a noun phrase, as a VP.
    uses: [iverb, tverb, np]
  sentence:
    type: String -> Maybe (Parse, String)
    parameters: [text]
    description: Reads a noun phrase and a verb phrase, as an S.
    uses: [np, vp]
  parseDigits:
    type: String -> Maybe (String, String)
    parameters: [text]
    description: Reads all the leading digits. There must be at least one.
    uses: [digit]
  number:
    type: String -> Maybe (Expr, String)
    parameters: [text]
    description: Reads digits with an optional fraction, as a Const, and the white space on both sides.
    uses: [parseDigits, space]
  variable:
    type: String -> Maybe (Expr, String)
    parameters: [text]
    description: Reads a letter and any letters and digits, as a Var, and the white space on both sides.
    uses: [letter, alphaNum, space]
  factor:
    type: String -> Maybe (Expr, String)
    parameters: [text]
    description: Reads a number, a variable or an expression in brackets, and the white space on both sides.
    uses: [number, variable, expr]
  term:
    type: String -> Maybe (Expr, String)
    parameters: [text]
    description: Reads factors that are multiplied or divided, grouping to the left.
    uses: [factor, foldSeries]
  expr:
    type: String -> Maybe (Expr, String)
    parameters: [text]
    description: Reads terms that are added or subtracted, grouping to the left.
    uses: [term, foldSeries]
  foldSeries:
    type: Expr -> [(Char, Expr)] -> Expr
    parameters: [first, steps]
    description: Joins the operands from the left, ignoring precedence. Fails for a character that is no operator.
  eval:
    type: Expr -> [(String, Double)] -> Double
    parameters: [tree, bindings]
    description: The value of the tree. The first binding of a name counts. Fails if a variable has none.
  evalString:
    type: String -> [(String, Double)] -> Double
    parameters: [text, bindings]
    description: The value of the text. Fails unless all of it is an expression.
    uses: [expr, eval]

seed: 20091102

generators:
  count: {range: [0, 6]}
  few: {characters: "(a1."}
  symbol: {characters: "-+*/"}
  atom: [Var <known>, Const <decimal>]
  step: (<symbol>, <atom>)
  steps: {list: <step>, length: [1, 6]}
  # Divisors are never 0 here, so division by zero costs only its own group.
  tree: [<atom>, Add <operand> <operand>, Sub <operand> <operand>, Mul <operand> <operand>,
         Div <operand> (Const <positive>)]
  operand: (<tree>)
  value: {range: [-20.0, 20.0]}
  bindings: '[("x",<value>),("y",<value>),("rate2",<value>)]'
  choices: {list: <shortWord>, length: [1, 5]}

# The paper promises at most 300 characters, and brackets 20 deep.
grammar:
  digit: {characters: 0-9}
  nonzero: {characters: 1-9}
  letter: {characters: a-zA-Z}
  alphanumeric: [<letter>, <digit>]
  white: [" ", "\t", "\n", "\r", "\v", "\f"]
  blank: " "
  gap: <white{0,2}>
  other: {characters: "_.+( @[`{/:"}
  anything: [<letter>, <digit>, <other>, <white>]
  text: <anything{0,4}>
  fewText: {characters: "(a1."}
  startsWithFew: <fewText><text>
  lettersFirst: ["<letter{0,6}>", "<letter{0,6}><other><text>", "<letter{0,6}><digit><text>"]
  digitsFirst: ["<digit{0,6}>", "<digit{1,6}><other><text>", "<digit{1,20}><letter><text>"]

  ab: {characters: ab}
  shortWord: <ab{1,2}>
  twoWords: <shortWord><blank{1,2}><shortWord>
  catThenWhite: cat<white{1,4}><text>
  properName: [scot, chris]
  determiner: [a, the]
  adjective: [happy, hungry, blue]
  commonNoun: [person, cat]
  intransitive: [sits, jogs]
  transitive: [eats, watches]
  anyWord: [<properName>, <determiner>, <adjective>, <commonNoun>, <intransitive>, <transitive>]
  oneMore: " <anyWord>"
  nounPhrase: [<properName>, {weight: 2, text: <determiner> <adjective> <commonNoun>}]
  verbPhrase: [<intransitive>, {weight: 2, text: <transitive> <nounPhrase>}]
  nounPhraseFirst: <nounPhrase><oneMore?>
  verbPhraseFirst: <verbPhrase><oneMore?>
  wholeSentence: <nounPhrase> <verbPhrase>
  wide: <white{1,3}>
  spacedSentence:
    - <properName><wide><intransitive><gap><oneMore{0,2}>
    - <determiner><wide><adjective><wide><commonNoun><wide><transitive><wide><properName><gap><oneMore{0,2}>
  jumble: [<nounPhrase> <transitive>, <verbPhrase> <nounPhrase>, "<anyWord><oneMore{1,4}>"]
  runTogether: [<nounPhrase><verbPhrase>, <nounPhrase> <verbPhrase><letter>, <nounPhrase> <verbPhrase>.]

  known: [x, y, rate2]
  fraction: .<digit{1,3}>
  decimal: <digit{1,3}><fraction?>
  positive: <nonzero><fraction?>
  identifier: <letter><alphanumeric{0,5}>
  numberFirst: <digit{1,4}><fraction><text>
  spacedNumber: <gap><decimal><white{1,3}><text>
  spacedVariable: <gap><identifier><gap><other><text>
  leaf: [<identifier>, <decimal>]
  op: ["+", "-", "*", "/"]
  addOp: ["+", "-"]
  mulOp: ["*", "/"]
  addStep: <blank?><addOp><blank?><leaf>
  mulStep: <blank?><mulOp><blank?><leaf>
  anyStep: <op><leaf>
  factorFirst: [<leaf><anyStep>, "(<leaf><anyStep>)<anyStep?>", "( ( <leaf> ) )<addStep?>"]
  product: <leaf><mulStep{1,6}><addStep?>
  sum: <leaf><addStep{2,6}>
  twoOperators: a<op>2<op>c
  flat: <leaf><anyStep{3,20}>
  bracketed: [<leaf>, {weight: 2, text: <bracketed><op><bracketed>}, (<bracketed>)]
  opening: (<letter><op>
  close: ")"
  deep: <opening{20}><digit><close{20}>
  spaced: [<gap><leaf><gap>, {weight: 2, text: <spaced><op><spaced>}, <gap>(<spaced>)<gap>]
  pair: <leaf><anyStep>
  dangling: [<pair> <op>, <pair> <op> <op> 1, <pair><op>(<leaf>, <pair> ), <pair> <leaf>]
  arithmetic: [<known>, <decimal>, <arithmetic> + <arithmetic>, <arithmetic> - <arithmetic>,
               <arithmetic>*<arithmetic>, <arithmetic>/<positive>, (<arithmetic>)]

# Groups are small and all or nothing, and each holds differing answers, so a constant earns nothing.
questions:
  - id: 1
    title: characters
    marks: 2
    groups:
      - name: anyChar and lit
        marks: 0.5
        hint: Each reads just the first character, and the empty text has none.
        cases:
          - anyChar "!x" == Just ('!',"x")
          - anyChar " " == Just (' ',"")
          - anyChar "" == Nothing
          - lit '+' "++" == Just ('+',"+")
          - lit '+' " +" == Nothing
          - lit '+' "" == Nothing
        generate:
          - {call: anyChar <text>, count: 5}
          - {call: lit <few> <startsWithFew>, count: 10}
      - name: letter and digit
        marks: 0.5
        hint: A letter may be of either case.
        cases:
          - letter "Zy" == Just ('Z',"y")
          - letter "a" == Just ('a',"")
          - letter "_a" == Nothing
          - letter "" == Nothing
          - digit "90" == Just ('9',"0")
          - digit "0" == Just ('0',"")
          - digit "x9" == Nothing
          - digit "" == Nothing
        generate:
          - {call: letter <text>, count: 10}
          - {call: digit <text>, count: 10}
      - name: space
        marks: 0.5
        hidden: true
        scoring: all
        hint: White space has six characters, and this parser reads only one at a time.
        cases:
          - space "  x"
          - space "\t"
          - space "\n\n"
          - space "\va"
          - space "\f1"
          - space "\r\n"
          - space "x "
          - space "\b"
          - space ""
      - name: alphaNum
        marks: 0.5
        hidden: true
        hint: An underscore is neither a letter nor a digit.
        cases:
          - alphaNum "z9"
          - alphaNum "A"
          - alphaNum "0a"
          - alphaNum "_"
          - alphaNum ""
        generate: {call: alphaNum <text>, count: 12}

  - id: 2
    title: repetition
    marks: 2
    groups:
      - name: returnInt and failInt
        marks: 0.5
        hint: Neither looks at the text. Not matching is Nothing, and is not an error.
        cases:
          - returnInt 8 "12" == Just (8,"12")
          - returnInt 0 "" == Just (0,"")
          - failInt "12" == Nothing
          - failInt "" == Nothing
        generate: {call: returnInt <Int> <text>, count: 5}
      - name: takeLetters
        marks: 0.5
        hint: Too few letters means no match. Any spare ones stay unread.
        cases:
          - takeLetters 3 "parse" == Just ("par","se")
          - takeLetters 2 "Hi" == Just ("Hi","")
          - takeLetters 3 "Hi" == Nothing
          - takeLetters 3 "a b" == Nothing
        generate: {call: takeLetters <count> <lettersFirst>, count: 20}
      - name: unusual counts
        marks: 0.25
        hidden: true
        scoring: all
        hint: A count of 0 always matches, and a negative count never does.
        cases:
          - takeLetters 0 ""
          - takeLetters 0 "xy"
          - takeLetters 0 "1"
          - takeLetters (-1) ""
          - takeLetters (-2) "xyz"
          - takeLetters 100 "xyz"
      - name: takeWhileLetters
        marks: 0.75
        hidden: true
        hint: It always matches, even when there are no letters.
        cases:
          - takeWhileLetters ""
          - takeWhileLetters " a"
          - takeWhileLetters "Two words"
        generate: {call: takeWhileLetters <lettersFirst>, count: 15}

  - id: 3
    title: words
    marks: 2
    groups:
      - name: word
        marks: 0.5
        hint: All the white space after the word is read, and none before it.
        cases:
          - word "dog" "dog   barks" == Just ("dog","barks")
          - word "dog" "dog" == Just ("dog","")
          - word "dog" "do" == Nothing
          - word "dog" " dog" == Nothing
          - word "dog" "" == Nothing
        generate: {call: word "cat" <catThenWhite>, count: 12}
      - name: whole words
        marks: 0.5
        hidden: true
        hint: A word is everything up to white space or the end, whether or not it is made of letters.
        cases:
          - word "owl" "owls"
          - word "owl" "owl, cat"
          - word "owl" "owl2"
          - word "owl" "Owl"
          - word "owl," "owl, cat"
          - word "r2d2" "r2d2 beeps"
        generate: {call: word <shortWord> <twoWords>, count: 15}
      - name: wordChoice
        marks: 0.5
        scoring: all
        hint: Try each word in turn, from the same place.
        cases:
          - wordChoice ["red","green","blue"] "red sky" == Just ("red","sky")
          - wordChoice ["red","green","blue"] "blue  sky" == Just ("blue","sky")
          - wordChoice ["red","green","blue"] "green" == Just ("green","")
          - wordChoice ["red","green","blue"] "grey sky" == Nothing
          - wordChoice [] "red" == Nothing
      - name: one choice starts another
        marks: 0.5
        hidden: true
        hint: A short word must not hide a longer one that starts in the same way.
        cases:
          - wordChoice ["in","into"] "into bed"
          - wordChoice ["into","in"] "in town"
          - wordChoice ["in","into"] "inside"
        generate: {call: wordChoice <choices> <twoWords>, count: 15}

  - id: 4
    title: sentences
    marks: 4
    groups:
      - name: the words of a noun phrase
        marks: 0.5
        scoring: all
        hint: Each parser knows only its own words, and has its own constructor.
        cases:
          - name "scot eats" == Just (Name "scot","eats")
          - name "chris" == Just (Name "chris","")
          - name "cat" == Nothing
          - det "a cat" == Just (Det "a","cat")
          - det "the" == Just (Det "the","")
          - det "blue" == Nothing
          - adj "happy" == Just (Adj "happy","")
          - adj "hungry cat" == Just (Adj "hungry","cat")
          - adj "blue " == Just (Adj "blue","")
          - adj "sad" == Nothing
          - noun "person sits" == Just (Noun "person","sits")
          - noun "cat" == Just (Noun "cat","")
          - noun "scot" == Nothing
      - name: verbs
        marks: 0.5
        hidden: true
        scoring: all
        hint: Two verbs take an object, and two do not.
        cases:
          - iverb "sits"
          - iverb "jogs  home"
          - iverb "eats"
          - iverb ""
          - tverb "eats"
          - tverb "watches chris"
          - tverb "sits"
          - tverb "Eats"
      - name: np
        marks: 0.5
        hint: A name gets no NP node. After a determiner, both the adjective and the noun must be there.
        cases:
          - np "chris sits" == Just (Name "chris","sits")
          - np "the blue cat" == Just (NP (Det "the") (Adj "blue") (Noun "cat"),"")
          - np "a person" == Nothing
          - np "a happy blue cat" == Nothing
        generate: {call: np <nounPhraseFirst>, count: 12}
      - name: vp
        marks: 0.5
        hidden: true
        hint: An intransitive verb gets no VP node. A transitive one does not match without its noun phrase.
        cases:
          - vp "jogs"
          - vp "sits chris"
          - vp "watches"
          - vp "watches the cat"
        generate: {call: vp <verbPhraseFirst>, count: 12}
      - name: sentence
        marks: 0.75
        hint: The verb phrase is read from what the noun phrase leaves.
        cases:
          - sentence "chris eats scot" == Just (S (Name "chris") (VP (TVerb "eats") (Name "scot")),"")
        generate: {call: sentence <wholeSentence>, count: 20}
      - name: white space and text left over
        marks: 0.5
        hidden: true
        hint: Any white space may follow a word, and whatever comes after the sentence stays unread.
        generate: {call: sentence <spacedSentence>, count: 15}
      - name: words in the wrong order
        marks: 0.25
        hidden: true
        hint: A sentence needs both of its phrases, in order, from the very first character.
        cases:
          - sentence "chris jogs"
          - sentence ""
          - sentence "chris"
          - sentence " chris jogs"
          - sentence "Chris jogs"
        generate: {call: sentence <jumble>, count: 12}
      - name: words run together
        marks: 0.5
        hidden: true
        hint: Each word must end at white space or at the end of the text.
        cases:
          - sentence "a blue cat sits"
          - sentence "abluecatsits"
          - noun "personal"
          - det "an"
          - name "scotland"
        generate: {call: sentence <runTogether>, count: 12}

  - id: 5
    title: atoms
    marks: 2.5
    groups:
      - name: parseDigits
        marks: 0.5
        hint: It needs at least one digit, and skips no white space.
        cases:
          - parseDigits "0420 x" == Just ("0420"," x")
          - parseDigits " 1" == Nothing
          - parseDigits "" == Nothing
        generate: {call: parseDigits <digitsFirst>, count: 12}
      - name: whole numbers
        marks: 0.5
        scoring: all
        hint: The digits are kept as they were written, and white space is skipped on both sides.
        cases:
          - number "42" == Just (Const "42","")
          - number "  007  + 1" == Just (Const "007","+ 1")
          - number "1 2" == Just (Const "1","2")
          - number "-1" == Nothing
          - number " " == Nothing
      - name: fractions
        marks: 0.75
        hidden: true
        hint: A dot is part of a number only with a digit directly on each side. Try the longer form first.
        cases:
          - number "8."
          - number "8. 5"
          - number "8 .5"
          - number ".375"
          - number "1.2.3"
          - number "2.50"
          - number "1e5"
        generate:
          - {call: number <numberFirst>, count: 10}
          - {call: number <spacedNumber>, count: 10}
      - name: variable
        marks: 0.25
        scoring: all
        hint: Only the first character must be a letter.
        cases:
          - variable "x" == Just (Var "x","")
          - variable " row2col + 1" == Just (Var "row2col","+ 1")
          - variable "2nd" == Nothing
          - variable "" == Nothing
      - name: where a variable ends
        marks: 0.5
        hidden: true
        hint: A name ends at anything but a letter or a digit, and any white space round it is skipped.
        cases:
          - variable "max_size"
          - variable "A1.5"
          - variable "a b"
          - variable "_a"
        generate: {call: variable <spacedVariable>, count: 15}

  - id: 6
    title: expressions
    marks: 4.5
    groups:
      - name: foldSeries
        marks: 0.5
        hint: The tree so far is always the left operand. Any other character must make it fail.
        cases:
          - foldSeries (Var "x") [] == Var "x"
          - foldSeries (Var "x") [('-',Var "y"),('/',Const "2")] == Div (Sub (Var "x") (Var "y")) (Const "2")
          - foldSeries (Var "x") [('%',Var "y"),('+',Var "z")] == error
        generate: {call: foldSeries (<atom>) <steps>, count: 12}
      - name: factor
        marks: 0.5
        hint: Brackets leave no node of their own, and white space after the closing one is skipped.
        cases:
          - factor " (y) + 1" == Just (Var "y","+ 1")
          - factor "(y + 1" == Nothing
          - factor "()" == Nothing
        generate: {call: factor <factorFirst>, count: 12}
      - name: term
        marks: 0.5
        hidden: true
        hint: A term groups to the left, and stops at + or -.
        cases:
          - term "q"
          - term "*q"
        generate: {call: term <product>, count: 15}
      - name: sums
        marks: 0.5
        hint: Collect the operators and operands in a list, and then join them from the left.
        cases:
          - expr "9 - x + y" == Just (Add (Sub (Const "9") (Var "x")) (Var "y"),"")
        generate: {call: expr <sum>, count: 15}
      - name: precedence
        marks: 0.75
        hidden: true
        hint: A whole term is one operand of a sum, on either side of it.
        generate:
          - {call: expr <twoOperators>, count: all}
          - {call: expr <flat>, count: 10}
      - name: brackets
        marks: 0.75
        hidden: true
        hint: Any expression may be in brackets. Parse each operand only once, or deep brackets will take too long.
        generate:
          - {call: expr <bracketed>, count: 20, size: 15}
          - {call: expr <deep>, count: 2}
      - name: white space
        marks: 0.5
        hidden: true
        hint: Any white space may come on either side of a number, a variable or a bracket.
        generate: {call: expr <spaced>, count: 15, size: 8}
      - name: text left over
        marks: 0.5
        hidden: true
        hint: An operator that has no operand after it stays unread, and what came before it is still a match.
        cases:
          - expr ""
          - expr "-x"
          - expr "3y"
          - expr "x*-1"
          - expr "1+2*"
          - expr "(1+)"
          - expr "2(3)"
        generate: {call: expr <dangling>, count: 12}

  - id: 7
    title: evaluation
    marks: 3
    groups:
      - name: eval
        marks: 0.75
        hint: A constant's text is a decimal number, and division keeps the fraction.
        cases:
          - eval (Div (Const "7") (Const "2")) [] == 3.5
          - eval (Const "010.50") [] == 10.5
          - eval (Sub (Var "x") (Var "y")) [("y",1.5),("x",1.0)] == -0.5
        generate: {call: eval (<tree>) <bindings>, count: 20, size: 8}
      - name: bindings
        marks: 0.5
        hidden: true
        scoring: all
        hint: The first binding of a name counts. A variable with none must make it fail, wherever it is.
        cases:
          - eval (Var "k") [("k",2.0),("k",3.0)]
          - eval (Var "k") [("K",1.0),("k2",2.0),("k",0.0),("k",4.0)]
          - eval (Var "k") [] == error
          - eval (Var "k2") [("k",1.0)] == error
          - eval (Mul (Var "k") (Const "0")) [("j",1.0)] == error
          - eval (Div (Const "0") (Var "k")) [("j",1.0)] == error
      - name: division by zero
        marks: 0.25
        hidden: true
        scoring: all
        hint: Division by zero is not an error. The paper says what it gives.
        cases:
          - eval (Div (Const "5") (Const "0.0")) []
          - eval (Div (Var "k") (Const "0")) [("k",-2.0)]
          - eval (Div (Const "0") (Const "0")) []
          - eval (Div (Const "1") (Div (Const "1") (Const "0"))) []
      - name: double precision
        marks: 0.25
        hidden: true
        scoring: all
        hint: Single precision keeps only about seven digits, and a constant may be too large for an integer.
        cases:
          - eval (Sub (Const "100000001") (Const "100000000")) []
          - eval (Div (Const "1") (Const "3")) []
          - eval (Const "123456789012345678901234567890") []
          - eval (Mul (Var "k") (Var "k")) [("k",1.0e30)]
      - name: evalString
        marks: 0.75
        hint: Parse with expr, and evaluate the tree.
        cases:
          - evalString " 2*(x + 0.5) " [("x",3.0)] == 7.0
          - evalString "8 - 4 - 1" [] == 3.0
        generate: {call: evalString <arithmetic> <bindings>, count: 20, size: 10}
      - name: texts that have no value
        marks: 0.5
        hidden: true
        scoring: all
        hint: It must fail if there is no match, if any text is left unread, or if a variable has no binding.
        cases:
          - evalString "6*7\n" []
          - evalString "(k)" [("k",0.25)]
          - evalString "" [] == error
          - evalString "6*" [] == error
          - evalString "41 9" [] == error
          - evalString "(6" [] == error
          - evalString "6." [] == error
          - evalString "-6" [] == error
          - evalString "6k" [("k",1.0)] == error
          - evalString "6+k" [] == error

mistakes:
  - name: knows only three kinds of white space
    advice: White space has six characters. Your language's library has a test for them.
    questions: [1, 3, 4, 5, 6]
    marks: 16.75
    change: {replace: "std::isspace(static_cast<unsigned char>(c)) != 0", with: "c == ' ' || c == '\\t' || c == '\\n'"}
  - name: accepts fewer letters than were asked for
    advice: takeParse must match exactly that many times. If the letters run out first, the whole parser does not match.
    questions: [2]
    marks: 19.25
    change: {replace: "std::ssize(values) == count", with: "std::ssize(values) <= count"}
  - name: matches the start of a longer word
    advice: Find where the word in the text ends first, and only then compare. Otherwise caterpillar is a cat.
    questions: [3, 4]
    marks: 18.5
    change: {replace: "suchThat(kAnyWord,", with: "suchThat(takeParse(kLetter, std::ssize(wanted)),"}
  - name: ends a word at the first character that is not a letter
    advice: Only white space or the end of the text ends a word, so a full stop is part of it.
    questions: [3, 4]
    marks: 19
    change: {replace: "return !isSpace(c);", with: "return isLetter(c);"}
  - name: tries plain digits before a number with a fraction
    advice: Choice takes the first parser that matches, and plain digits match the start of 2.5. Try the longer form first.
    questions: [5, 6, 7]
    marks: 14.5
    change: {replace: "orElse(kDecimal, kDigits)", with: "orElse(kDigits, kDecimal)"}
  - name: groups operators to the right
    advice: A rule like "term - expr" makes 8-4-1 mean 8-(4-1). Collect the terms, and join them from the left.
    questions: [6, 7]
    marks: 16.25
    change:
      - replace: "kPair)), foldSeries);"
        with: |
          kPair)), [](Expr first, auto steps) {
            for (; steps.size() > 1; steps.pop_back()) {
              Expr& left = steps[steps.size() - 2].second;
              left = joined(left, steps.back().first, steps.back().second);
            }
            return foldSeries(first, steps);
          });
  - name: gives all four operators one precedence
    advice: The operands of a sum are whole terms, and not factors.
    questions: [6, 7]
    marks: 17.25
    change: {replace: 'series(kTerm, "+-")', with: 'series(kFactor, "+-*/")'}
  - name: calculates in single precision
    advice: A float keeps only about seven digits. Use double precision throughout.
    questions: [7]
    marks: 18.25
    change: {replace: "double eval(const", with: "float eval(const"}
  - name: uses the last binding of a name
    advice: When a name is bound twice, the first binding counts. Copying the list into a map may keep the wrong one.
    questions: [7]
    marks: 19.5
    change: {replace: "value] : bindings)", with: "value] : Bindings(bindings.rbegin(), bindings.rend()))"}
  - name: fails on division by zero
    advice: Floating-point division by zero has a value, which is an infinity or NaN.
    questions: [7]
    marks: 19.75
    change:
      replace: "return valueOf(div->left) / valueOf(div->right);"
      with: 'return valueOf(div->right) == 0 ? throw std::domain_error("zero") : valueOf(div->left) / valueOf(div->right);'
  - name: ignores text after the expression
    advice: expr may match only the start of a text. evalString must check that nothing is left.
    questions: [7]
    marks: 19.5
    change: {replace: " || !parsed->second.empty()", with: ""}

samples:
  folder: ../../submissions/sentences
  marks:
    blank-python: 0
    correct-haskell: 20
    groups-right-python: {total: 4, 5: 2.5, 6: 1.5}
    matches-prefixes-python: {total: 5, 3: 1, 4: 4}
