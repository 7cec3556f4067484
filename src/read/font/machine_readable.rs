//! The fonts that are made for scanners. A substitute shows their data, but no machine can read it.

use super::{FontRequest, SymbolSet};

/// The typeface families of OCR-A and OCR-B.
const OCR_FAMILIES: [u16; 2] = [104, 110];

/// Words for a warning, if the request is for such a font.
pub(super) fn warning_for(request: &FontRequest) -> Option<String> {
    let set = request.symbol_set;
    let id = if let SymbolSet::Pcl(id) = set { (id / 32, b'@' + (id % 32) as u8) } else { (0, 0) };
    let font = match id {
        (10, b'O') | (14, b'Y') => format!("the MICR font of symbol set {set}"),
        (_, b'Y') => format!("the barcode font of symbol set {set}"),
        (_, b'O') => format!("the OCR font of symbol set {set}"),
        _ if OCR_FAMILIES.contains(&(request.typeface % 4096)) => {
            format!("the OCR font of typeface {}", request.typeface)
        }
        _ => return None,
    };
    Some(format!(
        "{font} is not built in; ordinary letters are drawn, which a scanner may not read, but `preload` can supply it"
    ))
}
