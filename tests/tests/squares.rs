//! The `coprime` program on squares, periods, families and other fields.

use end_to_end::{coprime, program, run, shell};

#[test]
fn squares_come_in_every_format() {
    assert_eq!(coprime("square 3").text(), "0 1\n1 0\n");
    assert_eq!(
        coprime("square x+1 x+2 --field 3").text(),
        "0,0 1,1 2,2\n1,2 2,0 0,1\n2,1 0,2 1,0\n"
    );
    let rows: Vec<Vec<[u32; 2]>> =
        serde_json::from_slice(&coprime("square 11 13 --format json").bytes()).unwrap();
    let csv: String = rows
        .iter()
        .map(|row| {
            row.iter().map(|[a, b]| format!("\"{a},{b}\"")).collect::<Vec<_>>().join(",") + "\n"
        })
        .collect();
    assert_eq!(coprime("square 11 13 --format csv").text(), csv);
    assert_eq!(
        coprime("square 11 13 --row 5 --column 2").text(),
        format!("{},{}\n", rows[5][2][0], rows[5][2][1])
    );
    assert_eq!(coprime("square 11 13 --format svg").text().matches("<text").count(), 128);
    assert_eq!(coprime("square 5 7 --format rule").text(), "90 150\n");
    assert_eq!(coprime("square x^1000+1 --row 6 --column 3").text(), "5\n");
    assert!(coprime("square 9 15").err.contains("not orthogonal"));
    coprime("square x^13+1").refused("--row and --column");
    coprime("square 6").refused("6 is x^2 + x");
    coprime("square 5 11").refused("same degree");
}

#[test]
fn rule_numbers_are_written_and_read() {
    let rules = coprime("list 6 --format rule").bytes();
    assert!(
        run(&mut program("coprime", ["check"]), &rules).err.ends_with("682 valid, 0 not valid\n")
    );
    assert!(
        run(&mut program("coprime", ["rank", "-"]), &rules)
            .text()
            .lines()
            .eq((0..682).map(|index| index.to_string()))
    );
    assert_eq!(coprime("period --rules 21930 39270").text(), "63\n");
    coprime("period 90 150").refused("--rules");
    coprime("period --rules 30 90").refused("rule `30` has no polynomial: the rule is not linear");
    coprime("period --rules 90 102").refused("linear but not bipermutive");
    coprime("list 21 --format rule").refused("limit of 20");
}

#[test]
fn maximal_periods_work_with_every_flag() {
    let all = coprime("list 11 --max-period --format int --threads 1").text();
    assert_eq!(coprime("count 11 --max-period").text(), format!("{}\n", all.lines().count()));
    assert_eq!(coprime("list 11 --max-period --format int --threads 3").text(), all);
    assert_eq!(
        String::from_iter((0..3).map(|shard| {
            coprime(&format!("list 11 --max-period --format int --shard {shard}/3")).text()
        })),
        all
    );
    assert!(
        coprime("list 11 --max-period --format int --limit 5000")
            .text()
            .lines()
            .eq(all.lines().take(5000))
    );
    assert_eq!(coprime("count 10 --max-period --unordered").text(), "5899\n");
    for degree in [9, 32, 33, 64] {
        for command in [
            format!("sample {degree} --count 2 --seed 1"),
            format!("list {degree} --limit 2 --from 4000"),
        ] {
            let found = coprime(&format!("{command} --max-period --format int")).text();
            let periods: String =
                found.lines().map(|pair| coprime(&format!("period {pair}")).text()).collect();
            assert_eq!(periods, format!("{}\n", u128::MAX >> (128 - 2 * degree)).repeat(2));
        }
    }
    coprime("list 6 --max-period --limit 5 --shard 0/3").refused("cannot be combined with --shard");
    coprime("count 65 --max-period").refused("limit of 64");
}

#[test]
fn families_are_listed_and_counted() {
    assert_eq!(
        coprime("families 3 --largest --format csv").text(),
        "f1,f2,f3\n9,11,13\n11,13,15\n"
    );
    assert_eq!(coprime("families 2 --size 2 --format jsonl").text(), "[\"5\",\"7\"]\n");
    assert_eq!(coprime("families 6 --size 3").text().lines().count(), 1929);
    assert_eq!(
        coprime("families 24 --size 2 --count").text(),
        coprime("count 24 --unordered").text()
    );
    assert_eq!(
        coprime("families 20 --largest --limit 1 --format hex").text().split(' ').count(),
        52_377 + 225
    );
    coprime("families 25 --size 3").refused("limit of 24");
    coprime("families 100 --size 3 --count").refused("limit of 50000000 steps");
    coprime("families 4 --size 0").refused("at least 1");
}

#[test]
fn other_fields_work_in_every_format() {
    for (q, degree) in [
        (3, 5),
        (3, 19),
        (3, 20),
        (3, 39),
        (3, 40),
        (4, 6),
        (7, 4),
        (16, 7),
        (243, 2),
        (251, 7),
        (256, 3),
        (256, 8),
    ] {
        for format in ["poly", "int", "hex", "csv", "jsonl", "raw"] {
            let flags = format!("--field {q} --format {format}");
            let listed = coprime(&format!("list {degree} --from 101 --limit 40 {flags}")).bytes();
            assert!(
                listed
                    == run(
                        &mut shell(&format!("seq 101 140 | coprime nth {degree} - {flags}")),
                        b""
                    )
                    .bytes(),
                "{degree} {flags}"
            );
            if format != "raw" {
                let ranks = run(&mut shell(&format!("coprime rank - --field {q}")), &listed).text();
                assert!(ranks.lines().eq((101..=140).map(|index| index.to_string())));
            }
        }
    }
    let whole = coprime("list 7 --field 3 --format raw --threads 1").bytes();
    assert!(
        whole
            == [0, 1]
                .map(|shard| coprime(&format!(
                    "list 7 --field 3 --format raw --threads 3 --shard {shard}/2"
                ))
                .bytes())
                .concat()
    );
    assert_eq!(coprime("list 7 --field 2").text(), coprime("list 7").text());
    assert!(coprime("trace x+1 x+2 --field 3").text().contains("leading terms"));
}

#[test]
fn wrong_fields_and_binary_things_are_refused() {
    coprime("count 3 --field 6").refused("prime power");
    coprime("count 3 --field 257").refused("limit of 256");
    for arguments in [
        "flip 4 5",
        "period 4 5",
        "rules 3",
        "list 3 --max-period",
        "list 3 --format bits",
        "list 3 --format rule",
    ] {
        coprime(&format!("{arguments} --field 3")).refused("binary only");
    }
}

#[test]
fn the_sorted_list_and_the_partners_are_parts_of_the_list() {
    for flags in ["", " --unordered", " --max-period"] {
        let pair = |line: &str| {
            Vec::from_iter(line.split(' ').map(|integer| integer.parse::<u32>().unwrap()))
        };
        let mut pairs: Vec<_> =
            coprime(&format!("list 11 --format int{flags}")).text().lines().map(pair).collect();
        pairs.sort();
        let lines = |pairs: &[Vec<u32>]| {
            String::from_iter(pairs.iter().map(|pair| format!("{} {}\n", pair[0], pair[1])))
        };
        let sorted = |more: &str| coprime(&format!("list 11 --sorted{flags} {more}"));
        assert!(sorted("--format int --threads 3").text() == lines(&pairs));
        assert!(
            String::from_iter(
                (0..3).map(|at| sorted(&format!("--format int --shard {at}/3")).text())
            ) == lines(&pairs)
        );
        assert_eq!(sorted("--format int --limit 700").text(), lines(&pairs[..700]));
        let raw: Vec<u8> =
            pairs.iter().flatten().flat_map(|integer| integer.to_le_bytes()).collect();
        assert!(
            [1, 2]
                .iter()
                .all(|threads| sorted(&format!("--format raw --threads {threads}")).bytes() == raw)
        );
        if flags != " --unordered" {
            pairs.retain(|pair| pair[0] == 2053);
            let shards = (0..2).map(|at| {
                coprime(&format!("list --with 2053 --format int --shard {at}/2{flags}")).text()
            });
            assert_eq!(String::from_iter(shards), lines(&pairs));
            assert_eq!(
                coprime(&format!("count 11 --with 2053{flags}")).text(),
                format!("{}\n", pairs.len())
            );
            assert!(
                lines(&pairs)
                    .contains(&coprime(&format!("sample --with 2053 --format int{flags}")).text())
            );
        }
    }
    coprime("list 32 --sorted").refused("limit of 31");
    coprime("list 5 --sorted --from 3").refused("--from");
    coprime("list 5 --with 19").refused("it has degree 4");
    coprime("count --with x^30000+1").refused("limit of 25000");
    coprime("sample --with x^3+x^2+x+1 --max-period").refused("there may be no such pair");
    coprime("families 256 --size 60 --sample").refused("too rare");
    coprime("square --rules 30").refused("not bipermutive");
    coprime("rules 7").refused("limit of 6");
}

#[test]
fn shards_of_rule_pairs_tile_their_list() {
    let whole = coprime("rules 4 --threads 1").text();
    let shards = [0, 1, 2].map(|at| coprime(&format!("rules 4 --threads 2 --shard {at}/3")).text());
    assert_eq!(shards.concat(), whole);
    assert_eq!(
        coprime("rules 4 --count --shard 1/3").text().trim(),
        shards[1].lines().count().to_string()
    );
    let nonlinear = coprime("rules 4 --nonlinear").text();
    let square = coprime(&format!("square --rules {}", nonlinear.lines().last().unwrap())).text();
    assert_eq!(
        std::collections::BTreeSet::from_iter(square.replace(", ", ",").split_whitespace()).len(),
        256
    );
}

#[test]
#[ignore = "needs python-flint"]
fn flint_finds_the_same_factors() {
    let mut random = automaton::Random::from_seed(1);
    let mut lines = String::new();
    for (q, degree) in
        [(2, 64), (2, 1000), (2, 3000), (3, 200), (4, 100), (9, 60), (251, 80), (256, 50)]
    {
        let field = gfqx::Field::new(q).unwrap();
        let mut draw = |degree: usize| {
            let terms: Vec<u8> = (0..degree).map(|_| random.index(q) as u8).chain([1]).collect();
            gfqx::Poly::new(field, &terms).unwrap()
        };
        for _ in 0..3 {
            let repeated = draw(degree / 10);
            let poly = &(&repeated * &repeated) * &draw(degree);
            let printed = coprime(&format!("factor {} --field {q}", poly.to_integer())).text();
            let factor = |text: &str| {
                let (factor, power) = text[1..].split_once(')').unwrap();
                let factor = gfqx::Poly::parse(field, factor).unwrap();
                serde_json::json!([
                    factor.coefficients(),
                    power.trim_start_matches('^').parse().unwrap_or(1)
                ])
            };
            let factors: Vec<_> =
                printed.lines().next().unwrap().split(" * ").map(factor).collect();
            lines += &format!(
                "{}\n",
                serde_json::json!([
                    field.characteristic(),
                    field.modulus(),
                    poly.coefficients(),
                    factors
                ])
            );
        }
    }
    let verdicts =
        end_to_end::run(&mut end_to_end::python("python_flint.py", "factors"), lines.as_bytes())
            .text();
    assert_eq!(verdicts, "True\n".repeat(24));
}

#[test]
fn digits_that_may_be_bits_or_rules_get_a_hint() {
    for command in ["count --with 1011", "factor 1011", "square 111 --row 1 --column 1"] {
        let run = coprime(command);
        assert!(run.code == Some(0) && run.err.contains("bits need the prefix 0b"), "{command}");
    }
    for command in ["count --with 0b1011", "factor 1013", "factor 1011 --field 3"] {
        assert_eq!(coprime(command).err, "", "{command}");
    }
    coprime("period 39270 21930").refused("need --rules (read as decimal");
}
