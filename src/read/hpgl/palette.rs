//! The palette extension: `NP`, `PC`, `CR` and `MC`. In a black-and-white PCL job, `NP` and `PC` turn colour on.

use super::parameter::{integer, switch};
use crate::read::builder::{Builder, ColorRange, Fault, Outcome, Palette, PrintModel};

const MAX_PENS: usize = 1024;

fn in_color(builder: &mut Builder) -> &mut Palette {
    if !builder.palette.has_color() {
        let range = builder.palette.range;
        builder.palette = Palette::pens();
        builder.palette.range = range;
    }
    &mut builder.palette
}

/// Charges for the whole palette, because an instruction that renews it is cheap to send.
fn pay_for_all_pens(builder: &mut Builder) -> Outcome {
    builder.spend_marks(builder.palette.colors().len() as u64 / 32)
}

/// `NP`, Number of Pens.
pub(super) fn number_of_pens(values: &[f64], builder: &mut Builder) -> Outcome {
    let pens = usize::try_from(values.first().map_or(8, |&pens| integer(pens)))
        .ok()
        .filter(|&pens| pens >= 2);
    let pens = pens.ok_or(Fault::OUT_OF_RANGE)?;
    in_color(builder).resize(pens.min(MAX_PENS));
    pay_for_all_pens(builder)
}

/// `PC`, Pen Color. With no colour the pen gets its default, and with no pen all do.
pub(super) fn pen_color(values: &[f64], builder: &mut Builder) -> Outcome {
    let palette = if values.len() > 1 { in_color(builder) } else { &mut builder.palette };
    let color = match *values {
        [] => {
            palette.restore_pens();
            return pay_for_all_pens(builder);
        }
        [_] => None,
        [_, red, green, blue, ..] => Some(palette.range.color([red, green, blue])),
        _ => return Err(Fault::MISSING),
    };
    let pen = usize::try_from(integer(values[0]))
        .ok()
        .filter(|&pen| pen < MAX_PENS)
        .ok_or(Fault::OUT_OF_RANGE)?;
    // Real files colour 256 pens without saying `NP` first.
    if pen >= palette.colors().len() {
        palette.resize(pen + 1);
        pay_for_all_pens(builder)?;
    }
    builder.palette.set(pen, color);
    Ok(())
}

/// `CR`, Color Range. It changes no colour that is already set.
pub(super) fn color_range(values: &[f64], builder: &mut Builder) -> Outcome {
    builder.palette.range = match *values {
        [] => ColorRange::BYTES,
        [r0, r1, g0, g1, b0, b1, ..] if r0 != r1 && g0 != g1 && b0 != b1 => {
            ColorRange([(r0, r1), (g0, g1), (b0, b1)])
        }
        _ => return Err(Fault::OUT_OF_RANGE),
    };
    Ok(())
}

/// `MC`, Merge Control. With merging on and no operation given, a plotter's inks mix.
pub(super) fn merge_control(values: &[f64], is_plot: bool, builder: &mut Builder) -> Outcome {
    const MIX_INKS: u8 = 168;
    builder.model.rop3 = match (switch(values, false)?, values.get(1)) {
        (true, Some(&operation)) => {
            u8::try_from(integer(operation)).map_err(|_| Fault::OUT_OF_RANGE)?
        }
        (true, None) if is_plot => MIX_INKS,
        _ => PrintModel::REPLACE,
    };
    Ok(())
}
