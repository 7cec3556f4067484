//! The inputs. They are the same bytes on every run.

use std::fs::{self, File};
use std::io::{BufWriter, Result, Write};
use std::path::Path;

use crate::assemble::{BEGIN_SESSION, Stream};
use crate::cached_fonts::CachedFonts;
use crate::random::Random;

const SHEET: &str = "\x1b%0BBP;IN;PS47000,33000;NP8;SP1;";
const WORDS: [&str; 14] = [
    "FLANGE", "BOLT", "WELD", "SECTION", "DETAIL", "STEEL", "PLATE", "GRID", "LEVEL", "BEAM",
    "Anchor", "Washer", "Drain", "Valve",
];

type Out = BufWriter<File>;
type Maker = fn(&mut Out, &mut Random, f64) -> Result<()>;

/// `scale` multiplies the amount of work.
pub fn make(name: &str, path: &Path, scale: f64) -> Result<()> {
    let mut random = Random::new();
    let mut write = |path: &Path, maker: Maker| {
        let mut out = BufWriter::new(File::create(path)?);
        maker(&mut out, &mut random, scale).and_then(|()| out.flush())
    };
    match name {
        "polylines" => write(path, polylines),
        "encoded" => write(path, encoded),
        "labels" => write(path, labels),
        "report" => write(path, report),
        "raster" => write(path, raster),
        "cached" => write(path, cached),
        "statements" => write(path, statements),
        "tiny" => write(path, small_plot),
        _ => {
            fs::create_dir(path)?;
            (0..times(2000, scale))
                .try_for_each(|n| write(&path.join(format!("{n}.plt")), small_plot))
        }
    }
}

/// Ten fonts of 73 glyphs each. It has one size, whatever the scale.
fn cached(out: &mut Out, _: &mut Random, _: f64) -> Result<()> {
    use dejavu::{sans, sans_condensed, sans_mono, serif, serif_condensed};
    const TEXT: &str = "The quick brown fox jumps over the lazy dog, twice (or more).\n\
        PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS: 12% & 34/56 - $7,890!";
    let mut job = CachedFonts::new();
    for font in [
        sans::regular(),
        sans::bold(),
        sans::bold_oblique(),
        sans_condensed::regular(),
        sans_mono::bold(),
        serif::regular(),
        serif::bold(),
        serif::bold_italic(),
        serif_condensed::regular(),
        serif_condensed::italic(),
    ] {
        job.print(font, 11.0, TEXT);
    }
    out.write_all(&job.finish())
}

fn times(count: u32, scale: f64) -> u32 {
    (f64::from(count) * scale) as u32
}

#[expect(clippy::approx_constant, reason = "the workloads are defined with 6.28")]
fn walk(random: &mut Random, fewest: u32, most: u32) -> Vec<[i32; 2]> {
    let count = random.between(fewest, most);
    let mut at = [44_000, 30_000].map(|last| f64::from(random.between(3000, last)));
    let mut heading = random.uniform(0.0, 6.28);
    let step = |_| {
        let point = at.map(|value| value.round_ties_even() as i32);
        heading += random.normal() * 0.3;
        let length = random.uniform(10.0, 90.0);
        at = [at[0] + length * heading.cos(), at[1] + length * heading.sin()];
        point
    };
    (0..count).map(step).collect()
}

fn polyline(out: &mut Out, points: &[[i32; 2]]) -> Result<()> {
    let pairs: Vec<String> = points.iter().map(|[x, y]| format!("{x},{y}")).collect();
    writeln!(out, "PU{};PD{};", pairs[0], pairs[1..].join(","))
}

/// A map or a cutter's file: a million vertices as decimal `PU` and `PD`.
fn polylines(out: &mut Out, random: &mut Random, scale: f64) -> Result<()> {
    write!(out, "{SHEET}")?;
    for n in 0..times(40_000, scale) {
        let points = walk(random, 2, 48);
        if n % 200 == 0 {
            write!(out, "SP{};", random.between(1, 6))?;
        }
        polyline(out, &points)?;
    }
    write!(out, "PU;PG;")
}

fn base_64(out: &mut Out, value: i32) -> Result<()> {
    let mut rest = 2 * value.unsigned_abs() + u32::from(value < 0);
    while rest >= 64 {
        out.write_all(&[63 + (rest % 64) as u8])?;
        rest /= 64;
    }
    out.write_all(&[191 + rest as u8])
}

/// A CAD driver's file: a million vertices as `PE`, with filled polygons and changes of width.
fn encoded(out: &mut Out, random: &mut Random, scale: f64) -> Result<()> {
    write!(out, "{SHEET}LA1,4,2,4;")?;
    for n in 0..times(80_000, scale) {
        let points = walk(random, 3, 22);
        if n % 100 == 0 {
            write!(
                out,
                "SP{};PW0.{};",
                random.between(1, 6),
                random.choice(&[13, 18, 25, 35, 50])
            )?;
        }
        let (opening, closing) = if n % 5 == 0 { (";PM0;PE", ";PM2;FP;") } else { ("", ";") };
        write!(out, "PE<=")?;
        points[0].iter().try_for_each(|&value| base_64(out, value))?;
        write!(out, "{opening}")?;
        for pair in points.windows(2) {
            (0..2).try_for_each(|axis| base_64(out, pair[1][axis] - pair[0][axis]))?;
        }
        write!(out, "{closing}")?;
    }
    write!(out, "PU;PG;")
}

fn label(out: &mut Out, random: &mut Random, number: u32) -> Result<()> {
    let (x, y) = (random.between(500, 43_000), random.between(500, 29_000));
    write!(out, "PU{x},{y};LB{} {} {number}\x03", random.choice(&WORDS), random.choice(&WORDS))
}

/// An annotated sheet: 20,000 stick-font labels.
fn labels(out: &mut Out, random: &mut Random, scale: f64) -> Result<()> {
    write!(out, "{SHEET}")?;
    for n in 0..times(20_000, scale) {
        if n % 50 == 0 {
            let (width, height) = (random.between(12, 20), random.between(20, 30));
            write!(out, "SI0.{width},0.{height};DI{};", random.choice(&["1,0", "0,1", "1,1"]))?;
        }
        label(out, random, n % 1000)?;
    }
    write!(out, "PU;PG;")
}

/// Twenty lines and five labels, in some 6 KB.
fn small_plot(out: &mut Out, random: &mut Random, _: f64) -> Result<()> {
    write!(out, "{SHEET}")?;
    (0..20).try_for_each(|_| polyline(out, &walk(random, 2, 48)))?;
    (0..5).try_for_each(|n| label(out, random, n))?;
    write!(out, "PU;PG;")
}

/// A business report: 500 pages of fixed-pitch text under a form overlay.
fn report(out: &mut Out, random: &mut Random, scale: f64) -> Result<()> {
    write!(out, "\x1bE\x1b&f1y0X")?;
    (60..3000).step_by(250).try_for_each(|y| write!(out, "\x1b*p0x{y}Y\x1b*c2350a3b0P"))?;
    write!(out, "\x1b&f1x4X\x1b(s0p12h0s0b4099T")?;
    for _ in 0..times(500, scale) {
        for _ in 0..58 {
            let (number, mut words) = (random.between(0, 999_999), WORDS.to_vec());
            let [a, b, c] = [(); 3].map(|()| random.draw(&mut words));
            let [price, total] = [9999.0, 1e6].map(|most| random.uniform(0.0, most));
            let key = random.bits();
            write!(
                out,
                "{number:06}  {a:10} {b:10} {c:10} {price:12.2} {total:12.2}  {key:08X}\r\n"
            )?;
        }
        write!(out, "\x0c")?;
    }
    write!(out, "\x1bE")
}

/// A driver's bitmap job: 20 pages of 600 dpi rows in delta-row compression.
fn raster(out: &mut Out, random: &mut Random, scale: f64) -> Result<()> {
    const BYTES: [u8; 10] = [0, 0, 0, 0, 255, 240, 15, 60, 192, 3];
    write!(out, "\x1bE")?;
    for _ in 0..times(20, scale) {
        write!(out, "\x1b*t600R\x1b*p0x0Y\x1b*r4800S\x1b*r1A\x1b*b3M")?;
        for _ in 0..6000 {
            let changes = random.between(5, 34);
            write!(out, "\x1b*b{}W", 2 * changes)?;
            for _ in 0..changes {
                out.write_all(&[random.between(0, 30) as u8, random.choice(&BYTES)])?;
            }
        }
        write!(out, "\x1b*rC\x0c")?;
    }
    write!(out, "\x1bE")
}

/// An office's PCL XL job: 200 pages of spaced text on a stored form, each with a chart.
fn statements(out: &mut Out, random: &mut Random, scale: f64) -> Result<()> {
    let (mut form, mut job) = (Stream::new(false), Stream::new(false));
    form.text("GrayLevel=235 SetBrushSource");
    for row in 0..20 {
        form.text(&format!(
            "BoundingBox=200,{},2350,{} Rectangle",
            300 + 100 * row,
            350 + 100 * row
        ));
    }
    job.text(BEGIN_SESSION).text(&format!(
        "StreamName='form' BeginStream StreamDataLength={} ReadStream",
        form.bytes.len()
    ));
    job.data(&form.bytes).text("EndStream");
    for _ in 0..times(200, scale) {
        job.text("Orientation=0 MediaSize=0 BeginPage ColorSpace=1 SetColorSpace StreamName='form' ExecStream");
        job.text("GrayLevel=0 SetBrushSource FontName='Arial___________' CharSize=42 SymbolSet=629 SetFont");
        for (row, column) in (0..40).flat_map(|row| (0..4).map(move |column| (row, column))) {
            let text = format!("{}_{}", random.choice(&WORDS), random.between(0, 999_999));
            let steps: Vec<&str> = text
                .chars()
                .map(|letter| if letter.is_uppercase() { "30" } else { "23" })
                .collect();
            job.text(&format!("Point={},{} SetCursor", 220 + 530 * column, 340 + 50 * row));
            job.text(&format!("TextData='{text}' XSpacingData=[{}] Text", steps.join(",")));
        }
        job.text(
            "NullBrush=0 SetBrushSource PenWidth=3 SetPenWidth NewPath Point=200,2800 SetCursor",
        );
        let steps: Vec<u8> =
            (0..300).flat_map(|_| [7, (random.between(0, 20) as u8).wrapping_sub(10)]).collect();
        job.text("NumberOfPoints=300 PointType=1 BezierRelPath")
            .data(&steps)
            .text("PaintPath EndPage");
        out.write_all(&std::mem::take(&mut job.bytes))?;
    }
    out.write_all(&job.text("CloseDataSource EndSession").bytes)
}
