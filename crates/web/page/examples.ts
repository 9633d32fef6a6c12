// The examples of each view. A view opens on its first, which has no setting that would
// change the answers to what a visitor types next.

import type { Example } from "./views/view.ts";

const language: Example[] = [
  ["No two ones in a row", ["pattern", "(0|10)*1?"], ["word", "10010"], ["other", "0*(10+)*"]],
  [
    "Tribonacci",
    ["pattern", "(0|10|110)*1{0,2}"],
    ["word", "01101"],
    ["length", "12"],
    ["other", "(0|10)*1?"],
  ],
  [
    "Multiples of three",
    ["pattern", "(0+1(01*0)*1)*"],
    ["syntax", "textbook"],
    ["word", "10010"],
    ["length", "8"],
    ["other", "(0+11)*"],
  ],
  [
    "A byte in decimal",
    ["pattern", "25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d"],
    ["word", "256"],
    ["to", "5"],
    ["other", "\\d{1,3}"],
  ],
  [
    "A password rule",
    ["pattern", "(?=.*\\d)(?=.*[a-z]).{4,}"],
    ["syntax", "javascript"],
    ["word", "hunter2"],
    ["length", "10"],
  ],
  [
    "DNA without TATA",
    ["pattern", "[ACGT]*"],
    ["avoid", "TATA"],
    ["word", "GATTACA"],
    ["length", "20"],
  ],
  [
    "Waiting for HTH",
    ["pattern", "[HT]*HTH"],
    ["first", ""],
    ["weight", "HT=1/2"],
    ["word", "THHTH"],
  ],
  [
    "Making change",
    ["pattern", "a*(bb)*(c{5})*"],
    ["word", "abbccccc"],
    ["length", "12"],
    ["to", "40"],
    ["factored", "1"],
  ],
];

const sequence: Example[] = [
  ["Fibonacci, from its terms", ["text", "0, 1, 1, 2, 3, 5, 8, 13, 21"]],
  ["Sums of squares", ["text", "0, 1, 5, 14, 30, 55, 91, 140, 204, 285"], ["factored", "1"]],
  ["Towers of Hanoi", ["kind", "recurrence"], ["text", "a(n) = 2*a(n-1) + 1; a(0) = 0"]],
  [
    "Padovan numbers",
    ["kind", "recurrence"],
    ["text", "a(n) = a(n-2) + a(n-3) with a(0) = a(1) = a(2) = 1"],
    ["to", "30"],
  ],
  [
    "Partitions into three parts",
    ["kind", "series"],
    ["text", "x^3/((1-x)(1-x^2)(1-x^3))"],
    ["factored", "1"],
    ["to", "40"],
  ],
  ["An oscillation", ["kind", "series"], ["text", "1/(1 - 2x + 2x^2)"], ["to", "16"]],
];

const pairs: Example[] = [
  ["Squares of order 16", ["degree", "4"], ["index", "31"]],
  ["Rules 90 and 150", ["by", "polynomials"], ["f", "x^2 + 1"], ["g", "x^2 + x + 1"]],
  ["Squares of order 8", ["by", "polynomials"], ["f", "x^3 + x + 1"], ["g", "x^3 + x^2 + 1"]],
  ["A common factor", ["by", "polynomials"], ["f", "x^3 + x^2 + x + 1"], ["g", "x^3 + 1"]],
  ["Degree 10", ["degree", "10"], ["index", "35222"]],
];

export const EXAMPLES = { language, sequence, pairs };
