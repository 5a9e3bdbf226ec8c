#!/bin/sh
# Commands written for exquad 1.0.0. The program is the first argument.
set -eu
exquad=$1

for format in text csv json markdown latex c cpp fortran python julia rust; do
    "$exquad" table 'lobatto(4, on=[0, 1])' --format "$format"
done
"$exquad" table 'kronrod(7)' --half --embedded --type quad --name gk --format c -o -
"$exquad" --threads 1 table 'gauss(20, weight=hermite())' --digits 34 --output -
"$exquad" -e 'weights(simpson())' --eval 'N(pi, 30)'
echo 'degree(gauss(4))' | "$exquad" run -
echo 'degree(gauss(5))' | "$exquad"
"$exquad" paper >/dev/null
"$exquad" plot kernel 'simpson()' --order 2 >/dev/null

table=$("$exquad" table 'gauss(3)' --format csv --digits 16)
echo "$table" | "$exquad" check - --against 'gauss(3)' --strict --degree 5 >/dev/null
echo "$table" | sed 's/0.8888888888/0.8888881888/' | "$exquad" check - >/dev/null || echo "status $?"
"$exquad" table 'gauss(0)' 2>/dev/null || echo "status $?"
