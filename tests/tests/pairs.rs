//! The `coprime` program's commands on pairs.

use coprime::gf2x::Backend;
use coprime::{BigUint, Pairs, Poly};
use end_to_end::{coprime, program, run, shell};

const TEXT_FORMATS: [&str; 6] = ["poly", "int", "hex", "bits", "csv", "jsonl"];

fn check(input: &[u8]) -> end_to_end::Run {
    run(&mut program("coprime", ["check"]), input)
}

fn expected_line(format: &str, degree: usize, f: &Poly, g: &Poly) -> Vec<u8> {
    let (a, b) = (BigUint::from(f), BigUint::from(g));
    let width = if degree <= 31 { 4 } else { 8 * (degree / 64 + 1) };
    let raw = |integer: &BigUint| integer.to_bytes_le().into_iter().chain([0; 8]).take(width);
    match format {
        "poly" => format!("{f}, {g}\n").into(),
        "int" => format!("{a} {b}\n").into(),
        "hex" => format!("{a:#x} {b:#x}\n").into(),
        "bits" => format!("{a:#b} {b:#b}\n").into(),
        "csv" => format!("{a},{b}\n").into(),
        "jsonl" => format!("{{\"f\":\"{a}\",\"g\":\"{b}\"}}\n").into(),
        _ => raw(&a).chain(raw(&b)).collect(),
    }
}

#[test]
fn the_main_job_prints_every_pair() {
    let text = coprime("list 12").text();
    assert_eq!(text.lines().count(), 2_796_202);
    assert!(text.starts_with("x^12 + x + 1, x^12 + 1\n"));
}

#[test]
fn every_format_at_every_width() {
    for degree in [2, 7, 8, 14, 15, 16, 23, 25, 26, 31, 32, 53, 63, 64, 127, 128, 300] {
        for (flag, pairs) in [("", Pairs::new(degree)), (" --unordered", Pairs::unordered(degree))]
        {
            let pairs = pairs.unwrap();
            let from = pairs.count() * 4u32 / 7u32;
            let window = pairs.slice(from.clone()..&from + 301u32);
            for format in TEXT_FORMATS.into_iter().chain(["raw"]) {
                let mut expected = if format == "csv" { b"f,g\n".to_vec() } else { Vec::new() };
                expected
                    .extend(window.iter().flat_map(|(f, g)| expected_line(format, degree, &f, &g)));
                let arguments =
                    format!("list {degree} --from {from} --limit 301 --format {format}{flag}");
                assert!(coprime(&arguments).bytes() == expected, "{arguments}");
            }
        }
    }
}

#[test]
fn output_depends_on_neither_threads_nor_back_end() {
    for arguments in [
        "12 --format raw",
        "11 --format int --from 1",
        "40 --from 1e23 --limit 5e5 --format raw --unordered",
        "70 --from 1e40 --limit 30001",
        "11 --sorted --format raw",
        "21 --field 8 --from 1e30 --limit 3e5 --format hex",
    ] {
        let expected = coprime(&format!("list {arguments} --threads 1")).bytes();
        for (backend, threads) in Backend::available().into_iter().cycle().zip([2, 3, 100, 2]) {
            let arguments = format!("list {arguments} --threads {threads}");
            let mut command = program("coprime", arguments.split(' '));
            assert!(
                run(command.env("GF2X_BACKEND", backend.name()), b"").bytes() == expected,
                "{arguments}"
            );
        }
    }
}

#[test]
fn shards_tile_the_list() {
    for list in ["list 6", "list 2", "list 7 --unordered --from 100 --limit 999"] {
        let tiles: String =
            (0..7).map(|shard| coprime(&format!("{list} --shard {shard}/7")).text()).collect();
        assert_eq!(tiles, coprime(list).text());
    }
}

#[test]
fn single_answers() {
    for (arguments, expected) in [
        ("count 12", "2796202\n"),
        ("count 12 --unordered", "1398101\n"),
        ("count 1", "0\n"),
        ("list 1", ""),
        ("list 5 --limit 0", ""),
        (
            "count 4 --by-length",
            "k\tdegrees\tmiddle\tconstant\tpairs\n2\t3\t4\t2\t24\n3\t3\t2\t2\t12\n4\t1\t1\t6\t6\n",
        ),
        ("nth 10 35_222 --format int", "1327 1533\n"),
        ("nth 10 17611 --unordered --format csv", "f,g\n1327,1533\n"),
        ("rank 1327 0x5fd", "35222\n"),
        ("rank 1533 1327 --unordered", "17611\n"),
        ("rank 1,1,0,1 [1,0,0,1] --coefficients ascending", "0\n"),
        ("flip 15 9", "x^3 + x^2 + 1, x^3 + x\n"),
        ("flip 13 10 --format int", "15 9\n"),
    ] {
        assert_eq!(coprime(arguments).text(), expected, "{arguments}");
    }
}

#[test]
fn a_seed_draws_the_documented_indices() {
    // Degree 16 has 715,827,882 pairs, so a draw is the low 30 bits of a word of the ChaCha20
    // stream. The zero key's words start 0xade0b876, 0x903df1a0, 0xe56a5d40; the first is too large.
    let indices = [0x903d_f1a0u32, 0xe56a_5d40].map(|word| word & ((1 << 30) - 1));
    let expected = indices.map(|index| coprime(&format!("nth 16 {index}")).text()).concat();
    assert_eq!(coprime("sample 16 --count 2 --seed 0").text(), expected);
    assert_ne!(coprime("sample 100").text(), coprime("sample 100").text());
}

#[test]
fn standard_input_carries_pairs_and_indices() {
    let script = "coprime sample 2000 --count 3 --seed 1 | coprime rank - | coprime nth 2000 -";
    assert_eq!(
        run(&mut shell(script), b"").text(),
        coprime("sample 2000 --count 3 --seed 1").text()
    );
}

#[test]
fn trace_shows_the_steps_and_the_parts() {
    let trace = coprime("trace x^3+x+1 x^3+1").text();
    assert!(
        trace.starts_with("x^3 + x + 1 = (1)(x^3 + 1) + (x)\nx^3 + 1 = (x^2)(x) + (1)\n"),
        "{trace}"
    );
    assert!(trace.ends_with(
        "degrees: 1 2\nmiddle terms, from x up: [] [0]\nconstant terms: 0 0\nindex: 0\n"
    ));
    assert!(
        coprime("trace 15 9").text().contains("not in the set: they have the common factor x + 1")
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("list 0", "at least 1"),
        ("count -3", "non-negative integer"),
        ("list 250001", "limit of 250000"),
        ("count 1e9", "limit of 5000000"),
        ("list 1e30", "too large"),
        ("list 3 --from 10", "the number of pairs is 10"),
        ("nth 3 10 --format csv", "the number of pairs is 10"),
        ("nth 3 1.84E+19", "rounded"),
        ("list 3 --shard 2/2", "numbered from 0"),
        ("list 3 --threads 0", "at least one thread"),
        ("sample 1", "no pairs"),
        ("rank 15 9", "common factor x + 1"),
        ("rank 1011 111", "1011 is x^9 + x^8 + x^7 + x^6 + x^5 + x^4 + x + 1"),
        ("rank x^3+x x^3+x+1", "the first has constant term 0"),
        ("rank x^99999999999 1", "exceeds the limit"),
        ("rank 1,1,0,1 9", "--coefficients"),
        ("rank 11", "two polynomials"),
        ("flip 1 1", "two constants"),
        ("check /no/such/file", "cannot open /no/such/file"),
        ("list 3 -o /no/such/folder/file", "cannot write /no/such/folder/file"),
    ] {
        coprime(arguments).refused(cause);
    }
}

#[test]
fn check_reads_every_text_format() {
    for format in TEXT_FORMATS {
        for list in ["list 5", "list 70 --limit 170"] {
            let checked = check(&coprime(&format!("{list} --format {format}")).bytes());
            assert_eq!(
                (checked.err.clone(), checked.text()),
                ("170 valid, 0 not valid\n".into(), "".into())
            );
        }
    }
}

#[test]
fn check_names_each_bad_line() {
    let report =
        check(b"11 9\n0xf 0x9\n\n11\nx^3 +, 9\n1.84E+19,9\n{\"f\": 1e30, \"g\": \"9\"}\n0x7 0x9\n")
            .no();
    let causes = [
        "2: they have the common factor x + 1",
        "4: expected 2 fields",
        "5: cannot read",
        "6: cannot read",
        "7: \"f\" must",
        "8: the degrees differ",
    ];
    assert_eq!(report.lines().count(), causes.len(), "{report}");
    for (line, cause) in report.lines().zip(causes) {
        assert!(line.starts_with(&format!("line {cause}")), "{line}");
    }
}

#[test]
fn check_reads_files_as_people_save_them() {
    for text in [
        "\u{feff}f,g\r\n11,9\r\n\r\n 13 , 9 \r\n",
        "Pairs of degree 3\n\nF;G;\n\"11\";\"9\";\n;;\n13;9;\n",
        "index\tg\tf\n0\t9\t11\n4\t9\t13\n",
        "id\tf\tg\tz\n\t11\t9\t13\n\t13\t9\t\n",
        "note,f,g\na;b|c :),11,9\n\"(d, e\",13,9\n",
        "# two shards\nf,g\n11,9\nf,g\n13,9",
        "(x^3 + x + 1, x^3 + 1)\n[1 0 1 1] [1 0 0 1]\n",
        "Poly(x^3 + x + 1, GF(2)), Poly(x^3 + 1, GF(2))\n[Mod(1, 2)*x^3 + Mod(1, 2)*x^2 + Mod(1, 2), 9]\n",
    ] {
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            assert_eq!(
                run(&mut program("coprime", ["rank", "-"]), bytes).text(),
                "0\n4\n",
                "{text}"
            );
        }
    }
    // A spreadsheet's error is no comment.
    assert!(check(b"11,9\n#N/A,9\n").no().starts_with("line 2:"));
    assert!(check(b"a,b\n11,9\n").no().contains("must name the columns f and g"));
    // A pair above a header is still judged.
    assert!(check(b"15,9\nf,g\n11,9\n").no().starts_with("line 1:"));
}

#[cfg(target_os = "linux")]
#[test]
fn failed_writes_are_errors_and_leave_no_file() {
    for script in ["coprime list 12 > /dev/full", "coprime count 3 -o /dev/full"] {
        run(&mut shell(script), b"").refused("No space left");
    }
    let folder = tempfile::tempdir().unwrap();
    let in_folder = |script| run(shell(script).current_dir(&folder), b"");
    in_folder("trap '' XFSZ; ulimit -f 100; coprime list 12 -o pairs")
        .refused("cannot write pairs");
    let interrupt =
        "coprime list 2000 -o pairs & until [ -s .pairs.* ]; do sleep 0.01; done; kill $!; wait $!";
    assert_eq!(in_folder(interrupt).code, Some(128 + 15));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    assert_eq!(
        in_folder("coprime list 2 --format int -o pairs && ls -A && cat pairs").text(),
        "pairs\n7 5\n5 7\n"
    );
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let listed = run(&mut shell("coprime list 40 --format int | head -1"), b"");
    assert_eq!(
        (listed.err.clone(), listed.text()),
        ("".into(), "1099511627779 1099511627777\n".into())
    );
    let checked = run(&mut shell("coprime check | head -1"), &b"15 9\n".repeat(100_000));
    assert!(checked.err.is_empty() && checked.no().starts_with("line 1:"));
}

#[cfg(target_os = "linux")]
#[test]
fn an_output_file_never_costs_what_else_was_written() {
    let folder = tempfile::tempdir().unwrap();
    let in_folder = |script: &str| run(shell(script).current_dir(&folder), b"");
    in_folder("ln -s /dev/stdout alias").text();
    for (name, number) in [
        ("/dev/stdout", 1),
        ("alias", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/7", 7),
        ("/proc/self/fd/7", 7),
    ] {
        for mode in [">", ">>"] {
            let writes =
                format!("echo first >&{number}; coprime count 3 -o {name}; echo last >&{number}");
            let script = format!("rm -f log; {{ {writes}; }} {number}{mode} log; cat log");
            assert_eq!(in_folder(&script).text(), "first\n10\nlast\n", "{script}");
        }
    }
    let others = "echo first > log; exec 7>> log; coprime count 3 -o /proc/$$/fd/7; cat log";
    assert_eq!(in_folder(others).text(), "first\n10\n");
    in_folder("coprime count 3 -o /dev/fd/99").refused("No such file");

    let dangling = "mkdir sub; ln -s ../new sub/inner; ln -s sub/inner outer
        coprime count 3 -o outer; readlink outer sub/inner; cat new";
    assert_eq!(in_folder(dangling).text(), "sub/inner\n../new\n10\n");
    in_folder("ln -s loop loop; coprime count 3 -o loop").refused("symbolic links");
}

#[cfg(target_os = "linux")]
#[test]
fn an_ignored_signal_stays_ignored() {
    for signal in ["INT", "TERM"] {
        let folder = tempfile::tempdir().unwrap();
        // The job waits for its input, so the signal comes while its file is partial.
        let script = format!(
            "mkfifo in; trap '' {signal}; coprime nth 3 - --format int -o out < in &
            exec 7> in; until [ -e .out.* ]; do sleep 0.01; done
            sleep 0.1; kill -{signal} $!; sleep 0.1; echo 0 >&7; exec 7>&-; wait $! && cat out"
        );
        assert_eq!(run(shell(&script).current_dir(&folder), b"").text(), "11 9\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn array_tasks_find_their_shards() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(end_to_end::root().join("docs/shards.sh"), folder.path().join("shards.sh"))
        .unwrap();
    let in_folder = |script: &str| run(shell(script).current_dir(&folder), b"");
    let task = "SHARD=0 SLURM_ARRAY_TASK_ID=7 ./shards.sh run --offset 2000 job 2600 list 9";
    assert!(in_folder(task).err.contains("SHARD=0 is ignored"));
    assert_eq!(in_folder("cat job/shard-*").text(), coprime("list 9 --shard 2007/2600").text());

    in_folder("cd job; touch shard-{0..2599}; rm shard-{5,999,1000,2001,2599}").text();
    in_folder("./shards.sh total job")
        .refused("--offset 0: 5,999\n  with --offset 1000: 0\n  with --offset 2000: 1,599\n");
}
