# Marks, comments and notes given by hand, in the order made; a later line replaces an earlier one about the same
# thing. Marking never changes this file. After editing it, run "tickmark adjust DIR --apply".
- {student: "s101", question: "style", criterion: "clarity", marks: 2, work: "712eda57c8b9", who: "first", when: "2026-12-25T19:12:50Z"}
- {student: "s101", question: "style", criterion: "comments", marks: 1, work: "712eda57c8b9", who: "first", when: "2026-12-25T19:12:50Z"}
- {question: "style", criterion: "clarity", define: "9c37eb4032", deduction: 0.5, comment: "Name this.", who: "first", when: "2026-12-25T19:12:50Z"}
- {student: "s101", use: "9c37eb4032", line: 8, work: "712eda57c8b9", who: "first", when: "2026-12-25T19:12:50Z"}
