//! Writes PCL XL from text, for the tests, the fuzzer's seeds and the benchmark.
//!
//! Words are parted by white space. `Name=value` is an attribute, `Name` an operator, and `<0aff>`
//! embedded data. A value is a number, a pair `1,2`, a box `1,2,3,4`, an array `[1,2]`, or text as in
//! `'Courier_Bd'`, where `_` is a space. Its type is the smallest that a printer takes there.

const OPERATORS: &str = "
    BeginSession:41 EndSession:42 BeginPage:43 EndPage:44 VendorUnique:46 Comment:47
    OpenDataSource:48 CloseDataSource:49 EchoComment:4a Query:4b BeginFontHeader:4f
    ReadFontHeader:50 EndFontHeader:51 BeginChar:52 ReadChar:53 EndChar:54 RemoveFont:55
    SetCharAttributes:56 SetDefaultGS:57 SetColorTreatment:58 BeginStream:5b ReadStream:5c
    EndStream:5d ExecStream:5e RemoveStream:5f PopGS:60 PushGS:61 SetClipReplace:62
    SetBrushSource:63 SetCharAngle:64 SetCharScale:65 SetCharShear:66 SetClipIntersect:67
    SetClipRectangle:68 SetClipToPage:69 SetColorSpace:6a SetCursor:6b SetCursorRel:6c
    SetHalftoneMethod:6d SetFillMode:6e SetFont:6f SetLineDash:70 SetLineCap:71 SetLineJoin:72
    SetMiterLimit:73 SetPageDefaultCTM:74 SetPageOrigin:75 SetPageRotation:76 SetPageScale:77
    SetPatternTxMode:78 SetPenSource:79 SetPenWidth:7a SetROP:7b SetSourceTxMode:7c
    SetCharBoldValue:7d SetNeutralAxis:7e SetClipMode:7f SetPathToClip:80 SetCharSubMode:81
    CloseSubPath:84 NewPath:85 PaintPath:86 ArcPath:91 SetColorTrapping:92 BezierPath:93
    SetAdaptiveHalftoning:94 BezierRelPath:95 Chord:96 ChordPath:97 Ellipse:98 EllipsePath:99
    LinePath:9b LineRelPath:9d Pie:9e PiePath:9f Rectangle:a0 RectanglePath:a1 RoundRectangle:a2
    RoundRectanglePath:a3 Text:a8 TextPath:a9 SystemText:aa BeginImage:b0 ReadImage:b1 EndImage:b2
    BeginRastPattern:b3 ReadRastPattern:b4 EndRastPattern:b5 BeginScan:b6 EndScan:b8 ScanLineRel:b9
    PassThrough:bf";

const ATTRIBUTES: &str = "
    PaletteDepth:02 ColorSpace:03 NullBrush:04 NullPen:05 PaletteData:06 PatternSelectID:08
    GrayLevel:09 RGBColor:0b PatternOrigin:0c NewDestinationSize:0d PrimaryArray:0e PrimaryDepth:0f
    AllObjectTypes:1d MediaDestination:24 MediaSize:25 MediaSource:26 MediaType:27 Orientation:28
    PageAngle:29 PageOrigin:2a PageScale:2b ROP3:2c TxMode:2d CustomMediaSize:2f
    CustomMediaSizeUnits:30 PageCopies:31 SimplexPageMode:34 DuplexPageMode:35 DuplexPageSide:36
    ArcDirection:41 BoundingBox:42 DashOffset:43 EllipseDimension:44 EndPoint:45 FillMode:46
    LineCapStyle:47 LineJoinStyle:48 MiterLength:49 LineDashStyle:4a PenWidth:4b Point:4c
    NumberOfPoints:4d SolidLine:4e StartPoint:4f PointType:50 ControlPoint1:51 ControlPoint2:52
    ClipRegion:53 ClipMode:54 ColorDepth:62 BlockHeight:63 ColorMapping:64 CompressMode:65
    DestinationSize:67 PatternPersistence:68 PatternDefineID:69 SourceHeight:6b SourceWidth:6c
    StartLine:6d PadBytesMultiple:6e BlockByteLength:6f NumberOfScanLines:73 CommentData:81
    DataOrg:82 Measure:86 SourceType:88 UnitsPerMeasure:89 StreamName:8b StreamDataLength:8c
    PCLSelectFont:8d ErrorReport:8f VUExtension:91 VUDataLength:92 CharAngle:a1 CharCode:a2
    CharDataSize:a3 CharScale:a4 CharShear:a5 CharSize:a6 FontHeaderLength:a7 FontName:a8
    FontFormat:a9 SymbolSet:aa TextData:ab CharSubModeArray:ac WritingMode:ad XSpacingData:af
    YSpacingData:b0 CharBoldValue:b1";

/// The attributes whose number is never a single byte.
const WIDE: &str = "
    BlockHeight CharAngle CharCode CharDataSize FontHeaderLength NumberOfScanLines PageAngle PageCopies
    SourceHeight SourceWidth StartLine SymbolSet";

/// The attributes whose number is signed.
const SIGNED: &str = "PatternDefineID PatternSelectID PatternOrigin";

fn code(table: &str, name: &str) -> u8 {
    let entry =
        table.split_whitespace().find_map(|entry| entry.strip_prefix(name)?.strip_prefix(':'));
    u8::from_str_radix(entry.unwrap_or_else(|| panic!("{name} is not known")), 16)
        .expect("two digits")
}

/// A stream with its header.
pub struct Stream {
    pub bytes: Vec<u8>,
    is_high_first: bool,
}

impl Stream {
    pub fn new(is_high_first: bool) -> Self {
        let binding = if is_high_first { '(' } else { ')' };
        Self { bytes: format!("{binding} HP-PCL XL;3;0\n").into(), is_high_first }
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        for word in text.split_whitespace() {
            if let Some((name, value)) = word.split_once('=') {
                self.value(name, value);
                self.bytes.extend([0xf8, code(ATTRIBUTES, name)]);
            } else if let Some(digits) = word.strip_prefix('<') {
                let byte =
                    |at: usize| u8::from_str_radix(&digits[at..at + 2], 16).expect("two digits");
                self.data(&(0..digits.len() / 2).map(|index| byte(2 * index)).collect::<Vec<u8>>());
            } else {
                self.bytes.push(code(OPERATORS, word));
            }
        }
        self
    }

    pub fn data(&mut self, data: &[u8]) -> &mut Self {
        match u8::try_from(data.len()) {
            Ok(length) => self.bytes.extend([0xfb, length]),
            Err(_) => {
                self.bytes.push(0xfa);
                self.put(&(data.len() as u32).to_le_bytes());
            }
        }
        self.bytes.extend(data);
        self
    }

    fn put(&mut self, low_first: &[u8]) {
        match self.is_high_first {
            true => self.bytes.extend(low_first.iter().rev()),
            false => self.bytes.extend(low_first),
        }
    }

    fn value(&mut self, name: &str, value: &str) {
        let (is_text, is_array) = (value.starts_with('\''), value.starts_with(['\'', '[']));
        let inner = if is_array { &value[1..value.len() - 1] } else { value };
        let numbers: Vec<f64> = match is_text {
            true => inner.replace('_', " ").chars().map(|c| u32::from(c).into()).collect(),
            false => inner.split(',').map(|number| number.parse().expect("a number")).collect(),
        };
        let is_in = |list: &str| list.split_whitespace().any(|listed| listed == name);
        let is_wide = is_in(WIDE) || (!is_array && numbers.len() > 1);
        let largest = numbers.iter().copied().fold(0.0, f64::max);
        let kind = match () {
            () if !is_text && inner.contains('.') => 5,
            () if is_in(SIGNED) || numbers.iter().any(|&number| number < 0.0) => 3,
            () if largest > 65535.0 || name == "StreamDataLength" => 2,
            () => u8::from(is_wide || largest > 255.0),
        };
        if is_array {
            self.bytes.extend([0xc8 + kind, 0xc1]);
            self.put(&(numbers.len() as u16).to_le_bytes());
        } else {
            self.bytes.push([0xc0, 0xd0, 0xe0][numbers.len() / 2] + kind);
        }
        for number in numbers {
            match kind {
                0 => self.put(&[number as u8]),
                1 | 3 => self.put(&(number as i32).to_le_bytes()[..2]),
                2 => self.put(&(number as u32).to_le_bytes()),
                _ => self.put(&(number as f32).to_le_bytes()),
            }
        }
    }
}

/// Opens a session of 300 units to the inch.
pub const BEGIN_SESSION: &str =
    "Measure=0 UnitsPerMeasure=300,300 BeginSession SourceType=0 DataOrg=1 OpenDataSource";

/// A whole job of one letter page in colour, which `body` draws.
pub fn page(body: &str) -> Vec<u8> {
    let mut stream = Stream::new(false);
    stream
        .text(BEGIN_SESSION)
        .text("Orientation=0 MediaSize=0 BeginPage ColorSpace=2 SetColorSpace");
    stream.text(body).text("EndPage CloseDataSource EndSession");
    stream.bytes
}

/// Embedded data, as a word of the text.
pub fn hex(data: &[u8]) -> String {
    format!("<{}>", data.iter().map(|byte| format!("{byte:02x}")).collect::<String>())
}
