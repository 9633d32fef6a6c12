//! Decoding, whole files, and ordered writing.

use std::io::{self, Write};
use std::ops::Range;

use terminal::{Emit, Input, Output, Progress, write_in_order};

fn decode(bytes: Vec<u8>) -> anyhow::Result<String> {
    Input::from_reader("test", io::Cursor::new(bytes))?.read_all(100)
}

#[test]
fn encodings_and_line_ends_give_one_text() {
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}x⁴{end}{end}last");
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
            for bytes in
                [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            {
                assert_eq!(decode(bytes).unwrap(), "x⁴\n\nlast\n");
            }
        }
    }
}

#[test]
fn other_bytes_and_long_input_are_refused() {
    let message = |bytes: &[u8]| decode(bytes.to_vec()).unwrap_err().to_string();
    assert!(message(b"ok\ncaf\xe9").contains("line 2: this is not UTF-8"));
    assert!(message(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
    assert!(message(&[b'a'; 101]).contains("limit of 100"));
    assert!(message(&[b'\n'; 200]).contains("limit of 100"));
}

#[test]
fn a_file_changes_only_when_finished() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pairs");
    std::fs::write(&path, "old").unwrap();
    for (finish, expected) in [(false, "old"), (true, "new")] {
        let mut output = Output::open(Some(&path)).unwrap();
        output.write_all(b"new").and_then(|()| output.flush()).unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
        if finish {
            output.finish().unwrap()
        } else {
            drop(output)
        }
        assert_eq!(std::fs::read_to_string(&path).unwrap(), expected);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

fn low_bytes(range: Range<u128>, emit: &mut Emit) -> io::Result<()> {
    emit(&range.clone().map(|item| item as u8).collect::<Vec<_>>(), range.end - range.start)
}

#[test]
fn any_number_of_threads_write_the_same() {
    for (threads, total) in [(1, 1000), (2, 1000), (9, 1000), (3, 0), (3, 5)] {
        let mut out = Vec::new();
        write_in_order(&mut out, &Progress::hidden(), total, 7, threads, || low_bytes).unwrap();
        assert!(out.into_iter().eq((0..total).map(|item| item as u8)));
    }
}

#[test]
fn a_failed_write_stops_every_thread() {
    let mut room = [0; 100];
    let result =
        write_in_order(&mut &mut room[..], &Progress::hidden(), u128::MAX, 7, 4, || low_bytes);
    assert_eq!(result.unwrap_err().kind(), io::ErrorKind::WriteZero);
}
