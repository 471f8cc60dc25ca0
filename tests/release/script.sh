#!/bin/sh
# Uses every command and flag of release 1.0: script.sh BIN.
set -eux
PATH=$1:$PATH
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

exits_with() {
  expected=$1
  shift
  code=0
  "$@" || code=$?
  test "$code" = "$expected"
}

test "$(landen integrate '4/(a+t^2)' --set a=1 --var t --from 0 --to 1 --digits 6)" = 3.14159
landen integrate --num 1 --den 1,0,1 --digits 3 --json | tr -d ' ' | grep '"value":"3.14"'
exits_with 3 landen integrate '1/(x^2-1)'
exits_with 2 landen integrate '1/(x^2+'
landen h2 '1/(z-0.6)' --discrete --digits 3 | grep -x 1.25
landen h2 --num 4 --den 1,0.4,4 --digits 4 | grep -x 2.236
landen iterate '1/(x^2+4x+15)' -m 2 -n 1 --exact | grep 2/15
landen iterate '1/(x^2+4x+15)' --order 3 --steps 4 --digits 6 --plot iterates.svg | grep 0.301511
grep -q '<svg' iterates.svg

printf 'a0,a1,a2,b0\n1,0,4,2\n' | landen batch - --rel-tol 1e-13 --abs-tol 0 --threads 2 | grep '3\.14159265358.*ok'
printf 'a;b\n0,25;1\n' >table.csv
landen batch table.csv --expr 'b/(x^2+a)' --from 0 --to inf --decimal comma -o out.csv
grep '3[.,]14159265358.*ok' out.csv
printf 'a\n0.6\n' | landen batch - --h2 --discrete --expr 'k/(z-a)' --set k=3.1 | grep -E '3\.87(5|49999999999).*ok'

landen-gen formula -p 2 -m 2 --format text --steps --max-size 1000 | grep -x 'h0 = 4\*a0\*a2'
landen-gen kernel --degree 4 --order 7 -o kernel.hpp
grep -q step_p4_m7 kernel.hpp
landen-gen table --output table --add 4:7
landen-gen table --output table --add 4:7 --check
landen-gen archive -o archive --pairs 2-4:2
landen-gen verify archive
