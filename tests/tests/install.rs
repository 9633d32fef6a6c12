//! Installs the programs, and builds on the library, outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use end_to_end::{root, run};

/// A command whose builds are unoptimised. They share one folder and one profile, so that the tests reuse each
/// other's dependencies.
fn building(program: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("install"))
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_PROFILE_DEV_LTO", "off");
    command
}

fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut cargo = building(env!("CARGO"), folder);
    cargo.arg("--config=profile.dev.package.num-bigint.opt-level=0").args(arguments.split(' '));
    cargo
}

fn both_programs_work(folder: &Path) {
    let text = |name, arguments: &[&str]| {
        run(Command::new(folder.join("bin").join(name)).args(arguments).current_dir(folder), b"")
            .text()
    };
    assert_eq!(text("coprime", &["list", "8"]).lines().count(), 10_922);
    assert_eq!(text("automaton", &["gf", "(a|bb)*"]), "1/(1 - x - x^2)\n");
}

#[test]
#[ignore = "needs git and a crate registry, and installs the last commit"]
fn from_git() {
    let folder = tempfile::tempdir().unwrap();
    let mut install = cargo(
        folder.path(),
        "install --debug --locked --root . coprime dilcue-automaton-cli --git",
    );
    run(install.arg(format!("file://{}", root().display())), b"").text();
    both_programs_work(folder.path());
}

#[test]
#[ignore = "needs a crate registry"]
fn from_packages() {
    let folder = tempfile::tempdir().unwrap();
    run(
        cargo(root(), "package --workspace --no-verify --allow-dirty --target-dir")
            .arg(folder.path()),
        b"",
    )
    .text();
    let page = fs::read_to_string(root().join("docs/install.md")).unwrap();
    let recipe = page.split("```").find(|block| block.contains("patch.crates-io")).unwrap();
    let steps = recipe
        .split_once("cd target/package")
        .unwrap()
        .1
        .replace("cargo install", "cargo install --debug --root ..");
    run(building("bash", &folder.path().join("package")).args(["-ec", &steps]), b"").text();
    both_programs_work(folder.path());
}

#[test]
#[ignore = "needs a crate registry"]
fn the_readme_example_needs_only_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let example = readme.split("```").find_map(|block| block.strip_prefix("rust\n")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\ndilcue-automaton.path = '{}'\n",
        root().join("crates/automaton").display()
    );
    fs::create_dir(folder.path().join("src")).unwrap();
    fs::write(folder.path().join("src/main.rs"), example).unwrap();
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    let shown: String = example
        .lines()
        .filter_map(|line| Some(format!("{}\n", line.split_once("); // ")?.1)))
        .collect();
    assert_eq!(run(&mut cargo(folder.path(), "run"), b"").text(), shown);
    let tree = run(&mut cargo(folder.path(), "tree"), b"").text();
    assert!(
        tree.contains("regex-automata")
            && ["clap", "anyhow", "indicatif", "terminal"].iter().all(|name| !tree.contains(name)),
        "{tree}"
    );
}
