format: 2
title: Expression Parsing
marks: 20
file: parser
paper: paper.md
reference: ../../reference/expression-parsing/parser.cpp

languages:
  cpp:
    starter: cpp/parser.cpp
  c:
    starter: c/parser.c
  haskell:
    packages: [base, containers]
    starter: haskell/Parser.hs
    given: [haskell/Types.hs, haskell/Examples.hs]
  python:
    starter: python/parser.py
  plugin:

# Every group is all or nothing, and so ends at its first time-out: looping on everything costs this much once a group.
limits:
  time: 300ms
  memory: 128MiB
  stack: 64MiB

penalties:
  compilation: 1

types: |
  type Operator = Char
  type Precedence = Int
  data Associativity = L | N | R
  data Token = TNum Int | TVar String | TOp Operator
  data Expr = ENum Int | EVar String | EApp Operator Expr Expr
  type ExprStack = [Expr]
  type OpStack = [Operator]

fields:
  TVar: [name]
  TOp: [op]
  EVar: [name]
  EApp: [op, left, right]

functions:
  opTable:
    type: "[(Operator, (Precedence, Associativity))]"
    description: The precedence and associativity of each operator.
    given: true
  stringToInt:
    type: String -> Int
    parameters: [digits]
    description: The value of a string of decimal digits.
    given: true
  prettyExpr:
    type: Expr -> String
    parameters: [expr]
    description: The tree as text, with brackets round every application.
    given: true
  precedence:
    type: Operator -> Precedence
    parameters: [op]
    description: The precedence that opTable gives the operator.
  associativity:
    type: Operator -> Associativity
    parameters: [op]
    description: The associativity that opTable gives the operator.
  supersedes:
    type: Operator -> Operator -> Bool
    parameters: [a, b]
    description: Whether a has a higher precedence than b, or has the same and is right associative.
    uses: [precedence, associativity]
    # The reference's also handles '(', which is part of the answer to 5b.
    stand_in: examined
  tokenise:
    type: String -> [Token]
    parameters: [text]
    description: The tokens of a well-formed expression.
  allVars:
    type: String -> [String]
    parameters: [text]
    description: The names of the variables in a well-formed expression, once each, in any order.
    uses: [tokenise]
  parse:
    type: "[Token] -> ExprStack -> OpStack -> Expr"
    parameters: [tokens, exprStack, opStack]
    description: The tree of a well-formed expression, by the shunting yard. The top of each stack is its first element.
    uses: [supersedes]
  parseExpr:
    type: String -> Expr
    parameters: [text]
    description: Tokenises the text, and parses it from the initial stacks.
    given: true

seed: 20241108

# Every rule that fills a hole yields a well-formed expression of at most 200 tokens. A recursive alternative adds
# 2 tokens, so sizes stop at 99; in `nested` it adds 4, and in `wrapped` up to 8, so they stop at 49 and 24.
grammar:
  # Characters
  op: ["+", "*", "-", "/", "^"]
  additive: ["+", "-"]
  multiplicative: ["*", "/"]
  small: {characters: a-z}
  letter: {characters: a-zA-Z}
  digit: {characters: 0-9}
  alphanumeric: [<letter>, <digit>]
  space: [" ", "\t", "\n", "\r", "\v", "\f"]
  gap: <space{0,3}>
  zero: "0"
  open: "("
  close: ")"

  # Operands
  upTo999: {range: [0, 999]}
  anyInt: {range: [0, 2147483647]}
  nearLimit: {range: [2147483000, 2147483647]}
  nonzero: {characters: 1-9}
  number: [<upTo999>, "<nonzero><digit{3,8}>", <anyInt>, <nearLimit>]
  padded: ["<zero{1,3}><upTo999>", "<zero{1,12}><number>"]
  word: <letter{1,40}>
  name: <letter><alphanumeric{0,7}>
  longName: <letter><alphanumeric{30,99}>
  longestName: <letter><alphanumeric{99}>
  single: [<small>, <digit>]
  operand: [{weight: 4, text: <single>}, {weight: 3, text: <name>}, {weight: 2, text: <number>}, <padded>]
  repeated: {characters: a-d}
  lookAlike: [x, X, xx, xy, yx, xY, x1, x01, x10, x11, y1, total, Total, totals, subtotal]

  # Expressions without brackets
  step: <op><operand>
  shortChain: <operand><step{0,7}>
  longChain: <operand><step{8,99}>
  longestChain: <operand><step{99}>
  singleStep: <op><single>
  singles: <single><singleStep{0,6}>
  spacedStep: <op><gap><single><gap>
  spacedSingles: <gap><single><gap><spacedStep{0,3}>
  wideGaps: <space{20,80}><single><space{20,80}><singleStep><space{20,80}>
  wordyStep: <space{2}><op><space{2}><letter><alphanumeric{15}>
  wordy: <name><wordyStep{99}>
  oneOperator: [<operand>, {weight: 3, text: <operand><op><operand>}]
  twoOperators: a<op>2<op>c
  threeOperators: 1<op>b<op>3<op>d
  sumStep: <additive><operand>
  productStep: <multiplicative><operand>
  powerStep: ^<operand>
  leftChain: ["<operand><sumStep{2,99}>", "<operand><productStep{2,99}>"]
  powerChain: <operand><powerStep{2,99}>
  longestPower: <operand><powerStep{99}>
  # One operator that must wait for a whole tower of others to be reduced.
  tower: <operand><step{0,2}><powerStep{2,93}><step{1,4}>

  # Expressions for allVars
  differentNames: ["<number>", "p<alphanumeric{0,5}><op><number><op>q<alphanumeric{0,5}><op>R<alphanumeric{0,5}>"]
  repeatedStep: <op><repeated>
  repeatedNames: a<repeatedStep{1,12}><op>a
  lookAlikeStep: <op><lookAlike>
  lookAlikeNames: <lookAlike><lookAlikeStep{1,12}>
  nameStep: <op><name>
  manyNames: farApart<nameStep{98}><op>farApart
  x: x
  differAtTheEnd: <x{99}>1<op><x{99}>2<op><x{99}>

  # Expressions with brackets
  expr: [<operand>, {weight: 2, text: <expr><op><expr>}, (<expr>)]
  bracketed: [(<expr>), (<expr>)<op><expr>, <expr><op>(<expr>), <expr><op>(<expr>)<op><expr>]
  lead: <operand><op>
  chainInChain: <lead{0,4}>(<shortChain>)<step{0,4}>
  singlesInBrackets: [<single>, <singlesInBrackets><op><singlesInBrackets>, (<singlesInBrackets>)]
  enclosedSingles: (<singlesInBrackets>)
  spaced: [<gap><operand><gap>, {weight: 2, text: <spaced><op><spaced>}, <gap>(<spaced>)<gap>]
  spacedEverywhere: <space>(<space>ab<space>+<space>12<space>)<space>*<space>c<space>
  spare: [(<operand>), (<spare>)]
  deepest: <open{99}><operand><close{99}>
  onePair: [(a<op>2)<op>c, a<op>(2<op>c)]
  inThePair: a<op>(b<op>c<op>d)<op>e
  wrapped: [(<operand><op><operand>), (<wrapped><op><operand>), (<operand><op><wrapped>), (<wrapped><op><wrapped>)]
  nested: [<operand>, (<nested>)<step>, <operand><op>(<nested>), (<nested><step>), (<operand><op><nested>)]
  opening: <operand><op>(
  closing: )<step>
  deepOnTheRight: <opening{49}><operand><step><close{49}>
  deepOnTheLeft: <open{49}><operand><step><closing{49}>
  towerInBrackets: <lead>(<lead>2<powerStep{2,93}><step{0,2}>)<step>
  tallestInBrackets: (<operand><powerStep{97}>)<step>
  longInBrackets: <operand><op>(<operand><step{60,96}>)<step>

# Each group holds differing answers, so that a constant earns nothing, and most look at one thing, so that one slip
# does not cost a whole question. The visible groups of questions 3 to 5 are worth 5 of their 16 marks.
questions:
  - id: 1
    title: precedence and associativity
    marks: 2
    groups:
      - name: precedence of the arithmetic operators
        marks: 0.5
        scoring: all
        hint: The precedence is the first part of the pair that opTable holds for the operator.
        cases:
          - precedence '+' == 6
          - precedence '-' == 6
          - precedence '*' == 7
          - precedence '/' == 7
          - precedence '^' == 8
      - name: precedence of the brackets and the sentinel
        marks: 0.5
        scoring: all
        hint: opTable has eight entries, and any of them may be asked for.
        cases:
          - precedence '(' == 1
          - precedence ')' == 1
          - precedence '$' == 0
      - name: left or right associative
        marks: 0.5
        scoring: all
        hint: The associativity is the second part of the pair that opTable holds for the operator.
        cases:
          - associativity '+' == L
          - associativity '-' == L
          - associativity '*' == L
          - associativity '/' == L
          - associativity '^' == R
      - name: associative or not
        marks: 0.5
        scoring: all
        hint: The brackets and the sentinel are in opTable too, and are neither left nor right associative.
        cases:
          - associativity '(' == N
          - associativity ')' == N
          - associativity '$' == N
          - associativity '+' == L

  # No brackets here: right answers to 5b differ on them. Nothing in the paper changes the rule for the sentinel.
  - id: 2
    title: supersedes
    marks: 2
    groups:
      - name: different precedences
        marks: 1
        scoring: all
        hint: When the precedences differ, they alone decide, and it is the first operator's that must be higher.
        cases:
          - supersedes '+' '*' == False
          - supersedes '+' '/' == False
          - supersedes '+' '^' == False
          - supersedes '-' '*' == False
          - supersedes '-' '/' == False
          - supersedes '-' '^' == False
          - supersedes '*' '+' == True
          - supersedes '*' '-' == True
          - supersedes '*' '^' == False
          - supersedes '/' '+' == True
          - supersedes '/' '-' == True
          - supersedes '/' '^' == False
          - supersedes '^' '+' == True
          - supersedes '^' '-' == True
          - supersedes '^' '*' == True
          - supersedes '^' '/' == True
      - name: equal precedences
        marks: 0.75
        scoring: all
        hint: When the precedences are equal, the first operator's associativity decides.
        cases:
          - supersedes '+' '+' == False
          - supersedes '+' '-' == False
          - supersedes '-' '+' == False
          - supersedes '-' '-' == False
          - supersedes '*' '*' == False
          - supersedes '*' '/' == False
          - supersedes '/' '*' == False
          - supersedes '/' '/' == False
          - supersedes '^' '^' == True
      - name: the sentinel
        marks: 0.25
        scoring: all
        hint: The sentinel follows the same rule as the others. It has the lowest precedence, and is not right associative.
        cases:
          - supersedes '+' '$' == True
          - supersedes '-' '$' == True
          - supersedes '*' '$' == True
          - supersedes '/' '$' == True
          - supersedes '^' '$' == True
          - supersedes '$' '+' == False
          - supersedes '$' '-' == False
          - supersedes '$' '*' == False
          - supersedes '$' '/' == False
          - supersedes '$' '^' == False
          - supersedes '$' '$' == False

  - id: 3
    title: tokenise
    marks: 6
    groups:
      - name: the paper's examples
        marks: 0.5
        scoring: all
        hint: Each operator, bracket, number and name is one token, and white space is none.
        cases:
          - tokenise "speed^2" == [TVar "speed",TOp '^',TNum 2]
          - tokenise "12-8*70" == [TNum 12,TOp '-',TNum 8,TOp '*',TNum 70]
          - tokenise "a /\tb +\n 3" == [TVar "a",TOp '/',TVar "b",TOp '+',TNum 3]
          - tokenise "2*(x+y)" == [TNum 2,TOp '*',TOp '(',TVar "x",TOp '+',TVar "y",TOp ')']
      - name: names and numbers
        marks: 0.5
        hint: A word runs on while there are letters and digits. Its first character says whether it is a number.
        cases:
          - tokenise "rate2b*MAX" == [TVar "rate2b",TOp '*',TVar "MAX"]
          - tokenise "010" == [TNum 10]
        generate: {call: tokenise <shortChain>, count: 20}
      - name: white space
        marks: 0.5
        hint: White space has six characters, and any amount of it may come before, between and after the tokens.
        cases:
          - tokenise " 1\t+\n2\v*\f3\r" == [TNum 1,TOp '+',TNum 2,TOp '*',TNum 3]
        generate: {call: tokenise <spacedSingles>, count: 20}
      - name: any expression
        marks: 0.5
        hint: Check what happens to the character just after a name or a number.
        generate: {call: tokenise <spaced>, count: 30, size: 12}
      - name: operators between single characters
        marks: 0.5
        hidden: true
        hint: There are five arithmetic operators, and a minus sign is never part of a number.
        cases:
          - tokenise "0"
          - tokenise "x"
          - tokenise "0-1+2*3/4^5-6+7*8/9"
          - tokenise "a+b+c+d+e+f+g+h+i+j+k+l+m+n+o+p+q+r+s+t+u+v+w+x+y+z"
        generate: {call: tokenise <singles>, count: 15}
      - name: brackets
        marks: 0.5
        hidden: true
        hint: Every bracket is a token of its own, even beside another.
        cases:
          - tokenise "(((x)))"
          - tokenise "((a)-1)"
        generate: {call: tokenise <enclosedSingles>, count: 15, size: 15}
      - name: numbers
        marks: 0.75
        hidden: true
        hint: A number may have up to ten digits, any of which may be 0.
        cases:
          - tokenise "10"
          - tokenise "909"
          - tokenise "1000000000"
          - tokenise "1234567890"
          - tokenise "65536"
          - tokenise "16777217"
          - tokenise "2147483647"
        generate: {call: tokenise <number>, count: 20}
      - name: leading zeros
        marks: 0.25
        hidden: true
        hint: A number is decimal however it starts, and zeros in front do not change it.
        cases:
          - tokenise "00"
          - tokenise "09"
          - tokenise "0100"
          - tokenise "0000000000000000000002147483647"
        generate: {call: tokenise <padded>, count: 10}
      - name: names made of letters
        marks: 0.5
        hidden: true
        hint: A name may have capitals anywhere, and must come out exactly as it went in.
        cases:
          - tokenise "Zz"
          - tokenise "xabcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
          - tokenise "A"
        generate: {call: tokenise <word>, count: 15}
      - name: names with digits
        marks: 0.5
        hidden: true
        hint: After its first letter, a name may mix letters and digits in any order, for up to 100 characters.
        cases:
          - tokenise "x0123456789"
          - tokenise "a1b2c3"
          - tokenise "X007"
          - tokenise "e10"
        generate:
          - {call: tokenise <name>, count: 12}
          - {call: tokenise <longName>, count: 3}
          - {call: tokenise <longestName>, count: 1}
      - name: white space everywhere
        marks: 0.5
        hidden: true
        hint: Each of the six white-space characters can start the text, end it, end a word or follow another.
        cases:
          - tokenise " ( ab +  12 ) * c "
          - tokenise "\t(\tab\t+\t\t12\t)\t*\tc\t"
          - tokenise "\n(\nab\n+\n\n12\n)\n*\nc\n"
          - tokenise "\v(\vab\v+\v\v12\v)\v*\vc\v"
          - tokenise "\f(\fab\f+\f\f12\f)\f*\fc\f"
          - tokenise "\r(\rab\r+\r\r12\r)\r*\rc\r"
          - tokenise "a\r\n+\r\n\r\n7\r\n"
        generate:
          - {call: tokenise <spacedEverywhere>, count: 15}
          - {call: tokenise <wideGaps>, count: 3}
      - name: long expressions
        marks: 0.5
        hidden: true
        hint: An expression may have 200 tokens and 3,000 characters.
        cases:
          - tokenise "A*B*C*D*E*F*G*H*I*J*K*L*M*N*O*P*Q*R*S*T*U*V*W*X*Y*Z"
          - tokenise "inf+nan-e*pi/div^mod+True-null"
        generate:
          - {call: tokenise <spaced>, count: 20, size: 99}
          - {call: tokenise <longestChain>, count: 2}
          - {call: tokenise <deepest>, count: 1}
          - {call: tokenise <wordy>, count: 1}

  - id: 4
    title: allVars
    marks: 2
    groups:
      - name: any short expression
        marks: 0.5
        compare: unordered
        hint: Give the name in every TVar token, and give none twice.
        cases:
          - allVars "x1*3+y-x1/z" == ["x1","y","z"]
          - allVars "6*7" == []
        generate:
          - {call: allVars <lookAlikeNames>, count: 10}
          - {call: allVars <spaced>, count: 15, size: 10}
      - name: no name repeated
        marks: 0.5
        hidden: true
        compare: unordered
        hint: Numbers and operators are not variables, and an expression may have no variables at all.
        cases:
          - allVars "0"
          - allVars "x"
          - allVars "(1+20)*300"
          - allVars "z-(y*(x/w))^v"
        generate: {call: allVars <differentNames>, count: 15}
      - name: repeated names
        marks: 0.5
        hidden: true
        compare: unordered
        hint: A name may come back any number of times, with or without others in between.
        cases:
          - allVars "x*x"
          - allVars "a+b+a"
          - allVars "k+k+k+m+k+m"
        generate: {call: allVars <repeatedNames>, count: 15}
      - name: names that look alike
        marks: 0.25
        hidden: true
        compare: unordered
        hint: Two names are the same only if they match in every character, and in case.
        cases:
          - allVars "x+X"
          - allVars "abc+ab+bc+b+abcd+cba"
          - allVars "v1*v01*v10*v"
        generate:
          - {call: allVars <lookAlikeNames>, count: 15}
          - {call: allVars <differAtTheEnd>, count: 1}
      - name: long expressions
        marks: 0.25
        hidden: true
        compare: unordered
        hint: An expression may have 100 variables, with brackets and any white space round them.
        generate:
          - {call: allVars <spaced>, count: 15, size: 99}
          - {call: allVars <manyNames>, count: 3}
          - {call: allVars <wordy>, count: 1}

  # The reference tokenises these inputs, so a broken tokeniser costs nothing here.
  - id: 5a
    title: parse, without brackets
    marks: 5
    groups:
      - name: the paper's examples
        marks: 0.25
        scoring: all
        hint: The paper works through 4+x^2-8*y. Compare your two stacks with its table, row by row.
        cases:
          - parse (tokenise "1+7*9") [] "$" == EApp '+' (ENum 1) (EApp '*' (ENum 7) (ENum 9))
          - parse (tokenise "a+b*c") [] "$" == EApp '+' (EVar "a") (EApp '*' (EVar "b") (EVar "c"))
          - parse (tokenise "a-b+c") [] "$" == EApp '+' (EApp '-' (EVar "a") (EVar "b")) (EVar "c")
          - parse (tokenise "a^b^c") [] "$" == EApp '^' (EVar "a") (EApp '^' (EVar "b") (EVar "c"))
          - parse (tokenise "4+x^2-8*y") [] "$"
      - name: any short expression
        marks: 1
        hint: Follow the paper's four rules on the failing input, writing down both stacks at each step.
        generate: {call: 'parse (tokenise <shortChain>) [] "$"', count: 70}
      - name: a lone operand
        marks: 0.25
        hidden: true
        hint: An expression may have no operator at all.
        cases:
          - parse (tokenise "0") [] "$"
          - parse (tokenise "2147483647") [] "$"
          - parse (tokenise "Rate2") [] "$"
        generate: {call: 'parse (tokenise <operand>) [] "$"', count: 8}
      - name: one or two operators
        marks: 1
        hidden: true
        hint: The second operator waits on the stack only if it supersedes the first. Nothing is worked out or simplified.
        cases:
          - parse (tokenise "x-x") [] "$"
          - parse (tokenise "1/0") [] "$"
          - parse (tokenise "0+x*1") [] "$"
        generate:
          - {call: 'parse (tokenise <oneOperator>) [] "$"', count: 15}
          - {call: 'parse (tokenise <twoOperators>) [] "$"', count: all}
      - name: left-associative chains
        marks: 0.5
        hidden: true
        hint: Operators that are left associative and of equal precedence group from the left, even when they differ.
        generate: {call: 'parse (tokenise <leftChain>) [] "$"', count: 15}
      - name: right-associative chains
        marks: 0.5
        hidden: true
        hint: Powers group from the right, so any number of them may still be waiting when the tokens run out.
        generate:
          - {call: 'parse (tokenise <powerChain>) [] "$"', count: 10}
          - {call: 'parse (tokenise <longestPower>) [] "$"', count: 1}
      - name: three operators
        marks: 0.75
        hidden: true
        hint: An operator that arrives may complete more than one of those that are waiting.
        generate: {call: 'parse (tokenise <threeOperators>) [] "$"', count: all}
      - name: long expressions
        marks: 0.75
        hidden: true
        hint: There is no limit to how many operators can be waiting, or to how many one token can complete.
        generate:
          - {call: 'parse (tokenise <longChain>) [] "$"', count: 25}
          - {call: 'parse (tokenise <tower>) [] "$"', count: 15}
          - {call: 'parse (tokenise <longestChain>) [] "$"', count: 3}

  - id: 5b
    title: parse, with brackets
    marks: 3
    groups:
      - name: the paper's examples
        marks: 0.25
        scoring: all
        hint: Brackets shape the tree, but do not appear in it.
        cases:
          - parse (tokenise "((x))") [] "$" == EVar "x"
          - parse (tokenise "(4+x)^(2-8)*y") [] "$"
      - name: any short expression
        marks: 0.75
        hint: A closing bracket ends everything that began after its opening bracket, and nothing that began before.
        generate:
          - {call: 'parse (tokenise <bracketed>) [] "$"', count: 40, size: 12}
          - {call: 'parse (tokenise <chainInChain>) [] "$"', count: 40}
      - name: brackets round a lone operand
        marks: 0.25
        hidden: true
        hint: A pair of brackets may hold no operator, or only another pair.
        generate:
          - {call: 'parse (tokenise <spare>) [] "$"', count: 10}
          - {call: 'parse (tokenise <deepest>) [] "$"', count: 1}
      - name: one pair of brackets
        marks: 0.5
        hidden: true
        hint: What is in brackets is one operand, whichever operators are inside and outside.
        generate: {call: 'parse (tokenise <onePair>) [] "$"', count: all}
      - name: brackets within brackets
        marks: 0.5
        hidden: true
        hint: A closing bracket matches the nearest opening one that is still open, however deep they go.
        generate:
          - {call: 'parse (tokenise <wrapped>) [] "$"', count: 20, size: 24}
          - {call: 'parse (tokenise <deepOnTheLeft>) [] "$"', count: 2}
          - {call: 'parse (tokenise <deepOnTheRight>) [] "$"', count: 2}
      - name: long expressions
        marks: 0.75
        hidden: true
        hint: Any expression may be put in brackets, and the operators on either side of them still compete as usual.
        generate:
          - {call: 'parse (tokenise <inThePair>) [] "$"', count: 30}
          - {call: 'parse (tokenise <bracketed>) [] "$"', count: 35, size: 96}
          - {call: 'parse (tokenise <nested>) [] "$"', count: 15, size: 49}
          - {call: 'parse (tokenise <towerInBrackets>) [] "$"', count: 8}
          - {call: 'parse (tokenise <tallestInBrackets>) [] "$"', count: 1}
          - {call: 'parse (tokenise <longInBrackets>) [] "$"', count: 3}

mistakes:
  - name: treats every operator as left associative
    advice: Equal precedences are not always a reason to reduce. Work out how a^b^c should be bracketed.
    questions: [2, 5a, 5b]
    marks: 19.25
    change: {replace: "associativity(a) == Associativity::R", with: "false"}
  - name: treats every operator as right associative
    advice: Equal precedences are not enough for one operator to supersede another. Work out how a-b-c should be bracketed.
    questions: [2, 5a, 5b]
    marks: 19
    change: {replace: "associativity(a) == Associativity::R", with: "true"}
  - name: takes "not left associative" to mean right associative
    advice: Associativity has three values, not two.
    questions: [2]
    marks: 19.75
    change: {replace: "associativity(a) == Associativity::R", with: "associativity(a) != Associativity::L"}
  - name: compares precedences the wrong way round
    advice: Check which of the two operators must have the higher precedence.
    questions: [2]
    marks: 18.75
    # parse is changed to match. Otherwise it would only raise errors, as many a different mistake does.
    change:
      - {replace: "supersedes(Operator a, Operator b)", with: "supersedes(Operator b, Operator a)"}
      - {replace: "supersedes(op, top(operators))", with: "supersedes(top(operators), op)"}
  - name: skips spaces but no other white space
    advice: A tab is not an operator. The paper lists all the characters that count as white space.
    questions: [3]
    marks: 17.5
    change: {replace: "!std::isspace(static_cast<unsigned char>(*next))", with: "*next != ' '"}
  - name: skips only spaces, tabs and new lines
    advice: White space has six characters. Your language's library has a test for them.
    questions: [3]
    marks: 18
    change:
      replace: "!std::isspace(static_cast<unsigned char>(*next))"
      with: "*next != ' ' && *next != '\\t' && *next != '\\n'"
  - name: makes a number of each digit
    advice: A number may be several characters long, just as a name may. Find where it ends before you convert it.
    questions: [3]
    marks: 16.5
    change:
      replace: "std::find_if_not(next, text.end(), isAlphanumeric)"
      with: "std::isdigit(*next) ? next + 1 : std::find_if_not(next, text.end(), isAlphanumeric)"
  - name: ends a name at its first digit
    advice: Only the first character of a name has to be a letter.
    questions: [3, 4]
    marks: 18
    change:
      replace: "std::find_if_not(next, text.end(), isAlphanumeric)"
      with: "std::find_if_not(next, text.end(), std::isdigit(*next) ? ::isdigit : ::isalpha)"
  - name: reads a number with a leading zero as octal
    advice: Some library functions guess the base from how a number starts. Numbers here are always decimal.
    questions: [3]
    marks: 18.25
    change: {replace: "std::stoll(digits)", with: "std::stoll(digits, nullptr, 0)"}
  - name: leaves brackets out of the tokens
    advice: The parser will need to see the brackets, so the tokeniser counts them as operators.
    questions: [3]
    marks: 17.5
    change:
      replace: "!std::isspace(static_cast<unsigned char>(*next))"
      with: "!std::isspace(*next) && *next != '(' && *next != ')'"
  - name: loses the character after a name or number
    advice: The character that ends a word is not part of it, and has still to be dealt with.
    questions: [3]
    marks: 16.5
    change: {replace: "next = wordEnd;", with: "next = wordEnd == text.end() ? wordEnd : wordEnd + 1;"}
  - name: loses a name or number at the very end
    advice: A word can be ended by the end of the text, as well as by another character.
    questions: [3, 4]
    marks: 15
    change: {replace: "tokens.push_back(wordToken(", with: "if (wordEnd != text.end()) tokens.push_back(wordToken("}
  - name: keeps repeated names
    advice: Each name belongs in the answer once, however often the expression uses it.
    questions: [4]
    marks: 18.5
    change: {replace: "seen.insert(variable->name).second", with: "true"}
  - name: removes a repeated name only when it comes twice in a row
    advice: Other names may come between two uses of the same one.
    questions: [4]
    marks: 18.5
    change: {replace: "seen.insert(variable->name).second", with: "(names.empty() || names.back() != variable->name)"}
  - name: reduces only once for each incoming operator
    advice: After a reduction a different operator is on top of the stack. Does the incoming one supersede that?
    questions: [5a, 5b]
    marks: 15.75
    change: {replace: "while (!supersedes(", with: "if (!supersedes("}
  - name: reduces every waiting operator as soon as one must be
    advice: An operator that arrives completes only some of those that are waiting. Work out how a+b*c*d should be bracketed.
    questions: [5a, 5b]
    marks: 16
    change:
      replace: "while (!supersedes(op, top(operators)))"
      with: "if (!supersedes(op, top(operators))) while (top(operators) != '$' && top(operators) != '(')"
  - name: swaps the left and right operands
    advice: A stack gives things back in the opposite order to the one in which they were pushed.
    questions: [5a, 5b]
    marks: 12.5
    change: {replace: "pop(operators), left, right", with: "pop(operators), right, left"}
  - name: reduces only once when the tokens run out
    advice: Several operators may still be waiting at the end. What should be left on each stack when you finish?
    questions: [5a, 5b]
    marks: 14.25
    change: {replace: "while (top(operators) != '$')", with: "if (top(operators) != '$')"}
  - name: ignores brackets
    advice: Brackets leave no trace in the tree, but they must still decide when operators are reduced.
    questions: [5b]
    marks: 17.25
    change:
      replace: "op == ')') {"
      with: "op == '(' || op == ')') {} else if (false) {"
  - name: reduces only once at a closing bracket
    advice: A pair of brackets may hold several operators that are still waiting when it closes.
    questions: [5b]
    marks: 18.5
    change: {replace: "while (top(operators) != '(')", with: "if (top(operators) != '(')"}

equivalent_mutants:
  - line: 'if (stack.empty()) throw std::invalid_argument("the expression is not well formed");'
    becomes: "if (stack.empty()) ;"
    reason: Only an ill-formed expression empties a stack too soon, and the paper allows none.

samples:
  folder: ../../submissions/expression-parsing
  marks:
    blank-c: 0
    blank-cpp: 0
    blank-haskell: 0
    blank-python: 0
    constant-answers-cpp: 0
    correct-c: 20
    correct-cpp: 20
    correct-haskell: 20
    correct-python: 20
    crashes-on-brackets-cpp: {total: 17, 5b: 0}
    does-not-compile-cpp: {total: 17, 4: 0}
    ignores-brackets-cpp: {total: 17.25, 5b: 0.25}
    keeps-repeated-names-cpp: {total: 18.5, 4: 0.5}
    lacks-allvars-cpp: {total: 18, 4: 0}
    loops-on-carriage-return-cpp: {total: 18, 3: 4, 4: 2}
    names-end-at-digits-cpp: {total: 18, 3: 4, 4: 2}
    octal-numbers-cpp: {total: 18.25, 3: 4.25}
    only-skips-spaces-cpp: {total: 17.5, 3: 3.5}
    powers-group-left-cpp: {total: 19.25, 2: 1.25, 5a: 5, 5b: 3}
    reduces-once-c: {total: 15.75, 5a: 2.25, 5b: 1.5}
    reduces-once-cpp: {total: 15.75, 5a: 2.25, 5b: 1.5}
    reduces-once-haskell: {total: 15.75, 5a: 2.25, 5b: 1.5}
    reduces-once-python: {total: 15.75, 5a: 2.25, 5b: 1.5}
    swaps-operands-cpp: {total: 12.5, 5a: 0.25, 5b: 0.25}
