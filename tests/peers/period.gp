\\ Tries a gcd, a characteristic polynomial and an order on every g with every stride-th f. Prints
\\ the nanoseconds for each coprime pair, and the number of pairs of maximal period.
search(n, stride) = {
  my(most = 4^n - 1, group = [most, factor(most)], tried = 0, found = 0, start = getabstime());
  forstep(a = 2^n + 1, 2^(n + 1), 2 * stride,
    forstep(b = 2^n + 1, 2^(n + 1), 2,
      my(f = Mod(Pol(binary(a)), 2), g = Mod(Pol(binary(b)), 2));
      if(poldegree(gcd(f, g)) > 0, next);
      tried++;
      my(map = matrix(2 * n, 2 * n, i, j, my(k = j - 1 - (i - 1) % n); k >= 0 && bittest(if(i <= n, a, b), k)));
      my(p = charpoly(Mod(map, 2)));
      found += polisirreducible(p) && fforder(ffgen(p), group) == most));
  print(1000000 * (getabstime() - start) \ tried, " ", found);
}
