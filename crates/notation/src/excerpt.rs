/// Users' text for a message: control characters escaped, and the middle cut if it is long.
pub fn excerpt(text: &str) -> String {
    const EDGE: usize = 40;
    let length = text.chars().count();
    let mut shown = String::new();
    for (at, c) in text.chars().enumerate() {
        if length > 3 * EDGE && (EDGE..length - EDGE).contains(&at) {
            shown.extend((at == EDGE).then_some('…'));
        } else if c.is_control() {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}
