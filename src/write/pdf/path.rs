//! Path operators. They are formatted here because pdf-writer's numbers are `f32`.

use crate::display::{PathRef, Point, Segment};
use crate::write::{Frame, Spot, push_hundredths};

#[inline(always)]
pub(super) fn push_spot(out: &mut Vec<u8>, spot: Spot) {
    push_hundredths(out, spot.x, false);
    out.push(b' ');
    push_hundredths(out, spot.y, false);
}

#[inline(always)]
fn push_segment<const N: usize>(
    out: &mut Vec<u8>,
    points: [Point; N],
    operator: u8,
    frame: &Frame,
) {
    for point in points {
        push_spot(out, frame.spot(point));
        out.push(b' ');
    }
    out.extend_from_slice(&[operator, b'\n']);
}

pub(super) fn push_path(out: &mut Vec<u8>, path: PathRef<'_>, frame: &Frame) {
    let mut from = Point::zero();
    for segment in path.segments() {
        from = match segment {
            Segment::Move(to) => {
                push_segment(out, [to], b'm', frame);
                to
            }
            Segment::Line(to) => {
                push_segment(out, [to], b'l', frame);
                to
            }
            Segment::Quad(control, to) => {
                let [first, second] = [from, to].map(|end| end.lerp(control, 2.0 / 3.0));
                push_segment(out, [first, second, to], b'c', frame);
                to
            }
            Segment::Cubic(first, second, to) => {
                push_segment(out, [first, second, to], b'c', frame);
                to
            }
            Segment::Close => {
                out.extend_from_slice(b"h\n");
                from
            }
        };
    }
}

pub(super) fn push_rectangle(out: &mut Vec<u8>, corner: Spot, opposite: Spot) {
    push_spot(out, corner);
    out.push(b' ');
    push_spot(out, (opposite - corner).to_point());
    out.extend_from_slice(b" re\n");
}

/// `re` runs anticlockwise, as the corners do.
pub(super) fn push_facet(out: &mut Vec<u8>, corners: [Point; 4], frame: &Frame) {
    let [a, b, c, d] = corners.map(|corner| frame.spot(corner));
    let (across, up) = (Spot::new(c.x, a.y), Spot::new(a.x, c.y));
    if (b, d) == (across, up) || (b, d) == (up, across) {
        return push_rectangle(out, a.min(c), a.max(c));
    }
    push_segment(out, [corners[0]], b'm', frame);
    for &corner in corners[1..].iter().filter(|&&corner| corner != corners[0]) {
        push_segment(out, [corner], b'l', frame);
    }
}
