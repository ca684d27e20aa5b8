# The examiner's decisions, in the order made. Marking never changes this file.
# After editing it, run "tickmark adjust DIR --apply" to bring the marks and reports up to date.

- student: "no-lower-bound"
  question: "1"
  add: 0.5
  automatic: 4/3
  who: "Examiner One"
  when: 2026-12-25T05:02:52Z
  why: "The upper bound is right."
