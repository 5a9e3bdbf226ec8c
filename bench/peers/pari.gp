\\ Each job by the fastest method that we know for PARI/GP. Results print one a line.

\\ The closed form rho(x) / omega'(x) on [-1, 1], with the moments scaled to integers.
exact_weights(xs) = {
  my(n = #xs, common = lcm([1..n]));
  my(omega = vecprod(apply(a -> denominator(a) * 'x - numerator(a), xs)), slope = omega');
  my(rho = omega * Pol([if(k % 2, 0, 2 * common / (k + 1)) | k <- [0..n-1]]) \ 'x^n);
  apply(a -> subst(rho, 'x, a) / subst(slope, 'x, a) / common, xs);
}

print_weights(xs) = foreach(exact_weights(xs), w, print(w));

\\ Each weight on n symbols, as its numerator over the list of the factors of its denominator.
print_symbolic(n) = {
  my(ts = [eval(Str("t", i)) | i <- [0..n-1]]);
  for(i = 1, n,
    my(rest = ts[^i], primitive = intformal(vecprod(apply(a -> 'x - a, rest)), 'x));
    print("(", subst(primitive, 'x, 1) - subst(primitive, 'x, -1), ")/vecprod(",
          apply(a -> ts[i] - a, rest), ")"));
}

\\ The positive nodes, ascending, with their weights.
print_gauss(n, places) = {
  default(realprecision, places);
  my([xs, ws] = intnumgaussinit(n));
  for(i = 1, #xs, print(xs[i], ",", ws[i]));
}

\\ The rule on the nodes ±ts, on equal panels, applied to 2 / (1 + t^2), with 100 guard digits.
print_composite(ts, panels, places) = {
  default(realprecision, places + 100);
  my(xs = concat(ts, -ts), ws = exact_weights(xs), total = 0);
  for(i = 1, #xs,
    my(p = numerator(xs[i]), q = denominator(xs[i]), scale = (q * panels)^2, twice = 2. * scale);
    total += ws[i] * sum(j = 1, panels, twice / (scale + (p + q * (2 * j - 1 - panels))^2)));
  print(total / panels);
}
