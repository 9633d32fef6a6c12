//! Runs the `console` blocks of the README and the docs, and compares what they print.

use std::fs;
use std::path::{Path, PathBuf};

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

/// The name by which a link points to a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -".contains(c));
    String::from_iter(kept).trim().to_lowercase().replace(' ', "-")
}

#[test]
fn links_lead_to_files_and_headings() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<Vec<_>>().join(" ");
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let target = fs::read_to_string(target).expect(link);
            let mut headings = target.lines().filter(|line| line.starts_with('#'));
            let is_found = section.is_empty() || headings.any(|line| anchor(line) == section);
            assert!(is_found, "{}: {link}", page.display());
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

fn sources(folder: &Path) -> Vec<PathBuf> {
    if !folder.is_dir() {
        return vec![folder.with_extension("rs")];
    }
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|name| !name.is_empty())
}

/// The architecture page says so, and a crate's `lib.rs` lists its folders in that order.
#[test]
fn each_folder_uses_only_those_before_it() {
    for name in ["automaton", "series"] {
        let src = root().join("crates").join(name).join("src");
        let lib = fs::read_to_string(src.join("lib.rs")).unwrap();
        let declared =
            lib.lines().filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod "));
        let folders: Vec<&str> = declared.flat_map(names).collect();
        for (at, folder) in folders.iter().enumerate() {
            let later = &folders[at + 1..];
            let exports = lib.split("pub use ").skip(1).map(|export| Vec::from_iter(names(export)));
            let exported = exports.filter(|path| later.contains(&path[0])).flatten();
            let types = exported.filter(|name| name.starts_with(char::is_uppercase));
            let forbidden: Vec<&str> = types.chain(later.iter().copied()).collect();
            for file in sources(&src.join(folder)) {
                let text = fs::read_to_string(&file).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                let code =
                    String::from_iter(code.filter(|line| !line.trim_start().starts_with("//")));
                for path in code.split("crate::").skip(1) {
                    let list = path.strip_prefix('{').and_then(|list| list.split('}').next());
                    let mut used = names(list.unwrap_or(path)).take(if list.is_some() {
                        usize::MAX
                    } else {
                        1
                    });
                    assert_eq!(
                        used.find(|name| forbidden.contains(name)),
                        None,
                        "{}",
                        file.display()
                    );
                }
            }
        }
    }
}

#[test]
fn the_table_of_conway_polynomials_is_the_librarys() {
    let page = fs::read_to_string(root().join("docs/coprime.md")).unwrap();
    let fields = (2..=256).filter_map(|order| coprime::Field::new(order).ok());
    for field in fields.filter(|field| field.order() != field.characteristic()) {
        let prime = coprime::Field::new(field.characteristic()).unwrap();
        let modulus =
            gfqx::Poly::new(prime, field.modulus()).unwrap().to_string().replace('x', "a");
        let row = format!("| {} | {} | `{modulus}` |", field.order(), prime.order());
        assert!(page.contains(&row), "{row}");
    }
}

#[test]
fn the_dot_example_is_the_automaton_that_the_page_describes() {
    let page = fs::read_to_string(root().join("docs/files.md")).unwrap();
    let dot = page.split("```").find_map(|block| block.strip_prefix("dot\n")).unwrap();
    assert_eq!(end_to_end::automaton_with("equiv --file - (ab*a|b)*", dot).text(), "equal\n");
}
