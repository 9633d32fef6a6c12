//! Comparisons with other programs, and with other people's files.

use std::collections::BTreeSet;
use std::fs;

use automaton::Random;
use coprime::oca::{self, MaxPeriod};
use coprime::{BigUint, Field, Poly};
use end_to_end::{automaton, coprime, program, python, root, run, sample, shell};

fn regex(random: &mut Random, depth: usize) -> String {
    let mut part = || regex(random, depth - 1);
    match depth {
        0 => ["a", "b", "c"][random.index(3)].to_owned(),
        _ => {
            let [a, b] = [part(), part()];
            [
                format!("{a}{b}"),
                format!("({a}|{b})"),
                format!("({a})*{b}"),
                format!("({a}|{b})+"),
                format!("{a}({b})?"),
            ][random.index(5)]
            .clone()
        }
    }
}

#[test]
#[ignore = "needs automata-lib"]
fn automata_lib_agrees() {
    let (mut random, mut cases, mut expected) =
        (Random::from_seed(1), String::new(), String::new());
    for round in 0..60 {
        let regex = regex(&mut random, 1 + round % 4);
        let ours = |command: &str| automaton(&format!("{command} {regex} --alphabet abc")).text();
        cases += &format!("[{regex:?}, {}]\n", ours("show --format json").replace('\n', ""));
        expected += &format!(
            "True {}\n",
            (ours("count -n 0..12") + &ours("list -n 4")).trim().replace('\n', " ")
        );
    }
    assert_eq!(run(&mut python("automata_lib.py", "describe"), cases.as_bytes()).text(), expected);
}

#[test]
#[ignore = "needs python-flint"]
fn flint_agrees_on_fields_and_pairs() {
    let fields: Vec<Field> = (2..=256)
        .filter_map(|order| Field::new(order).ok())
        .filter(|field| field.modulus().len() > 2)
        .collect();
    let orders: String = fields.iter().map(|field| format!(" {}", field.order())).collect();
    let table = |&field: &Field| {
        let products = field
            .elements()
            .flat_map(|a| field.elements().map(move |b| field.multiply(a, b).to_string()));
        products.collect::<Vec<_>>().join(" ") + "\n"
    };
    assert!(
        run(&mut python("python_flint.py", &format!("products{orders}")), b"").text()
            == fields.iter().map(table).collect::<String>()
    );
    for (q, degree) in [(3, 4), (4, 3), (5, 3), (7, 2), (8, 2), (9, 2), (16, 2)] {
        let (theirs, ours) = (
            run(&mut python("python_flint.py", &format!("pairs {q} {degree}")), b"").text(),
            coprime(&format!("list {degree} --field {q} --format int")).text(),
        );
        assert!(
            ours.len() == theirs.len()
                && BTreeSet::from_iter(ours.lines()) == BTreeSet::from_iter(theirs.lines()),
            "GF({q})"
        );
    }
}

#[test]
#[ignore = "needs Graphviz and OpenFst"]
fn graphviz_and_openfst_accept_what_is_written() {
    for regex in
        ["(0|10)*1?", r#"("\\|, |<&>|\n|ε)*[a-z]"#, "()", "[a&&b]", r"\p{Greek}[\p{Lu}\p{Nd}]"]
    {
        let folder = tempfile::tempdir().unwrap();
        let script = r#"set -e
            automaton show "$0" --format dot | dot -Tcanon | automaton equiv --file - "$0"
            automaton show "$0" --format dot | dot -Tsvg -o picture.svg
            automaton show "$0" --format att-symbols -o symbols
            automaton show "$0" --format att | fstcompile --acceptor --isymbols=symbols > machine
            fstprint --acceptor --isymbols=symbols machine | automaton equiv --file - "$0""#;
        assert_eq!(
            run(shell(script).arg(regex).current_dir(&folder), b"").text(),
            "equal\nequal\n",
            "{regex}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn sample_automata_give_their_counts_or_their_refusal() {
    let table = fs::read_to_string(sample("expected.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let [file, counts, note] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let counted =
            run(program("automaton", ["count", "-n", "0..8", "--file"]).arg(sample(file)), b"");
        if counts == "refused" {
            assert!(counted.err.contains("line "), "{file}");
            counted.refused(note);
        } else {
            assert_eq!(counted.text().trim().replace('\n', ","), counts, "{file}");
        }
    }
    assert!(table.lines().count() > 10);
}

#[test]
#[ignore = "needs ../shared"]
fn luca_mariots_rules_and_orders_hold() {
    for degree in 2..=6 {
        let text =
            fs::read_to_string(sample(&format!("oca/enum_alg_d{}.txt", degree + 1))).unwrap();
        let (search, most, mut rules) =
            (MaxPeriod::new(degree).unwrap(), (1 << (2 * degree)) - 1, BTreeSet::new());
        for row in text.lines().filter(|line| line.starts_with("Rule")) {
            let after = |mark| {
                row.split(mark)
                    .skip(1)
                    .map(|rest| rest.split([';', 'N']).next().unwrap().trim())
                    .collect::<Vec<_>>()
            };
            let polys: Vec<Poly> =
                after("P(X) =").iter().map(|text| text.parse().unwrap()).collect();
            let numbers: Vec<BigUint> =
                polys.iter().map(|poly| oca::rule_number(poly).unwrap()).collect();
            assert_eq!(format!("{} {}", numbers[0], numbers[1]), after("Rule:").join(" "));
            rules.insert(after("Rule:").join(" "));
            let period = oca::period(&polys[0], &polys[1]).unwrap();
            assert_eq!(
                after("Order:"),
                [if most % period == 0 { period.to_string() } else { "-1".to_owned() }],
                "{row}"
            );
            assert_eq!(search.accepts(&polys[0], &polys[1]), period == most);
        }
        assert_eq!(
            coprime(&format!("list {degree} --unordered --format rule"))
                .text()
                .lines()
                .map(String::from)
                .collect::<BTreeSet<_>>(),
            rules
        );
    }
}

#[test]
#[ignore = "needs GNU parallel"]
fn shards_run_under_gnu_parallel() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(root().join("docs/shards.sh"), folder.path().join("shards.sh")).unwrap();
    let here = |script: &str| run(shell(script).current_dir(&folder), b"");
    let page = fs::read_to_string(root().join("docs/cluster.md")).unwrap();
    let line = page.lines().find(|line| line.contains("| parallel")).unwrap();
    here("SHARD=0 ./shards.sh run run12 16 count 1x").refused("invalid value");
    here(line).text();
    let total = coprime("count 12 --max-period").text();
    assert_eq!(here("./shards.sh total run12").text(), total);

    // A rerun redoes the missing shards, and only those.
    here("cd run12 && rm shard-3 shard-11 && touch .shard-3.abcdef.partial && touch -d 2001-01-01 shard-0").text();
    here("./shards.sh total run12").refused("2 of 16 shards are missing: 3,11");
    here(line).text();
    assert_eq!(
        here("./shards.sh total run12; date -r run12/shard-0 +%Y; ls -A run12 | wc -l").text(),
        format!("{total}2001\n17\n")
    );
    here("SHARD=0 ./shards.sh run run12 16 count 11 --max-period").refused("use another folder");

    let listed = here("seq 0 2 | parallel SHARD={} ./shards.sh run lists 3 list 6 --format csv && ./shards.sh total lists").text();
    assert_eq!(listed, coprime("list 6 --format csv").text());
}
