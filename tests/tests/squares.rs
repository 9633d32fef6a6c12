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
    coprime("list 6 --max-period --limit 5 --shard 0/3").refused("leave one out");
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
        "families 3 --largest",
        "list 3 --max-period",
        "list 3 --format bits",
        "list 3 --format rule",
    ] {
        coprime(&format!("{arguments} --field 3")).refused("binary only");
    }
}
