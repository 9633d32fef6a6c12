//! One man page for a program and all its commands.

use std::io::{self, Write};

use clap::{Arg, Command};
use clap_mangen::Man;

/// Writes the help of a program and of each of its commands as one man page, in roff.
///
/// Options that stand under a heading in the help are shared by the commands, so the page lists them once.
///
/// ```
/// let program = clap::Command::new("hello").subcommand(clap::Command::new("wave").about("Wave café"));
/// let mut page = Vec::new();
/// terminal::write_man_page(program, &mut page)?;
/// assert!(String::from_utf8_lossy(&page).contains(r"Wave caf\[u00E9]"));
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// If writing fails.
pub fn write_man_page(program: Command, out: &mut dyn Write) -> io::Result<()> {
    let mut page = Vec::new();
    write_sections(program, &mut page)?;
    // Unless it is told otherwise, groff reads its input as Latin-1.
    let in_ascii = |c: char| match c {
        _ if c.is_ascii() => c.to_string(),
        _ => format!(r"\[u{:04X}]", u32::from(c)),
    };
    out.write_all(
        String::from_iter(String::from_utf8_lossy(&page).chars().map(in_ascii)).as_bytes(),
    )
}

fn write_sections(program: Command, out: &mut dyn Write) -> io::Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    writeln!(out, ".SH SYNOPSIS")?;
    write_usage(&mut program, out)?;
    man.render_description_section(out)?;
    write_examples(&program, out)?;
    man.render_options_section(out)?;

    let is_shared = |arg: &Arg| arg.get_help_heading().is_some();
    let is_own = |arg: &Arg| !is_shared(arg) && !arg.is_global_set() && arg.get_id() != "help";
    writeln!(out, ".SH COMMANDS")?;
    for command in program.get_subcommands_mut() {
        writeln!(out, ".SS {}", escaped(command.get_name()))?;
        write_usage(command, out)?;
        writeln!(out, ".PP\n{}.", escaped(&command.get_about().unwrap_or_default().to_string()))?;
        // Only headings would be sections of their own.
        let options = options(command, is_own)?;
        options
            .lines()
            .filter(|line| !line.starts_with(".SH"))
            .try_for_each(|line| writeln!(out, "{line}"))?;
        write_examples(command, out)?;
    }
    let fullest = program
        .get_subcommands()
        .max_by_key(|command| command.get_arguments().filter(|arg| is_shared(arg)).count());
    fullest.map_or(Ok(()), |command| out.write_all(options(command, is_shared)?.as_bytes()))
}

/// The sections for some of a command's arguments.
fn options(command: &Command, keep: impl Fn(&Arg) -> bool) -> io::Result<String> {
    let kept = command.get_arguments().filter(|arg| keep(arg)).cloned();
    let mut text = Vec::new();
    Man::new(Command::new("options").args(kept).disable_help_flag(true))
        .render_options_section(&mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn write_usage(command: &mut Command, out: &mut dyn Write) -> io::Result<()> {
    let usage = command.render_usage().to_string();
    writeln!(out, "\\fB{}\\fR", escaped(usage.trim_start_matches("Usage: ")))
}

/// The text that ends a command's help. Its first paragraph has the examples, which keep their lines.
fn write_examples(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let text = escaped(&command.get_after_help().unwrap_or_default().to_string());
    let (examples, remarks) = text.split_once("\n\\&\n").unwrap_or((&text, ""));
    writeln!(out, ".PP\n.nf\n{examples}\n.fi")?;
    if remarks.is_empty() { Ok(()) } else { writeln!(out, ".PP\n{remarks}") }
}

/// Text that roff prints as it is, so that a command can be copied from the page.
fn escaped(text: &str) -> String {
    let special = |c: char| match c {
        '\\' => r"\e".to_owned(),
        '-' => r"\-".to_owned(),
        '\'' => r"\(aq".to_owned(),
        '`' => r"\(ga".to_owned(),
        '^' => r"\(ha".to_owned(),
        '~' => r"\(ti".to_owned(),
        _ => c.to_string(),
    };
    // The zero-width `\&` keeps a leading dot from starting a request.
    let line = |line: &str| format!("\\&{}", String::from_iter(line.chars().map(special)));
    Vec::from_iter(text.lines().map(line)).join("\n")
}
