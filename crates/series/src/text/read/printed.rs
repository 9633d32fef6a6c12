//! The recurrences that are printed as programs, turned back into equations.

/// The equations of SymPy's tuple or PARI/GP's function, if the text is one.
pub(super) fn as_equations(text: &str) -> Option<String> {
    from_sympy(text.trim()).or_else(|| from_pari(text.trim()))
}

fn from_sympy(text: &str) -> Option<String> {
    let (left, rest) = text.strip_prefix("(Eq(")?.split_once(',')?;
    let (right, rest) = rest.split_once("),")?;
    let (start, rest) = rest.split_once(", {")?;
    let (needed, comment) = rest.split_once("})")?;
    let needed = needed.replace(':', "=");
    Some(format!("{left} = {right}; n >= {start}; {needed}; {}", comment.replacen('#', "", 1)))
}

/// Its vector starts at 1, where the sequence starts at 0.
fn from_pari(text: &str) -> Option<String> {
    let (values, rest) = text.strip_prefix("a(n) = my(v = concat([")?.split_once(']')?;
    let equation = &rest[rest.find("v[k] =")?..].strip_suffix("); v[n + 1];")?;
    let values = values.split(',').filter(|value| !value.is_empty()).enumerate();
    Some(
        values.fold((*equation).to_owned(), |text, (n, value)| format!("{text}; v[{n}] = {value}")),
    )
}
