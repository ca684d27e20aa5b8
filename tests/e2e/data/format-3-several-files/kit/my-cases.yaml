# Your own cases. "tickmark check" runs and shows them, and they earn no marks.
# Write one a line, starting with "- ". With no "==" or "stdout", the result is only shown.
# Put a case in quotes if it holds ": " or " #".
#
# - total [1,2] == 3
# - t = Tally 1; t.count == 1
# - half 4 == 2
