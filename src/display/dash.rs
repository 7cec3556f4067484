//! Cutting a line into dashes.

use super::Point;

/// Calls `visit` with each dash of `line`, starting `phase` into `pattern`. A dash of no length is
/// the same point twice. The work is the line's length over the pattern's: the caller bounds it.
pub(crate) fn for_each_dash(
    line: &[Point],
    pattern: &[f64],
    phase: f64,
    mut visit: impl FnMut(&[Point]),
) {
    let (mut index, mut left) = (0, pattern[0] - phase.rem_euclid(pattern.iter().sum()));
    while left < 0.0 {
        index = (index + 1) % pattern.len();
        left += pattern[index];
    }
    let mut dash: Vec<Point> = line.first().copied().into_iter().collect();
    for piece in line.windows(2) {
        let length = (piece[1] - piece[0]).length();
        let mut done = 0.0;
        while done + left < length {
            done += left;
            let cut = piece[0].lerp(piece[1], done / length);
            if index % 2 == 0 {
                dash.push(cut);
                visit(&dash);
            }
            dash.clear();
            dash.push(cut);
            index = (index + 1) % pattern.len();
            left = pattern[index];
        }
        left -= length - done;
        dash.push(piece[1]);
    }
    if index % 2 == 0 && dash.len() > 1 {
        visit(&dash);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dash_goes_round_a_corner_and_the_phase_shortens_the_first() {
        let line = [Point::new(0.0, 0.0), Point::new(8.0, 0.0), Point::new(8.0, 4.0)];
        let mut dashes: Vec<Vec<(f64, f64)>> = Vec::new();
        for_each_dash(&line, &[5.0, 2.0], 1.0, |dash| {
            dashes.push(dash.iter().map(|p| p.to_tuple()).collect())
        });
        assert_eq!(
            dashes,
            [vec![(0.0, 0.0), (4.0, 0.0)], vec![(6.0, 0.0), (8.0, 0.0), (8.0, 3.0)]]
        );
    }
}
