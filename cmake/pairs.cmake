# The pairs in generated/, as DEGREES:ORDERS. After a change, build the target `regenerate`.
set(LANDEN_TABLE_PAIRS "2-32:2 2-12:3 2-6:4-6")
