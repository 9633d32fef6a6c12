//! Weighted walks against a plain sum over paths, and series with fractions against their own terms.

use std::collections::BTreeMap;

use num_traits::{One, Signed, ToPrimitive, Zero};
use series::{
    BigInt, BigRational, BigUint, Error, Growth, Limits, Monomial, MultiPolynomial, Notation,
    Polynomial, RationalSeries, Real, WeightedWalks,
};
use uniform::Random;

const NAMES: [&str; 4] = ["p", "q", "r", "s"];
const NOTATIONS: [Notation; 4] = [Notation::Text, Notation::Latex, Notation::Sympy, Notation::Pari];

type Sparse = BTreeMap<[u64; 4], BigRational>;

struct Graph {
    nodes: usize,
    edges: Vec<(usize, usize, Monomial)>,
    ends: Vec<usize>,
}

fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn series(text: &str) -> RationalSeries {
    text.parse().unwrap()
}

fn random_graph(random: &mut Random, most_nodes: usize, variables: usize, least: i64) -> Graph {
    let nodes = 1 + random.index(most_nodes);
    let edge = |_| {
        let mut weight =
            Monomial::ratio(least + random.index(5) as i64, 1 + random.index(6) as i64);
        for _ in 0..random.index(3).min(variables) {
            weight = &weight * &Monomial::variable(NAMES[random.index(variables)]).unwrap();
        }
        (random.index(nodes), random.index(nodes), weight)
    };
    let edges = (0..2 * nodes).map(edge).collect();
    Graph { nodes, edges, ends: (0..nodes).filter(|_| random.index(2) == 0).collect() }
}

fn sparse(poly: &MultiPolynomial) -> Sparse {
    poly.terms()
        .iter()
        .map(|term| (NAMES.map(|name| term.power(name)), term.coefficient().clone()))
        .collect()
}

fn add_product(sum: &mut Sparse, a: &Sparse, b: &Sparse) {
    for ((i, x), (j, y)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
        *sum.entry(std::array::from_fn(|at| i[at] + j[at])).or_default() += x * y;
    }
    sum.retain(|_, c| !c.is_zero());
}

impl Graph {
    fn walks(&self) -> WeightedWalks {
        let mut walks = WeightedWalks::new(self.nodes, 0);
        self.edges.iter().for_each(|(from, to, weight)| walks.add_edge(*from, *to, weight));
        self.ends.iter().for_each(|&end| walks.add_end(end));
        walks
    }

    /// The weight of each length, backward from the ends.
    fn plain(&self, lengths: usize) -> Vec<Sparse> {
        let mut ways = vec![Sparse::new(); self.nodes];
        self.ends.iter().for_each(|&end| ways[end] = [([0; 4], BigRational::one())].into());
        let step = |_| {
            let mut longer = vec![Sparse::new(); self.nodes];
            for (from, to, weight) in &self.edges {
                let weight =
                    [(NAMES.map(|name| weight.power(name)), weight.coefficient().clone())].into();
                add_product(&mut longer[*from], &weight, &ways[*to]);
            }
            std::mem::replace(&mut ways, longer).swap_remove(0)
        };
        (0..lengths).map(step).collect()
    }

    fn numbers(&self, lengths: usize) -> Vec<BigRational> {
        self.plain(lengths).iter().map(|total| total.values().sum()).collect()
    }
}

#[test]
fn totals_and_functions_in_variables_are_the_plain_sums() {
    let mut random = Random::from_seed(1);
    for round in 0..150 {
        let graph = random_graph(&mut random, 5, round % 5, -2);
        let plain = graph.plain(2 * graph.nodes + 2);
        let totals = graph.walks().totals(0u32.into()..=(plain.len() - 1).into(), None).unwrap();
        assert!(totals.map(|total| sparse(&total.unwrap())).eq(plain.iter().cloned()));

        let function = graph.walks().multi_series().unwrap();
        assert_eq!(function.denominator()[0].to_number(), Some(ratio(1, 1)));
        for length in 0..plain.len() {
            let mut product = Sparse::new();
            for (c, total) in function.denominator().iter().zip(plain[..=length].iter().rev()) {
                add_product(&mut product, &sparse(c), total);
            }
            assert_eq!(product, function.numerator().get(length).map(sparse).unwrap_or_default());
        }
        // It is in lowest terms if it stays so at some point.
        let at_point = |parts: &[MultiPolynomial]| {
            let value = |(powers, c): (&[u64; 4], &BigRational)| {
                powers
                    .iter()
                    .zip([101, 103, 107, 109])
                    .fold(c.clone(), |c, (&power, at)| c * BigInt::from(at).pow(power as u32))
            };
            Polynomial::new(
                parts.iter().map(|part| sparse(part).iter().map(value).sum::<BigRational>()),
            )
        };
        let below = at_point(function.denominator());
        assert_eq!(
            RationalSeries::new(&at_point(function.numerator()), &below).unwrap().denominator(),
            below
        );
    }
}

#[test]
fn a_long_recurrence_and_large_weights_are_found_too() {
    let mut random = Random::from_seed(8);
    let mut graph = random_graph(&mut random, 1, 0, 1);
    graph.nodes = 90;
    graph.ends = vec![45];
    graph.edges = (0..90).map(|node| (node, (node + 1) % 90, Monomial::ratio(1, 3))).collect();
    graph.edges.push((70, 3, "1e40".parse().unwrap()));
    let series = graph.walks().series().unwrap();
    assert!(series.terms().unwrap().take(300).eq(graph.numbers(300)));
    assert_eq!(graph.walks().length_moments(..), Err(Error::Diverges));
    graph.edges[90].2 = "1e-30".parse().unwrap();
    assert_eq!(graph.walks().length_moments(..), graph.walks().series().unwrap().moments());
}

#[test]
fn every_form_of_a_series_has_its_terms() {
    let mut random = Random::from_seed(2);
    for _ in 0..150 {
        let graph = random_graph(&mut random, 6, 0, -2);
        let plain = graph.numbers(16);
        let series = graph.walks().series().unwrap();
        assert!(series.terms().unwrap().take(16).eq(plain.iter().cloned()));
        assert_eq!(series.term(&15u32.into()).unwrap(), plain[15]);
        let residue = BigInt::from(series.term_modulo(&15u32.into(), &1009u32.into()).unwrap());
        assert!(((residue * plain[15].denom() - plain[15].numer()) % 1009u32).is_zero());

        let far = BigUint::from(1100u32);
        let stepped =
            graph.walks().totals(0u32.into()..=far.clone(), Some(1009u32.into())).unwrap().last();
        assert_eq!(
            graph.walks().totals(far.clone()..=far, Some(1009u32.into())).unwrap().next(),
            stepped
        );

        for notation in NOTATIONS {
            assert_eq!(series.to_text(notation, "z").parse(), Ok(series.clone()));
            let text = series.recurrence().unwrap().to_text(notation);
            assert_eq!(
                RationalSeries::from_recurrence(Limits::default(), &text),
                Ok((series.clone(), 0)),
                "{text}"
            );
        }
        assert_eq!(
            serde_json::from_value::<RationalSeries>(serde_json::json!(series)).unwrap(),
            series
        );

        // The sum of A(r)·rⁿ/P′(r) is the top coefficient of A·rⁿ modulo P.
        let form = series.closed_form().unwrap();
        for (n, term) in plain.iter().enumerate() {
            let mut value = form.corrections().get(n).cloned().unwrap_or_default();
            let power = Polynomial::new((0..=n).map(|at| ratio((at == n).into(), 1)));
            for sum in form.sums() {
                for (j, numerator) in (0..).zip(&sum.numerators) {
                    let rest = (numerator * &power).div_rem(&sum.polynomial).unwrap().1;
                    value += rest.coefficient(sum.polynomial.degree().unwrap() - 1)
                        * BigInt::from(n).pow(j);
                }
            }
            assert_eq!(value, *term, "{form}");
        }
    }
}

#[test]
fn moments_agree_with_derivatives_and_plain_sums() {
    let mut random = Random::from_seed(3);
    let mut converged = 0;
    for _ in 0..400 {
        let graph = random_graph(&mut random, 8, 0, 0);
        let moments = graph.walks().length_moments(..);
        assert_eq!(moments, graph.walks().series().unwrap().moments());
        converged += usize::from(moments.is_ok_and(|moments| moments.mean().is_some()));

        let marked = random_graph(&mut random, 4, 1, 0);
        let plain = marked.plain(7);
        let sum = |power: u32| -> BigRational {
            plain[2..]
                .iter()
                .flatten()
                .map(|(powers, c)| c * BigInt::from(powers[0]).pow(power))
                .sum()
        };
        let moments = marked.walks().variable_moments("p", 2..=6).unwrap();
        assert_eq!(*moments.total(), sum(0));
        let mean = (!sum(0).is_zero()).then(|| sum(1) / sum(0));
        assert_eq!(
            moments.variance(),
            mean.as_ref().map(|mean| sum(2) / sum(0) - mean * mean).as_ref()
        );
        assert_eq!(moments.mean(), mean.as_ref());
    }
    assert!((100..350).contains(&converged), "{converged}");

    // Two marks for each failure before a success of chance 1/4.
    let mut trials = WeightedWalks::new(2, 0);
    let mark = Monomial::variable("u").unwrap();
    trials.add_edge(0, 0, &(&Monomial::ratio(3, 4) * &(&mark * &mark)));
    trials.add_edge(0, 1, &Monomial::ratio(1, 4));
    trials.add_end(1);
    let moments = trials.variable_moments("u", ..).unwrap();
    assert_eq!((moments.mean(), moments.variance()), (Some(&ratio(6, 1)), Some(&ratio(48, 1))));
    assert!(matches!(trials.length_moments(..), Err(Error::Variable { .. })));

    // The spectral radius is exactly 1, though one node leaks.
    let mut critical = WeightedWalks::new(2, 0);
    critical.add_edge(0, 1, &Monomial::ratio(2, 1));
    critical.add_edge(1, 0, &Monomial::ratio(1, 2));
    critical.add_end(0);
    assert_eq!(critical.length_moments(..), Err(Error::Diverges));
}

#[test]
fn far_terms_approach_the_leading_terms() {
    const FAR: usize = 2520;
    let log2 = |number: &BigInt| {
        let dropped = number.bits().saturating_sub(64);
        (number.abs() >> dropped).to_f64().unwrap().log2() + dropped as f64
    };
    let float = |real: &Real| match real {
        Real::Exact(fraction) => fraction.to_f64().unwrap(),
        digits => digits.to_string().parse().unwrap(),
    };
    let mut random = Random::from_seed(4);
    let mut periodic = 0;
    for _ in 0..400 {
        let series = random_graph(&mut random, 6, 0, 0).walks().series().unwrap();
        let asymptotic = series.asymptotic(12).unwrap();
        periodic += usize::from(asymptotic.classes().len() > 1);
        for (n, class) in (FAR..).zip(asymptotic.classes()) {
            let term = series.term(&n.into()).unwrap();
            assert_eq!(class.is_none(), term.is_zero());
            if let Some(class) = class {
                let n = n as f64;
                let expected = float(&class.constant).log2()
                    + class.power as f64 * n.log2()
                    + n * float(&class.rate).log2();
                assert!(
                    (log2(term.numer()) - log2(term.denom()) - expected).abs() < 0.05,
                    "{series}: {asymptotic}"
                );
            }
        }
        let fastest = asymptotic
            .classes()
            .iter()
            .flatten()
            .map(|class| float(&class.rate))
            .fold(0.0, f64::max);
        let rate = match series.growth().unwrap() {
            Growth::Exponential(rate) => {
                assert!(
                    (rate.entropy(12).unwrap().parse::<f64>().unwrap() - fastest.log2()).abs()
                        < 1e-9
                );
                rate.to_decimal(12).unwrap().parse().unwrap()
            }
            Growth::Finite => 0.0,
            _ => 1.0,
        };
        assert!((rate - fastest).abs() < 1e-9, "{series}");
    }
    assert!(periodic > 10, "{periodic}");
}

#[test]
fn known_leading_terms() {
    for (text, expected) in [
        ("(2 - x)/(1 - x - x^2)", "a(n) ~ 1.6180...^n"),
        ("1/((1-x)(1-x^2)(1-x^5))", "a(n) ~ 1/20 * n^2"),
        ("x^30/(1 - x - x^2)", "a(n) ~ 0.0000003889... * 1.6180...^n"),
        ("1/(1 + 2x)", "a(n) ~ 2^n for n = 0 mod 2\na(n) ~ -1 * 2^n for n = 1 mod 2"),
        (
            "x/(1 - x^2/2)",
            "a(n) = 0 in the end for n = 0 mod 2\na(n) ~ 1.4142... * 0.7071...^n for n = 1 mod 2",
        ),
        (
            "1/(1 - x^2) + x/(1 - 4x^2)^2",
            "a(n) ~ 1 for n = 0 mod 2\na(n) ~ 1/4 * n * 2^n for n = 1 mod 2",
        ),
        ("1/(1 - 1000000x) + 1/(1 - 1000001x)", "a(n) ~ 1000001^n"),
    ] {
        assert_eq!(series(text).asymptotic(4).unwrap().to_string(), expected);
    }
    assert_eq!(series("1/(1 - x^7) + 1/(1 - x^11)").asymptotic(4).unwrap().classes().len(), 77);
    assert_eq!(series("1/(1 - 3x + 3x^2)").asymptotic(4).unwrap().classes().len(), 12);
    assert_eq!(series("1/(1 - 6x + 25x^2)").asymptotic(4), Err(Error::Oscillates));
    let Ok(Growth::Exponential(rate)) = series("1/(1 - x^2/8)").growth() else { panic!() };
    assert_eq!(rate.entropy(9).unwrap(), "-1.5");
}

#[test]
fn arithmetic_is_that_of_the_terms() {
    let [a, b] = [series("(1/2 + x)/(3 - x^2)"), series("0.25/(1 - 2x/5)")];
    let terms = |series: &RationalSeries| series.terms().unwrap().take(9).collect::<Vec<_>>();
    let product = &Polynomial::<BigRational>::new(terms(&a)) * &Polynomial::new(terms(&b));
    assert_eq!(terms(&a.times(&b).unwrap()), product.coefficients()[..9]);
    assert!(
        terms(&a.minus(&b).unwrap())
            .into_iter()
            .eq(terms(&a).iter().zip(terms(&b)).map(|(a, b)| a - b))
    );
    assert_eq!(a.pow(2).unwrap().divided_by(&a), Ok(a.clone()));
    assert_eq!(terms(&a.derivative().unwrap())[4], &terms(&a)[5] * BigInt::from(5));
    assert_eq!(series("1/(1 + x/2)").moments(), Err(Error::NegativeWeight));
    assert_eq!(a.evaluate(&ratio(1, 2)), Ok(ratio(4, 11)));
    assert_eq!(b.evaluate(&ratio(5, 2)), Err(Error::DivisionByZero));
    assert_eq!(a.divided_by(&series("x")), Err(Error::NotPowerSeries));
    let stored = r#"{"version":1,"numerator":["1/4"],"denominator":["1","-2/5"]}"#;
    assert_eq!(serde_json::to_string(&b).unwrap(), stored);
}

#[test]
fn formulas_are_read_as_meant_or_refused() {
    let fibonacci = series("x/(1-x-x^2)");
    for text in
        ["G(z) = z/(1 − z − z²)", "x*(1-x-x**2)^-1", "-x^2/(x(x^2+x-1))", r"$\frac{t}{1-t-t^{2}}$"]
    {
        assert_eq!(series(text), fibonacci, "{text}");
    }
    for (text, cause) in [
        ("1/(1-x)(1-2x)", "numerator or in the denominator"),
        ("1/2x", "numerator or in the denominator"),
        ("1/(1-u*x)", "one variable"),
        ("sqrt(1-4x)", "`sqrt` is not known"),
        ("x^(1/2)", "an integer"),
        ("1/x", "not a power series"),
        ("1/(x-x)", "divides by 0"),
        ("x2", "expected an operator"),
        ("(1+x)^1000000000", "memory"),
        (&"(".repeat(5000), "nesting"),
    ] {
        let error = text.parse::<RationalSeries>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }

    let read = |text| RationalSeries::from_recurrence(Limits::default(), text);
    for (text, expected, first) in [
        ("F(n+2) = F(n+1) + F(n), F(0) = 0, F(1) = 1", "x/(1-x-x^2)", 0),
        ("a_n - a_{n-1} = a_{n-2} with a_1 = a_2 = 1.", "x/(1-x-x^2)", 1),
        ("T[k] = 2T[k-1] + 1 (k > 0); T[0] = 0; T[3] = 7", "x/((1-x)(1-2x))", 0),
        ("a(n) = a(n-1) + n^2; a(0) = 0", "x(1+x)/(1-x)^4", 0),
        ("2a(n+1) = a(n) + 1/2^n; a(0) = 0", "2x/(2-x)^2", 0),
        ("a(n) = n*3^(n-1)", "x/(1-3x)^2", 0),
        ("a(n) = 2a(n-1); a(0) = 5; a(1) = 1", "5 + x/(1-2x)", 0),
    ] {
        assert_eq!(read(text), Ok((series(expected), first)), "{text}");
    }
    for (text, cause) in [
        ("a(n) = a(n-1) + a(n-2); a(0) = 1", "a(1) is missing"),
        ("a(n) = n*a(n-1); a(0) = 1", "constant coefficients"),
        ("a(n) = a(n-1)^2; a(0) = 2", "linear"),
        ("a(n) = a(n-1) + 2^2n; a(0) = 0", "inside the exponent"),
        ("a(n) = a(n-1) + n^1000; a(0) = 0", "limit"),
        ("a(n) = a(n-1) + (n^100)^9; a(0) = 0", "limit"),
        ("a(n) = a(n/2); a(0) = 2", "an index must be"),
        ("a_n = a_n-1 + 2; a_0 = 1", "inside the index"),
        ("a(n) = 2a(n-1) for n >= 1; a(0) = 1, a(1) = 3", "makes a(1) = 2"),
        ("a(n) = b(n-1); a(0) = 1", "one variable"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn hopeless_lengths_are_refused_long_before_the_limit_and_others_are_not() {
    // The walks of length n are the terms of (p + q + r + s)^n.
    let mut walks =
        WeightedWalks::new(1, 0).with_limits(Limits::default().with_arithmetic(1 << 50));
    NAMES.iter().for_each(|name| walks.add_edge(0, 0, &name.parse().unwrap()));
    walks.add_end(0);
    let total = |n: u32| walks.totals(n.into()..=n.into(), None).unwrap().next().unwrap();
    assert!(matches!(total(1_000_000), Err(Error::Work { .. })));
    assert!(matches!(total(3_000), Err(Error::Memory { .. })));
    assert_eq!(total(60).unwrap().to_string().matches(" + ").count() + 1, 61 * 62 * 63 / 6);
}

#[test]
fn a_cycle_of_any_length_has_its_series() {
    for nodes in 2..200 {
        let mut marked = series::Walks::new(nodes, 0);
        let mut plain = marked.clone();
        let mut weighted = WeightedWalks::new(nodes, 0);
        for node in 0..nodes {
            marked.add_marked_edges(node, (node + 1) % nodes, 1);
            plain.add_edges(node, (node + 1) % nodes, 16);
            weighted.add_edge(node, (node + 1) % nodes, &Monomial::ratio(16, 1));
        }
        marked.add_end(0);
        plain.add_end(0);
        weighted.add_end(0);
        let expected = format!("1/(1 - u^{nodes}*x^{nodes})");
        assert_eq!(marked.marked_series().unwrap().to_string(), expected);
        let expected = format!("1/(1 - {}*x^{nodes})", BigUint::one() << (4 * nodes));
        assert_eq!(plain.series().unwrap().to_string(), expected);
        assert_eq!(weighted.series().unwrap().to_string(), expected);
    }
}
