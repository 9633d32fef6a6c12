// Plots the terms of a sequence, which may be far too large for floating point.

import { dot, gridY, plot, ruleX } from "@observablehq/plot";

/** Terms that span more powers of ten than this are drawn on a logarithmic scale. */
const MOST_LINEAR_DECADES = 3;
/** A linear scale is readable only for terms within this many powers of ten from 1. */
const MOST_LINEAR_EXPONENT = 9;
/** The digits that floating point can use. */
const PRECISION = 17;
const DIGIT_WIDTH = 7;
const MOST_TICKS = 6;
const LONGEST_PLAIN_INDEX = 7;

interface Term {
  sign: number;
  /** The base-10 logarithm of its absolute value. */
  exponent: number;
}

function logarithm(digits: string): number {
  return Math.log10(Number(digits.slice(0, PRECISION))) + Math.max(digits.length - PRECISION, 0);
}

/** Nothing for a term that is not a number. */
function parse(text: string): Term | undefined {
  const [, minus, above, below = "1"] = text.match(/^(-?)(\d+)(?:\/(\d+))?$/) ?? [];
  if (!above) return undefined;
  const sign = above === "0" ? 0 : minus ? -1 : 1;
  return { sign, exponent: logarithm(above) - logarithm(below) };
}

function powerOfTen(exponent: number): string {
  const raised = (character: string) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(character)] ?? "⁻";
  return exponent === 0 ? "1" : `10${[...String(exponent)].map(raised).join("")}`;
}

function decimal(tick: number): string {
  return tick.toLocaleString("en", { maximumSignificantDigits: 6 });
}

/** A few integers that cover a range. */
function integerTicks(least: number, most: number): number[] {
  const [first, last] = [Math.floor(least), Math.ceil(most)];
  const rough = Math.max((last - first) / MOST_TICKS, 1);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const [from, to] = [Math.floor(first / step), Math.ceil(last / step)];
  return Array.from({ length: to - from + 1 }, (_, at) => (from + at) * step);
}

/** The plot of some rows of n and a(n), unless a term has a variable. */
export function plotTerms(rows: [string, string][]): Element | undefined {
  const terms = rows.flatMap(([, text]) => parse(text) ?? []);
  if (terms.length < rows.length) return undefined;
  const firstIndex = rows[0]?.[0] ?? "0";
  const isFar = firstIndex.length > LONGEST_PLAIN_INDEX;
  const origin = isFar ? 0 : Number(firstIndex);

  const exponents = terms.filter((term) => term.sign !== 0).map((term) => term.exponent);
  const [least, most] = [Math.min(...exponents), Math.max(...exponents)];
  const isLogarithmic =
    exponents.length > 0 &&
    (most - least > MOST_LINEAR_DECADES || Math.abs(most) > MOST_LINEAR_EXPONENT);
  const points = terms
    .map(({ sign, exponent }, at) => ({
      x: origin + at,
      y: isLogarithmic ? exponent : sign * 10 ** exponent,
      sign,
    }))
    .filter(({ sign }) => sign !== 0 || !isLogarithmic);
  const hasNegative = terms.some((term) => term.sign < 0);

  const ticks = isLogarithmic ? integerTicks(least, most) : [];
  const logarithmic = {
    label: hasNegative ? "|a(n)|, logarithmic; hollow if negative" : "a(n), logarithmic",
    domain: [ticks[0], ticks.at(-1)],
    ticks,
    tickFormat: powerOfTen,
  };
  const linear = {
    label: "a(n)",
    domain: exponents.length === 0 ? [0, 1] : undefined,
    nice: true,
    zero: true,
    ticks: MOST_TICKS,
    tickFormat: decimal,
  };
  // A tick has at most one digit more than the largest term, and a sign.
  const longestTick = isLogarithmic
    ? powerOfTen(Math.ceil(Math.max(most, -least)))
    : decimal(10 ** Math.ceil(Math.abs(most) + 1));
  const marginLeft = DIGIT_WIDTH * (exponents.length === 0 ? 4 : longestTick.length + 2);
  const last = origin + rows.length - 1;
  const picture = plot({
    width: 380,
    height: 270,
    marginLeft,
    marginTop: 28,
    marginBottom: 36,
    ariaLabel: "A plot of the terms in the table",
    x: {
      label: isFar ? "row" : "n",
      domain: [origin - 0.5, last + 0.5],
      ticks: integerTicks(origin, last).filter((tick) => tick >= origin && tick <= last),
      tickFormat: "d",
      labelArrow: false,
    },
    y: { ...(isLogarithmic ? logarithmic : linear), labelArrow: false, tickSize: 0 },
    marks: [
      gridY(isLogarithmic ? ticks : undefined, isLogarithmic ? {} : { ticks: MOST_TICKS }),
      !isLogarithmic
        ? ruleX(points, { x: "x", y: "y", stroke: "var(--accent)", strokeOpacity: 0.35 })
        : null,
      dot(points, {
        x: "x",
        y: "y",
        r: rows.length > 60 ? 1.3 : 2.8,
        stroke: "var(--accent)",
        fill: ({ sign }) => (sign < 0 ? "var(--paper)" : "var(--accent)"),
      }),
    ],
  });
  picture.classList.add("picture", "plot");
  picture.setAttribute("role", "img");
  return picture;
}
