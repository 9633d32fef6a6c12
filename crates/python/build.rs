//! Collects the licences of the crates that the module links, which ask to travel with their code.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    println!("cargo::rerun-if-changed=../../Cargo.lock");
    // maturin sets this. No other build makes a wheel.
    println!("cargo::rerun-if-env-changed=PYO3_BUILD_EXTENSION_MODULE");
    if env::var_os("PYO3_BUILD_EXTENSION_MODULE").is_some() {
        fs::write(Path::new(&env::var("OUT_DIR")?).join("LICENSES.txt"), licences()?)?;
    }
    Ok(())
}

/// Each distinct text once, under the names of the crates that have it.
fn licences() -> Outcome<String> {
    let target = env::var("TARGET")?;
    let tree =
        cargo(&["tree", "--target", &target, "--edges=normal,no-proc-macro", "--prefix=none"])?;
    let metadata = cargo(&["metadata", "--format-version=1", "--filter-platform", &target])?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut holders = BTreeMap::<String, BTreeSet<&str>>::new();
    for package in metadata["packages"].as_array().ok_or("cargo lists no packages")? {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        let label = format!("{} v{}", field("name"), field("version"));
        let is_linked = tree.lines().any(|line| line.trim_end_matches(" (*)") == label);
        if is_linked {
            let folder = Path::new(field("manifest_path")).with_file_name("");
            for text in texts_in(&folder, field("license"))? {
                holders.entry(text).or_default().insert(field("name"));
            }
        }
    }
    let section = |(text, names): (String, BTreeSet<&str>)| {
        format!("==== {} ====\n\n{text}\n", Vec::from_iter(names).join(", "))
    };
    Ok(holders.into_iter().map(section).collect())
}

/// A crate's licence files, or the name of its licence if it has none.
fn texts_in(folder: &Path, licence: &str) -> Outcome<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if ["licen", "copying"].iter().any(|start| name.starts_with(start))
            && entry.path().is_file()
        {
            texts.push(fs::read_to_string(entry.path())?);
        }
    }
    if texts.is_empty() {
        texts.push(format!("Licensed under {licence}.\n"));
    }
    Ok(texts)
}

fn cargo(arguments: &[&str]) -> Outcome<String> {
    let output = Command::new(env::var("CARGO")?).args(arguments).arg("--color=never").output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
