# The examiner's decisions, in the order made. Marking never changes this file.
# After editing it, run "tickmark adjust DIR --apply" to bring the marks and reports up to date.

- student: "lacks-half"
  question: "3"
  follow_through: 0%
  who: "examiner"
  when: 2026-12-31T10:08:13Z
  why: "the helper was not attempted"
