//! Rank, permute, unrank: any permutation of the integers below the count maps a format to itself.
//!
//! The permutation here is a toy. For secrecy, put a cipher such as FF1 in its place.

use automaton::{Dfa, Error};

fn main() -> Result<(), Error> {
    let plates = Dfa::from_regex("[A-HJ-NP-Z]{2}-[0-9]{3}-[A-HJ-NP-Z]{2}")?.words(9)?;
    let (count, key) = (plates.count(), 123_456_789u32);
    let plate: Vec<char> = "AB-123-CD".chars().collect();

    let masked = plates.unrank(&((plates.rank(&plate)? + key) % &count))?;
    let restored = plates.unrank(&((plates.rank(&masked)? + &count - key) % &count))?;
    println!(
        "{} -> {} -> {}",
        String::from_iter(plate),
        String::from_iter(masked),
        String::from_iter(restored)
    );
    Ok(())
}
