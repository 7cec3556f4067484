//! Gives finished outputs their names without harm to any other file, and gets them onto the disk.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::staged::{Staged, is_stream};

/// Up to this many files are synced one by one. For more, syncing their whole file system is faster.
const FEW_FILES: usize = 16;

/// What the file system knows a file by, under all its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(u64, u64);

#[cfg(unix)]
impl FileId {
    /// Unlike same-file's handles, this needs no permission to read the file.
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_metadata(fs::metadata(path))
    }

    pub fn of_open(file: &File) -> Option<Self> {
        Self::from_metadata(file.metadata())
    }

    fn from_metadata(metadata: io::Result<fs::Metadata>) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        metadata.ok().filter(fs::Metadata::is_file).map(|found| Self(found.dev(), found.ino()))
    }
}

#[cfg(not(unix))]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_handle(path.is_file().then(|| same_file::Handle::from_path(path))?)
    }

    pub fn of_open(file: &File) -> Option<Self> {
        Self::from_handle(file.try_clone().and_then(same_file::Handle::from_file))
    }

    /// A handle keeps its file open, so only its hash is kept.
    fn from_handle(handle: io::Result<same_file::Handle>) -> Option<Self> {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
        let (handle, hasher) = (handle.ok()?, BuildHasherDefault::<DefaultHasher>::default());
        Some(Self(hasher.hash_one((0, &handle)), hasher.hash_one((1, &handle))))
    }
}

impl FileId {
    /// That of the file that standard input is read from, if it is one.
    pub fn of_standard_input() -> Option<Self> {
        Self::of_open(same_file::Handle::stdin().ok()?.as_file())
    }
}

/// Where a symbolic link leads, whether or not a file is there yet.
pub fn follow_links(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS).last().unwrap_or_default()
}

#[derive(Debug, Default)]
struct Written {
    names: HashMap<FileId, PathBuf>,
    /// The first few files that are not yet synced, and the folders of all such files.
    files: Vec<PathBuf>,
    folders: BTreeSet<PathBuf>,
}

#[derive(Debug, Default)]
pub struct Disk {
    inputs: HashSet<FileId>,
    written: Mutex<Written>,
}

impl Disk {
    /// None of these files will be replaced, under any of its names.
    pub fn protecting(inputs: impl IntoIterator<Item = FileId>) -> Self {
        Self { inputs: inputs.into_iter().collect(), ..Self::default() }
    }

    pub fn is_input(&self, path: &Path) -> bool {
        FileId::of(path).is_some_and(|id| self.inputs.contains(&id))
    }

    /// Whether this run has written the file, or has vouched for it.
    pub fn is_written(&self, path: &Path) -> bool {
        FileId::of(path).is_some_and(|id| self.written().has(id))
    }

    fn written(&self) -> MutexGuard<'_, Written> {
        self.written.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Shows a file under its name. A symbolic link is written through.
    pub fn commit(&self, mut file: Staged, path: &Path) -> io::Result<()> {
        let Some(id) = file.id() else {
            return match file.show_as_new(path)? {
                true => Ok(()),
                false => file.replace(&follow_links(path)),
            };
        };
        let path = follow_links(path);
        self.written().names.insert(id, path.clone());
        if file.show_as_new(&path)? {
            self.written().note(path);
            return Ok(());
        }
        // The lock keeps another thread from taking the name between the check and the renaming.
        let mut written = self.written();
        match FileId::of(&path) {
            Some(old) if self.inputs.contains(&old) => {
                Err(io::Error::other("it would overwrite an input"))
            }
            Some(old) if written.has(old) => {
                Err(io::Error::other("another input's output is the same file"))
            }
            _ => file.replace(&path).map(|()| written.note(path)),
        }
    }

    /// Vouches for an output that an earlier run wrote, and may have been killed before it synced.
    pub fn keep(&self, path: &Path) {
        let mut written = self.written();
        written.names.extend(FileId::of(path).map(|id| (id, path.into())));
        written.note(follow_links(path));
    }

    /// Returns when all outputs so far are on the disk, with their names.
    pub fn sync(&self) -> io::Result<()> {
        let mut written = self.written();
        let (files, folders) =
            (std::mem::take(&mut written.files), std::mem::take(&mut written.folders));
        #[cfg(target_os = "linux")]
        if files.len() > FEW_FILES {
            let mut devices = HashSet::new();
            for folder in folders.iter().filter_map(|folder| File::open(folder).ok()) {
                if devices.insert(std::os::unix::fs::MetadataExt::dev(&folder.metadata()?)) {
                    rustix::fs::syncfs(&folder)?;
                }
            }
            return Ok(());
        }
        // Elsewhere each file was synced before it got its name. Windows cannot sync a folder.
        let files = files.iter().filter(|_| cfg!(target_os = "linux"));
        for file in files
            .chain(folders.iter().filter(|_| cfg!(unix)))
            .filter_map(|path| File::open(path).ok())
        {
            match file.sync_all() {
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported
                    ) => {}
                outcome => outcome?,
            }
        }
        Ok(())
    }
}

impl Written {
    /// If another program replaces a file, its id may be given to a new one.
    fn has(&self, id: FileId) -> bool {
        self.names.get(&id).is_some_and(|path| FileId::of(path) == Some(id))
    }

    fn note(&mut self, path: PathBuf) {
        self.folders.insert(path.with_file_name("."));
        if self.files.len() <= FEW_FILES && !is_stream(&path) {
            self.files.push(path);
        }
    }
}
