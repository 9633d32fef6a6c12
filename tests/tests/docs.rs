//! Runs the `console` blocks of the README and the docs, and compares what they print.

use std::fs;
use std::path::PathBuf;

use end_to_end::{coprime, root, run, shell};

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> =
        docs.filter(|path| path.extension().is_some_and(|end| end == "md")).collect();
    pages.push(root().join("README.md"));
    pages
}

/// Each command after a `$`, with the lines that follow it.
fn sessions(page: &str) -> Vec<(&str, String)> {
    let mut commands: Vec<(&str, String)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => commands.push((command, String::new())),
                None => {
                    commands.last_mut().expect("a command comes first").1 += &format!("{line}\n")
                }
            }
        }
    }
    commands
}

#[test]
fn commands_print_what_the_pages_show() {
    let (mut tried, mut wrong) = (0, String::new());
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        for (command, shown) in sessions(&fs::read_to_string(&page).unwrap()) {
            let printed =
                run(shell(&format!("exec 2>&1; {command}")).current_dir(&folder), b"").out;
            let printed = String::from_utf8_lossy(&printed);
            tried += 1;
            if printed != shown {
                wrong += &format!("{}: $ {command}\n{printed}", page.display());
            }
        }
    }
    assert!(tried > 10 && wrong.is_empty(), "{wrong}");
}

#[test]
fn links_lead_to_files() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<Vec<_>>().join(" ");
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let found = link.starts_with("https://") || page.with_file_name(link).exists();
            assert!(found, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_picture_is_what_the_program_draws() {
    assert!(
        coprime("square 11 13 --format svg").bytes()
            == fs::read(root().join("docs/square.svg")).unwrap()
    );
}
