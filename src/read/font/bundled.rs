//! The outline fonts that travel inside the program. `docs/fonts.md` has their licences.

use std::sync::OnceLock;

use super::truetype::OutlineFont;

/// Gives a font by its path below `fonts/`.
#[cfg(feature = "bindings")]
pub type Loader = fn(&str) -> &'static [u8];

#[cfg(feature = "bindings")]
pub(super) static LOADER: OnceLock<Loader> = OnceLock::new();

/// The npm package leaves the fonts out of its WebAssembly, so that a plot does not wait for those
/// that it does not use. This says where they come from instead. Other builds never call `loader`.
#[cfg(feature = "bindings")]
pub fn load_fonts_with(loader: Loader) {
    LOADER.get_or_init(|| loader);
}

/// A function that gives the file of this path below `fonts/`.
#[cfg(all(feature = "bindings", target_arch = "wasm32"))]
macro_rules! font_file {
    ($path:expr $(, $contents:expr)?) => {
        || $crate::read::font::bundled::LOADER.get().expect("it is set before reading")($path)
    };
}

#[cfg(not(all(feature = "bindings", target_arch = "wasm32")))]
macro_rules! font_file {
    ($path:expr) => {
        || include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/fonts/", $path))
    };
    ($path:expr, $contents:expr) => {
        || $contents
    };
}

pub(super) use font_file;

type File = fn() -> &'static [u8];

const DEJAVU: File = font_file!("DejaVuSans.ttf", dejavu::sans::regular());

macro_rules! families {
    ($($(#[$doc:meta])* $family:ident $word:literal $prefix:literal [$($file:literal)*])*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Family {
            $($(#[$doc])* $family,)*
            /// DejaVu Sans, for the signs that all others lack.
            Pictures,
        }

        impl Family {
            const COUNT: usize = Self::Pictures as usize + 1;

            /// Reads the word by which `fonts/faces.txt` names a family.
            pub fn from_word(word: &str) -> Self {
                match word {
                    $($word => Self::$family,)*
                    _ => Self::Pictures,
                }
            }

            /// The regular, bold, italic and bold italic fonts, as far as the family has them.
            fn files(self) -> &'static [File] {
                match self {
                    $(Self::$family => {
                        static FILES: &[File] = &[$(font_file!(concat!($prefix, $file))),*];
                        FILES
                    })*
                    Self::Pictures => &[],
                }
            }
        }
    };
}

families! {
    Mono "mono" "liberation/LiberationMono-" ["Regular.ttf" "Bold.ttf" "Italic.ttf" "BoldItalic.ttf"]
    Sans "sans" "liberation/LiberationSans-" ["Regular.ttf" "Bold.ttf" "Italic.ttf" "BoldItalic.ttf"]
    Serif "serif" "liberation/LiberationSerif-" ["Regular.ttf" "Bold.ttf" "Italic.ttf" "BoldItalic.ttf"]
    CourierPrime "courier-prime" "courier-prime/CourierPrime" [".otf" "Bold.otf" "Italic.otf" "BoldItalic.otf"]
    Garamond "garamond" "eb-garamond/EBGaramond_"
        ["400Regular.ttf" "700Bold.ttf" "400Regular_Italic.ttf" "700Bold_Italic.ttf"]
    Pagella "pagella" "tex-gyre/texgyrepagella-" ["regular.otf" "bold.otf" "italic.otf" "bolditalic.otf"]
    Bonum "bonum" "tex-gyre/texgyrebonum-" ["regular.otf" "bold.otf" "italic.otf" "bolditalic.otf"]
    Schola "schola" "tex-gyre/texgyreschola-" ["regular.otf" "bold.otf" "italic.otf" "bolditalic.otf"]
    Adventor "adventor" "tex-gyre/texgyreadventor-" ["regular.otf" "bold.otf" "italic.otf" "bolditalic.otf"]
    Biolinum "biolinum" "biolinum/LinBiolinum_" ["R.otf" "RB.otf" "RI.otf"]
    Signika "signika" "signika/Signika_" ["400Regular.ttf" "700Bold.ttf"]
    Chorus "chorus" "tex-gyre/texgyrechorus-" ["mediumitalic.otf"]
    Italianno "italianno" "italianno/Italianno_" ["400Regular.ttf"]
}

impl Family {
    /// The family's font of that style, or else its upright or its only one.
    pub fn font(self, bold: bool, italic: bool) -> &'static OutlineFont<'static> {
        static PARSED: [[OnceLock<OutlineFont<'static>>; 4]; Family::COUNT] =
            [const { [const { OnceLock::new() }; 4] }; Family::COUNT];
        let styles = [style_index(bold, italic), style_index(bold, false)];
        let index = styles.into_iter().find(|&index| index < self.files().len()).unwrap_or(0);
        PARSED[self as usize][index].get_or_init(|| {
            let file = self.files().get(index).copied().unwrap_or(DEJAVU)();
            OutlineFont::parse(file, 0).expect("the bundled fonts are valid")
        })
    }

    pub fn regular(self) -> &'static OutlineFont<'static> {
        self.font(false, false)
    }

    /// Whether an italic of this weight has to be made by slanting the upright font.
    pub fn lacks_italic(self, bold: bool) -> bool {
        !self.is_script() && self != Self::Pictures && style_index(bold, true) >= self.files().len()
    }

    pub fn is_script(self) -> bool {
        matches!(self, Self::Chorus | Self::Italianno)
    }

    /// The Liberation family that lends the letters which this one lacks.
    pub fn kin(self) -> Self {
        match self {
            Self::Mono | Self::CourierPrime => Self::Mono,
            Self::Sans | Self::Adventor | Self::Biolinum | Self::Signika => Self::Sans,
            Self::Pictures => Self::Pictures,
            _ => Self::Serif,
        }
    }
}

fn style_index(bold: bool, italic: bool) -> usize {
    usize::from(bold) + 2 * usize::from(italic)
}
