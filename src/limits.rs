//! What an input may cost. `docs/limits.md` gives the reasons for the figures.

use std::fmt;

use crate::Error;

/// What each command in a macro or a PCL XL stream costs beside its length, in bytes of expansion.
pub(crate) const MACRO_STEP_COST: u64 = 16;

/// A bound on the work that an input may ask for. Most grow with the size of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes of input after unpacking.
    InputBytes,
    /// Jobs in one input.
    Jobs,
    /// Pages in one input.
    Pages,
    /// Vertices, items and glyphs on one page.
    PageMarks,
    /// Vertices, items and glyphs in one input.
    Marks,
    /// Bytes of pixels on one page.
    PagePixelBytes,
    /// Bytes of pixels in one input.
    PixelBytes,
    /// Macros that call macros.
    MacroDepth,
    /// Bytes of macros executed.
    MacroBytes,
    /// Bytes of fonts downloaded, and the work of choosing among them.
    FontBytes,
    /// Triangles in the meshes of one input.
    Triangles,
    /// Steps of comparing two inputs.
    DiffSteps,
}

impl Limit {
    const COUNT: usize = Self::DiffSteps as usize + 1;

    const ALL: [Self; Self::COUNT] = [
        Self::InputBytes,
        Self::Jobs,
        Self::Pages,
        Self::PageMarks,
        Self::Marks,
        Self::PagePixelBytes,
        Self::PixelBytes,
        Self::MacroDepth,
        Self::MacroBytes,
        Self::FontBytes,
        Self::Triangles,
        Self::DiffSteps,
    ];

    /// What any input may use, what each of its bytes adds, and what is counted.
    fn terms(self) -> (f64, f64, &'static str) {
        match self {
            Self::InputBytes => (32e6, 100.0, "bytes of input after unpacking"),
            Self::Jobs => (20e3, 1.0 / 100.0, "jobs"),
            Self::Pages => (20e3, 1.0 / 256.0, "pages"),
            Self::PageMarks => (6e6, 16.0, "marks (vertices, items and glyphs) on a page"),
            Self::Marks => (30e6, 100.0, "marks (vertices, items and glyphs) in all"),
            Self::PagePixelBytes => (256e6, 200.0, "bytes of image and pattern pixels on a page"),
            Self::PixelBytes => (1e9, 1000.0, "bytes of image and pattern pixels in all"),
            Self::MacroDepth => (16.0, 0.0, "nested macros"),
            Self::MacroBytes => (128e6, 200.0, "bytes of macro expansion"),
            Self::FontBytes => (64e6, 20.0, "bytes of downloaded fonts"),
            Self::Triangles => (20e6, 0.0, "triangles"),
            Self::DiffSteps => (200e6, 200.0, "steps of comparison"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.terms().2)
    }
}

/// What is left of each limit for one input.
#[derive(Debug)]
pub(crate) struct Budget {
    allowed: [u64; Limit::COUNT],
    spent: [u64; Limit::COUNT],
}

impl Budget {
    /// `input_bytes` is the size as given, so that packing an input buys it nothing.
    pub fn new(input_bytes: usize, factor: f64) -> Self {
        let allowed = Limit::ALL.map(|limit| Self::allowance(limit, input_bytes as f64, factor));
        Self { allowed, spent: [0; Limit::COUNT] }
    }

    pub fn allowed(&self, limit: Limit) -> u64 {
        self.allowed[limit as usize]
    }

    fn allowance(limit: Limit, input_bytes: f64, factor: f64) -> u64 {
        let (base, per_byte, _) = limit.terms();
        let allowed = (base + per_byte * input_bytes) * factor;
        match limit {
            // A page's points have 32-bit indices, and macros nest on the stack.
            Limit::PageMarks => allowed.min(2e9) as u64,
            Limit::MacroDepth => allowed.clamp(base, 128.0) as u64,
            _ => allowed as u64,
        }
    }

    pub fn check(&self, limit: Limit, amount: u64, offset: usize) -> Result<(), Error> {
        let allowed = self.allowed(limit);
        if amount > allowed { Err(Error::PastLimit { limit, allowed, offset }) } else { Ok(()) }
    }

    pub fn spend(&mut self, limit: Limit, amount: u64, offset: usize) -> Result<(), Error> {
        let spent = self.spent[limit as usize].saturating_add(amount);
        self.spent[limit as usize] = spent;
        self.check(limit, spent, offset)
    }

    pub fn start_page(&mut self) {
        self.spent[Limit::PageMarks as usize] = 0;
        self.spent[Limit::PagePixelBytes as usize] = 0;
    }
}
