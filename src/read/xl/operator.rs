//! The operators, by their tags, each with the attributes that it reads.

use super::attribute::Attribute;

macro_rules! operators {
    ($($tag:literal $name:ident($($attribute:ident),*),)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Operator {
            $($name,)*
        }

        impl Operator {
            pub fn from_tag(tag: u8) -> Option<Self> {
                match tag {
                    $($tag => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }

            pub fn takes(self, attribute: Attribute) -> bool {
                match self {
                    $(Self::$name => [$(Attribute::$attribute),*].contains(&attribute),)*
                }
            }
        }
    };
}

operators! {
    // Sessions and pages
    0x41 BeginSession(Measure, UnitsPerMeasure, ErrorReport),
    0x42 EndSession(),
    0x43 BeginPage(Orientation, MediaSize, CustomMediaSize, CustomMediaSizeUnits, MediaSource, MediaType, MediaDestination, SimplexPageMode, DuplexPageMode, DuplexPageSide),
    0x44 EndPage(PageCopies),
    0x46 VendorUnique(VUExtension, VUDataLength),
    0x47 Comment(CommentData),
    0x48 OpenDataSource(SourceType, DataOrg),
    0x49 CloseDataSource(),
    0x4a EchoComment(CommentData),
    0x4b Query(),
    0xbf PassThrough(),

    // Fonts
    0x4f BeginFontHeader(FontName, FontFormat),
    0x50 ReadFontHeader(FontHeaderLength),
    0x51 EndFontHeader(),
    0x52 BeginChar(FontName),
    0x53 ReadChar(CharCode, CharDataSize),
    0x54 EndChar(),
    0x55 RemoveFont(FontName),

    // Streams
    0x5b BeginStream(StreamName),
    0x5c ReadStream(StreamDataLength),
    0x5d EndStream(),
    0x5e ExecStream(StreamName),
    0x5f RemoveStream(StreamName),

    // The graphics state
    0x57 SetDefaultGS(),
    0x60 PopGS(),
    0x61 PushGS(),
    0x6b SetCursor(Point),
    0x6c SetCursorRel(Point),
    0x74 SetPageDefaultCTM(),
    0x75 SetPageOrigin(PageOrigin),
    0x76 SetPageRotation(PageAngle),
    0x77 SetPageScale(PageScale, Measure, UnitsPerMeasure),
    0x6a SetColorSpace(ColorSpace, PaletteDepth, PaletteData),
    0x63 SetBrushSource(RGBColor, GrayLevel, NullBrush, PatternSelectID, PatternOrigin, NewDestinationSize, PrimaryArray, PrimaryDepth),
    0x79 SetPenSource(RGBColor, GrayLevel, NullPen, PatternSelectID, PatternOrigin, NewDestinationSize, PrimaryArray, PrimaryDepth),
    0x7b SetROP(ROP3),
    0x78 SetPatternTxMode(TxMode),
    0x7c SetSourceTxMode(TxMode),
    0x6e SetFillMode(FillMode),
    0x7a SetPenWidth(PenWidth),
    0x71 SetLineCap(LineCapStyle),
    0x72 SetLineJoin(LineJoinStyle),
    0x70 SetLineDash(LineDashStyle, DashOffset, SolidLine),
    0x73 SetMiterLimit(MiterLength),
    0x58 SetColorTreatment(),
    0x92 SetColorTrapping(),
    0x6d SetHalftoneMethod(),
    0x94 SetAdaptiveHalftoning(),
    0x7e SetNeutralAxis(),

    // Clips
    0x7f SetClipMode(ClipMode),
    0x62 SetClipReplace(ClipRegion),
    0x67 SetClipIntersect(ClipRegion),
    0x68 SetClipRectangle(ClipRegion, BoundingBox),
    0x69 SetClipToPage(),
    0x80 SetPathToClip(),

    // Paths
    0x85 NewPath(),
    0x84 CloseSubPath(),
    0x86 PaintPath(),
    0x91 ArcPath(BoundingBox, StartPoint, EndPoint, ArcDirection),
    0x93 BezierPath(ControlPoint1, ControlPoint2, EndPoint, NumberOfPoints, PointType),
    0x95 BezierRelPath(ControlPoint1, ControlPoint2, EndPoint, NumberOfPoints, PointType),
    0x9b LinePath(EndPoint, NumberOfPoints, PointType),
    0x9d LineRelPath(EndPoint, NumberOfPoints, PointType),
    0x96 Chord(BoundingBox, StartPoint, EndPoint, ArcDirection),
    0x97 ChordPath(BoundingBox, StartPoint, EndPoint, ArcDirection),
    0x98 Ellipse(BoundingBox),
    0x99 EllipsePath(BoundingBox),
    0x9e Pie(BoundingBox, StartPoint, EndPoint, ArcDirection),
    0x9f PiePath(BoundingBox, StartPoint, EndPoint, ArcDirection),
    0xa0 Rectangle(BoundingBox),
    0xa1 RectanglePath(BoundingBox),
    0xa2 RoundRectangle(BoundingBox, EllipseDimension),
    0xa3 RoundRectanglePath(BoundingBox, EllipseDimension),
    0xb6 BeginScan(),
    0xb9 ScanLineRel(NumberOfScanLines),
    0xb8 EndScan(),

    // Text
    0x6f SetFont(FontName, CharSize, SymbolSet, PCLSelectFont),
    0x64 SetCharAngle(CharAngle),
    0x65 SetCharScale(CharScale),
    0x66 SetCharShear(CharShear),
    0x7d SetCharBoldValue(CharBoldValue),
    0x81 SetCharSubMode(CharSubModeArray),
    0x56 SetCharAttributes(WritingMode),
    0xa8 Text(TextData, XSpacingData, YSpacingData),
    0xa9 TextPath(TextData, XSpacingData, YSpacingData),
    0xaa SystemText(TextData, XSpacingData, YSpacingData),

    // Images and patterns
    0xb0 BeginImage(ColorMapping, ColorDepth, SourceWidth, SourceHeight, DestinationSize),
    0xb1 ReadImage(StartLine, BlockHeight, CompressMode, PadBytesMultiple, BlockByteLength),
    0xb2 EndImage(),
    0xb3 BeginRastPattern(ColorMapping, ColorDepth, SourceWidth, SourceHeight, DestinationSize, PatternDefineID, PatternPersistence),
    0xb4 ReadRastPattern(StartLine, BlockHeight, CompressMode, PadBytesMultiple, BlockByteLength),
    0xb5 EndRastPattern(),
}
