//! Where results go.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::TempPath;

use crate::{Progress, STANDARD_STREAM};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The most that Linux grants without privileges.
#[cfg(target_os = "linux")]
const WIDE_PIPE_BYTES: usize = 1 << 20;

/// Standard output, or a file that appears under its name only once it is [finished](Output::finish).
///
/// Until then, the bytes go to a temporary file `.NAME.XXXXXX.partial` in the same folder, and any earlier file
/// with the name is untouched. An error, SIGINT or SIGTERM removes the temporary file. If the name is a symbolic
/// link, the link's target is replaced. A device, a pipe or an open descriptor such as `/dev/stdout` is written
/// directly.
///
/// ```
/// use terminal::Output;
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("result.txt");
/// let mut out = Output::open(Some(&path))?;
/// writeln!(out, "42")?;
/// assert!(!path.exists());
/// out.finish()?;
/// assert!(path.exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Output {
    sink: BufWriter<Sink>,
    name: String,
    /// The temporary file, and the name that it will take.
    pending: Option<(TempPath, PathBuf)>,
}

struct Sink {
    file: File,
    /// Whether the file is standard output on a terminal. Windows' console takes UTF-16, to which only the standard
    /// library's writer converts.
    is_console: bool,
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_console { io::stdout().write(bytes) } else { self.file.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_console { io::stdout().flush() } else { self.file.flush() }
    }
}

impl Output {
    /// Opens a file, or standard output for `None` and `-`.
    ///
    /// # Errors
    /// If the file or its temporary file cannot be created.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new(STANDARD_STREAM));
        let name = path.map_or("standard output".to_owned(), |path| path.display().to_string());
        let opened = match path {
            None => standard_output().map(|file| (file, None)),
            Some(path) => create(path),
        };
        let (file, pending) = opened.with_context(|| format!("cannot write {name}"))?;
        let sink = Sink { is_console: path.is_none() && file.is_terminal(), file };
        Ok(Self { sink: BufWriter::with_capacity(1 << 15, sink), name, pending })
    }

    fn file(&self) -> &File {
        &self.sink.get_ref().file
    }

    /// Asks for a larger pipe, if this is one, so that a flood of output wakes its reader less often.
    pub fn widen_pipe(&self) {
        // Anything else refuses, and loses nothing by it.
        #[cfg(target_os = "linux")]
        let _ = rustix::pipe::fcntl_setpipe_size(self.file(), WIDE_PIPE_BYTES);
    }

    /// Whether a person is looking at it.
    pub fn is_terminal(&self) -> bool {
        self.file().is_terminal()
    }

    /// A progress display for work that writes here as it goes.
    pub fn progress(&self, total: u128) -> Progress {
        if self.is_terminal() { Progress::hidden() } else { Progress::new(total) }
    }

    /// Writes out what is buffered and gives a file its name. Without this call no file appears.
    ///
    /// # Errors
    /// If writing or renaming fails.
    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        if let Some((temporary, path)) = self.pending.take() {
            // Some file systems report a full disk only here.
            self.file().sync_all().map_err(|error| self.failure(error))?;
            temporary.persist(path).map_err(|error| self.failure(error.error))?;
        }
        Ok(())
    }

    fn failure(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes).map_err(|error| self.failure(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush().map_err(|error| self.failure(error))
    }
}

/// A handle of its own, since the standard one searches every write for a line end.
fn standard_output() -> io::Result<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    handle.map(File::from)
}

fn create(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let path = follow_links(path)?;
    let (folder, name) =
        path.parent().zip(path.file_name()).ok_or(io::ErrorKind::InvalidFilename)?;
    if is_descriptor_folder(folder) {
        return Ok((open_descriptor(folder, &path)?, None));
    }
    let existing = fs::metadata(&path).ok();
    if existing.is_some() {
        // Also refuses a folder or a read-only file now, not after the work.
        let file = File::options().write(true).open(&path)?;
        if !file.metadata()?.is_file() {
            return Ok((file, None));
        }
    }
    let prefix = format!(".{}.", name.to_string_lossy().chars().take(48).collect::<String>());
    let new_file = |path: &Path| File::create_new(path);
    let made =
        tempfile::Builder::new().prefix(&prefix).suffix(".partial").make_in(folder, new_file)?;
    let (file, temporary) = made.into_parts();
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    #[cfg(unix)]
    crate::signals::remove_on_signal(temporary.to_path_buf())?;
    Ok((file, Some((temporary, path))))
}

/// The name that a path's links lead to, which need not exist, so that no link is ever replaced.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        if path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let (folder, name) =
            path.parent().zip(path.file_name()).ok_or(io::ErrorKind::IsADirectory)?;
        let folder = fs::canonicalize(folder)?;
        let resolved = folder.join(name);
        if is_descriptor_folder(&folder) || !resolved.is_symlink() {
            return Ok(resolved);
        }
        path = folder.join(fs::read_link(resolved)?);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Whether the entries of a canonical folder are files that some process holds open.
fn is_descriptor_folder(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// An open file such as `/dev/stdout`, to be written where its other writers have got to.
fn open_descriptor(folder: &Path, path: &Path) -> io::Result<File> {
    #[cfg(unix)]
    if (folder == Path::new("/dev/fd")
        || fs::canonicalize("/proc/self").is_ok_and(|own| folder.starts_with(own)))
        && let Some(number) = path.file_name().and_then(|name| name.to_str()?.parse::<i32>().ok())
    {
        // Opening the name would give a position of its own; a duplicate shares theirs.
        fs::symlink_metadata(path)?;
        let duplicate = filedescriptor::FileDescriptor::dup(&number);
        return duplicate.and_then(|duplicate| duplicate.as_file()).map_err(io::Error::other);
    }
    File::options().append(true).open(path)
}
