//! Colours that follow the reader's setting. A class names the colour that an element has on a
//! dark page, so the rules of two pictures in one HTML page cannot disagree.

use std::collections::BTreeSet;

use super::markup::Markup;
use crate::display::layout::Theme;
use crate::display::layout::theme::DARK_PAPER;
use crate::display::{Page, Rgb};

/// For line art and patterns, whose colours no rule can reach.
pub(super) const INVERTED: &str = "dark-inverted";

pub(super) fn class(color: Rgb, is_area: bool) -> String {
    Theme::Dark.ink(color, is_area).to_string().replace('#', "dark-")
}

pub(super) fn push_style_sheet(out: &mut Markup, page: &Page) {
    let colors: BTreeSet<Rgb> =
        page.styles.iter().filter_map(|style| style.paint.color()).collect();
    let classes: BTreeSet<String> = colors
        .into_iter()
        .flat_map(|color| [false, true].map(|is_area| class(color, is_area)))
        .collect();
    out.put("<style>@media (prefers-color-scheme:dark){");
    for class in classes {
        out.put(&format!(".{class}{{color:{}}}", class.replace("dark-", "#")));
    }
    out.put(&format!(
        ".{INVERTED}{{filter:invert(.9) hue-rotate(180deg)}}.dark-paper{{fill:{DARK_PAPER}}}"
    ));
    out.put(".dark-darken{mix-blend-mode:lighten!important}.dark-lighten{mix-blend-mode:darken!important}");
    out.put("}</style>\n");
}
