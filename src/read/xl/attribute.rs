//! The attributes that can change a page, by their IDs. The others steer the printer's hardware.

macro_rules! attributes {
    ($($id:literal $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::upper_case_acronyms, reason = "the names are those of the language")]
        pub(super) enum Attribute {
            $($name,)*
        }

        impl Attribute {
            pub fn from_id(id: u16) -> Option<Self> {
                match id {
                    $($id => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

attributes! {
    0x02 PaletteDepth,
    0x03 ColorSpace,
    0x04 NullBrush,
    0x05 NullPen,
    0x06 PaletteData,
    0x08 PatternSelectID,
    0x09 GrayLevel,
    0x0b RGBColor,
    0x0c PatternOrigin,
    0x0d NewDestinationSize,
    0x0e PrimaryArray,
    0x0f PrimaryDepth,
    0x24 MediaDestination,
    0x25 MediaSize,
    0x26 MediaSource,
    0x27 MediaType,
    0x28 Orientation,
    0x29 PageAngle,
    0x2a PageOrigin,
    0x2b PageScale,
    0x2c ROP3,
    0x2d TxMode,
    0x2f CustomMediaSize,
    0x30 CustomMediaSizeUnits,
    0x31 PageCopies,
    0x34 SimplexPageMode,
    0x35 DuplexPageMode,
    0x36 DuplexPageSide,
    0x41 ArcDirection,
    0x42 BoundingBox,
    0x43 DashOffset,
    0x44 EllipseDimension,
    0x45 EndPoint,
    0x46 FillMode,
    0x47 LineCapStyle,
    0x48 LineJoinStyle,
    0x49 MiterLength,
    0x4a LineDashStyle,
    0x4b PenWidth,
    0x4c Point,
    0x4d NumberOfPoints,
    0x4e SolidLine,
    0x4f StartPoint,
    0x50 PointType,
    0x51 ControlPoint1,
    0x52 ControlPoint2,
    0x53 ClipRegion,
    0x54 ClipMode,
    0x62 ColorDepth,
    0x63 BlockHeight,
    0x64 ColorMapping,
    0x65 CompressMode,
    0x67 DestinationSize,
    0x68 PatternPersistence,
    0x69 PatternDefineID,
    0x6b SourceHeight,
    0x6c SourceWidth,
    0x6d StartLine,
    0x6e PadBytesMultiple,
    0x6f BlockByteLength,
    0x73 NumberOfScanLines,
    0x81 CommentData,
    0x82 DataOrg,
    0x86 Measure,
    0x88 SourceType,
    0x89 UnitsPerMeasure,
    0x8b StreamName,
    0x8c StreamDataLength,
    0x8d PCLSelectFont,
    0x8f ErrorReport,
    0x91 VUExtension,
    0x92 VUDataLength,
    0xa1 CharAngle,
    0xa2 CharCode,
    0xa3 CharDataSize,
    0xa4 CharScale,
    0xa5 CharShear,
    0xa6 CharSize,
    0xa7 FontHeaderLength,
    0xa8 FontName,
    0xa9 FontFormat,
    0xaa SymbolSet,
    0xab TextData,
    0xac CharSubModeArray,
    0xad WritingMode,
    0xaf XSpacingData,
    0xb0 YSpacingData,
    0xb1 CharBoldValue,
}
