//! A back end of your own: prints a plot or a job as PostScript, from the public display list alone.
//!
//! `cargo run --example postscript -- examples/flange.plt > flange.ps`
//!
//! PostScript has no blends, so those are painted as if they covered.

use std::io::{self, BufWriter, Write};

use replot::view::{
    Cap, Clip, GlyphShape, Image, Join, Line, Paint, Path, Segment, Shape, Text, Transform,
};
use replot::{FillRule, Item, Job, Page, Rgb};

const POINTS_PER_MM: f64 = 72.0 / 25.4;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("name a plot or a job")?)?;
    let mut printer = PostScript(BufWriter::new(io::stdout().lock()));
    writeln!(printer.0, "%!PS")?;
    for page in Job::new(&bytes)? {
        printer.page(&page?)?;
    }
    Ok(printer.0.flush()?)
}

struct PostScript<W>(W);

impl<W: Write> PostScript<W> {
    fn put(&mut self, numbers: &[f64], operator: &str) -> io::Result<()> {
        numbers.iter().try_for_each(|number| write!(self.0, "{} ", *number as f32))?;
        writeln!(self.0, "{operator}")
    }

    fn page(&mut self, page: &Page) -> io::Result<()> {
        let (width, height) = page.size_mm();
        write!(self.0, "<< /PageSize [")?;
        self.put(&[width * POINTS_PER_MM, height * POINTS_PER_MM], "] >> setpagedevice")?;
        if let Some(color) = page.background() {
            self.color(color)?;
            self.put(&[], "clippath fill")?;
        }
        self.transform(page.to_paper().then(Transform::scale(POINTS_PER_MM, POINTS_PER_MM)))?;
        page.items().try_for_each(|item| self.item(item))?;
        self.put(&[], "showpage")
    }

    fn item(&mut self, item: Item<'_>) -> io::Result<()> {
        self.put(&[], "gsave")?;
        item.clip().map_or(Ok(()), |clip| self.clip(clip))?;
        self.paint(item.paint())?;
        match item.shape() {
            Shape::Stroke { path, line, .. } => self.stroke(path, &line)?,
            Shape::Fill { path, rule, .. } => self.path(path, by_rule(rule, "fill", "eofill"))?,
            Shape::Image { image, placement, .. } => self.image(&image, placement)?,
            Shape::Text(text) if text.is_hidden() => {}
            Shape::Text(text) => self.text(text)?,
            _ => return Err(io::Error::other("this replot has a new sort of shape")),
        }
        self.put(&[], "grestore")
    }

    fn clip(&mut self, clip: Clip<'_>) -> io::Result<()> {
        let [[left, bottom], [right, top]] = clip.rect();
        self.put(&[left, bottom, right - left, top - bottom], "rectclip")?;
        clip.outlines().try_for_each(|outline| {
            self.path(outline.path, by_rule(outline.rule, "clip newpath", "eoclip newpath"))
        })
    }

    fn paint(&mut self, paint: Paint) -> io::Result<()> {
        match paint {
            Paint::Color(color) => self.color(color),
            Paint::Tile { image, placement, .. } => {
                let [width, height] = image.size();
                write!(self.0, "<< /PatternType 1 /PaintType 1 /TilingType 2 /XStep {width} ")?;
                write!(self.0, "/YStep {height} /BBox [0 0 {width} {height}] /PaintProc {{ pop ")?;
                self.image(&image, Transform::scale(1.0, 1.0))?;
                write!(self.0, "}} >> [")?;
                self.put(&placement.0, "] makepattern setpattern")
            }
            _ => Err(io::Error::other("this replot has a new sort of paint")),
        }
    }

    fn color(&mut self, Rgb(red, green, blue): Rgb) -> io::Result<()> {
        self.put(&[red, green, blue].map(|level| f64::from(level) / 255.0), "setrgbcolor")
    }

    fn transform(&mut self, transform: Transform) -> io::Result<()> {
        write!(self.0, "[")?;
        self.put(&transform.0, "] concat")
    }

    fn path(&mut self, path: Path<'_>, operator: &str) -> io::Result<()> {
        let mut from = [0.0; 2];
        for segment in path.segments() {
            // A quadratic curve is a cubic whose control points lie two thirds of the way to its own.
            let towards = |end: [f64; 2], control: [f64; 2]| {
                [0, 1].map(|i| (end[i] + 2.0 * control[i]) / 3.0)
            };
            let (points, step) = match segment {
                Segment::Move(to) => (vec![to], "moveto"),
                Segment::Line(to) => (vec![to], "lineto"),
                Segment::Quad(control, to) => {
                    (vec![towards(from, control), towards(to, control), to], "curveto")
                }
                Segment::Cubic(first, second, to) => (vec![first, second, to], "curveto"),
                Segment::Close => (Vec::new(), "closepath"),
            };
            self.put(points.as_flattened(), step)?;
            from = points.last().copied().unwrap_or(from);
        }
        self.put(&[], operator)
    }

    fn stroke(&mut self, path: Path<'_>, line: &Line) -> io::Result<()> {
        let cap = match line.cap {
            Cap::Butt => 0.0,
            Cap::Round => 1.0,
            Cap::Square => 2.0,
        };
        self.put(&[line.width, cap], "setlinecap setlinewidth")?;
        match line.join {
            Join::Miter { limit } => self.put(&[limit], "setmiterlimit 0 setlinejoin [")?,
            Join::Round => self.put(&[], "1 setlinejoin [")?,
            Join::Bevel => self.put(&[], "2 setlinejoin [")?,
        }
        self.put(&line.dashes, "]")?;
        self.put(&[line.dash_phase], "setdash")?;
        self.path(path, "stroke")
    }

    /// Rectangles are the shortest way to say transparent pixels, though not the smallest.
    fn image(&mut self, image: &Image, placement: Transform) -> io::Result<()> {
        self.put(&[], "gsave")?;
        self.transform(placement)?;
        for y in 0..image.size()[1] {
            let mut runs = Vec::new();
            image.for_each_run(y, |columns, color| runs.push((columns, color)));
            for (columns, color) in runs {
                if !image.is_mask() {
                    self.color(color)?;
                }
                self.put(&[columns.start.into(), y.into(), columns.len() as f64, 1.0], "rectfill")?;
            }
        }
        self.put(&[], "grestore")
    }

    fn text(&mut self, text: Text<'_>) -> io::Result<()> {
        text.glyphs().try_for_each(|glyph| match glyph.shape() {
            GlyphShape::Strokes(path) => {
                self.stroke(path.transformed(glyph.placement()), &text.line())
            }
            GlyphShape::Outline(path) => self.path(path.transformed(glyph.placement()), "fill"),
            GlyphShape::Mask { image, placement, .. } => {
                self.image(&image, placement.then(glyph.placement()))
            }
            _ => Err(io::Error::other("this replot has a new sort of glyph")),
        })
    }
}

fn by_rule(rule: FillRule, non_zero: &'static str, even_odd: &'static str) -> &'static str {
    if rule == FillRule::EvenOdd { even_odd } else { non_zero }
}

#[test]
fn a_dashed_line_in_a_window_keeps_its_dashes_and_its_clip() {
    let plot = b"IN;BP;SP1;IW0,0,400,400;LT2,4,1;PU0,200;PD800,200;";
    let mut printer = PostScript(Vec::new());
    printer.page(&Job::new(plot).unwrap().next().unwrap().unwrap()).unwrap();
    let program = String::from_utf8(printer.0).unwrap();
    for part in ["0 0 10 10 rectclip", "[\n2 2 ]", "0 5 moveto\n20 5 lineto\nstroke"] {
        assert!(program.contains(part), "{part} in {program}");
    }
}
