//! Matrices, against their powers, and in every layout that is read.

use series::{BigRational, BigUint, Matrix, Monomial, MultiPolynomial, WeightedWalks};
use uniform::Random;

const LONGEST: usize = 12;

type Entries = Vec<Vec<MultiPolynomial>>;

fn product(a: &Entries, b: &Entries) -> Entries {
    let entry = |i: usize, j: usize| (0..a.len()).map(|k| &a[i][k] * &b[k][j]).sum();
    (0..a.len()).map(|i| (0..a.len()).map(|j| entry(i, j)).collect()).collect()
}

fn totals(walks: &WeightedWalks, modulus: Option<u32>) -> Vec<MultiPolynomial> {
    let totals = walks.totals(BigUint::ZERO..=LONGEST.into(), modulus.map(BigUint::from));
    totals.unwrap().map(Result::unwrap).collect()
}

#[test]
fn walks_weigh_as_the_entries_of_the_powers() {
    let mut random = Random::from_seed(1);
    for round in 0..80 {
        let size = 1 + random.index(4);
        let choices = ["0", "0", "0", "1", "2", "1/3", "1 - p", "p*q"];
        let choices = &choices[..if round % 4 == 0 { 8 } else { 6 }];
        let mut entry = |_| choices[random.index(choices.len())].parse().unwrap();
        let entries: Entries = (0..size).map(|_| (0..size).map(&mut entry).collect()).collect();
        let unit = |i| (0..size).map(|j| Monomial::ratio((i == j).into(), 1).into()).collect();
        let identity: Entries = (0..size).map(unit).collect();
        let powers = std::iter::successors(Some(identity), |power| Some(product(power, &entries)));
        let powers = Vec::from_iter(powers.take(LONGEST + 1));
        let [rows, columns] =
            [(); 2].map(|()| Vec::from_iter((0..size).filter(|_| random.index(3) > 0)));
        let matrix = Matrix::new(entries.clone()).unwrap();
        let open = rows.iter().flat_map(|&i| columns.iter().map(move |&j| (i, j))).collect();
        let cases: [(_, Vec<_>); 2] = [
            (matrix.walks(rows.clone(), columns.clone()), open),
            (matrix.closed_walks(), (0..size).map(|i| (i, i)).collect()),
        ];
        for (walks, places) in cases {
            let walks = walks.unwrap();
            let sum = |power: &Entries| places.iter().map(|&(i, j)| power[i][j].clone()).sum();
            let expected: Vec<MultiPolynomial> = powers.iter().map(sum).collect();
            assert_eq!(totals(&walks, None), expected, "{entries:?}");

            let series = walks.multi_series().unwrap();
            for n in 0..=LONGEST {
                let terms = series.denominator().iter().zip(expected[..=n].iter().rev());
                let numerator = series.numerator().get(n).cloned().unwrap_or_default();
                assert_eq!(terms.map(|(d, a)| d * a).sum::<MultiPolynomial>(), numerator);
            }
            if walks.variables().is_empty() {
                assert_eq!(walks.series(), series.to_rational());
                let total: BigRational = expected.iter().map(|a| a.to_number().unwrap()).sum();
                assert_eq!(*walks.length_moments(..=LONGEST).unwrap().total(), total);
            }
        }
    }
}

#[test]
fn the_empty_walks_are_reduced_by_a_modulus() {
    let walks = "1 0\n0 1".parse::<Matrix>().unwrap().closed_walks().unwrap();
    assert_eq!(totals(&walks, Some(2))[0], MultiPolynomial::default());
}

/// The entries, row by row.
fn read(text: &str) -> Result<String, series::Error> {
    let matrix: Matrix = text.parse()?;
    let places = (0..matrix.size()).flat_map(|i| (0..matrix.size()).map(move |j| (i, j)));
    let entry = |(i, j)| totals(&matrix.walks([i], [j]).unwrap(), None)[1].to_string();
    Ok(Vec::from_iter(places.map(entry)).join(","))
}

#[test]
fn every_layout_gives_the_same_entries() {
    for text in [
        "1 -2\n0.5 0",
        "\u{feff}1,-2\r\n1/2,0\r\n\r\n",
        "# transfer\n1;-2;\r.5;0;\r;;",
        "1\t-2\n5e-1\t0",
        "\t1  -2\n\t0.5  0",
        "\"1\",\"-2\"\n\"0.5\",\"0\"",
        "A B\n1 -2\n0.5 0",
        "A 1 -2\nB 0.5 0",
        "   A  B\nA  1 -2\nB .5  0",
        "   0  1\n0  1 -2\n1 .5  0",
        ",0,1\n0,1,-2\n1,0.5,0",
        "\tB\tA\nA\t-2\t1\nB\t0\t0.5",
        "\"\",\"V1\",\"V2\"\n\"1\",1,-2\n\"2\",0.5,0",
        "from/to,light rain,\"sun, mostly\"\nlight rain,1,-2\n\"sun, mostly\",0.5,0",
        "[[ 1.  -2. ]\n [ 0.5  0. ]]",
        "array([[ 1.e+00, -2.e+00],\n       [ 5.e-01,  0.e+00]], dtype=float32)",
        "M = np.array([[1, -2], [0.5, 0]])",
        "Matrix([\n[  1, -2],\n[1/2,  0]])",
        "%1 = [1, -2; 1/2, 0]",
        "\n[  1 -2]\n\n[1/2  0]\n",
        "Out[2]= {{1, -2}, {1/2, 0}}",
        "[1 -2; 0.5 0];",
        "[1, -2; 5.000 E-1, 0]",
        "[1.000 E0 -2]\n[5.000 E-1 0]",
        "{{1, -2}, {5.*^-1, 0}}",
        "from/to,wet,dry\ndry,-2,1\nwet,0,0.5",
        "sunny day,1,-2\nrainy day,0.5,0",
    ] {
        assert_eq!(read(text).as_deref(), Ok("1,-2,1/2,0"), "{text}");
    }
    for text in ["1 - p  p*q\np*q    0", "{{1 - p, p q}, {q p, 0}}", "[-p + 1 q*p]\n[q*p 0]"] {
        assert_eq!(read(text).as_deref(), Ok("1 - p,p*q,p*q,0"), "{text}");
    }
    assert_eq!(read("p q\nq p").as_deref(), Ok("p,q,q,p"));
}

#[test]
fn what_is_no_square_matrix_is_refused() {
    for (text, cause) in [
        ("", "no rows"),
        ("1 2 3\n4 5 6", "2 by 3"),
        ("0 1\n1 1\n2 2", "3 by 2"),
        ("1 2\n3", "line 2: the rows differ"),
        ("1,,1\n1,1,1\n1,1,1", "missing"),
        ("0,5;0,5\n1;0", "a point"),
        ("0,5 0,5\n0,5 0,5", "2 by 3"),
        ("1,(2)\n1,1", "minus sign"),
        ("1 -0,5\n0,5 -1", "one entry or two"),
        ("[[1 ... 1]\n ...\n [1 ... 1]]", "..."),
        ("[[True False]\n [True True]]", "not a number"),
        ("NaN,1\n1,1", "not a number"),
        ("sqrt(2),1\n1,1", "function"),
        ("sqrt(2),1,1\nsqrt(3),1,1", "2 by 3"),
        ("1 nan\n1 1", "not a number"),
        ("[[1, 2], [3, 4]", "not closed"),
        ("[[1, 2], [3, 4]] + 1", "expected a row"),
        ("[[[1]]]", "[1]"),
        ("[1, 2, 3, 4]", "1 by 4"),
        ("1 sqrt(2)\n1 1", "function"),
        (",A,A\nA,1,1\nB,1,1", "twice"),
        (",A,C\nA,1,1\nB,1,1", "`C` has no row"),
    ] {
        let error = read(text).expect_err(text).to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_doubtful_reading_has_a_warning() {
    let warnings = |text: &str| text.parse::<Matrix>().unwrap().warnings().concat();
    assert!(warnings("[[0.33333333]]").contains("rounded"));
    assert!(warnings("alpha beta\nbeta 0").contains("labels"));
    assert_eq!(warnings("[[2.500000000000000000e-01]]") + &warnings(",a\na,1"), "");
}

#[test]
fn a_row_is_named_by_its_label_or_its_number() {
    let letters: Matrix = "A 1 1\nB 1 0".parse().unwrap();
    assert_eq!((letters.row("B"), letters.column("0")), (Ok(1), Ok(0)));
    let from_one: Matrix = ",1,2\n1,1,1\n2,1,0".parse().unwrap();
    assert!(from_one.row("1") == Ok(0) && from_one.row("0").is_err() && letters.row("2").is_err());
}
