//! The sizes of the CPU's caches, for sizing buffers.

/// The bytes of the second-level or third-level cache, if the system reports them. Linux does.
pub fn cache_bytes(level: usize) -> Option<usize> {
    let size_at = |index: usize| {
        let folder = format!("/sys/devices/system/cpu/cpu0/cache/index{index}");
        let read = |name| std::fs::read_to_string(format!("{folder}/{name}")).ok();
        let kibibytes: usize = read("size")?.trim().strip_suffix('K')?.parse().ok()?;
        (read("level")?.trim().parse() == Ok(level)).then_some(kibibytes << 10)
    };
    // The first level has two caches, one for data and one for instructions.
    (0..=level).rev().find_map(size_at)
}
