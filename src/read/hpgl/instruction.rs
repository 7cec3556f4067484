//! The instructions by their names in the manuals, and the sets that they fall into.

/// Two capital letters.
pub(crate) type Mnemonic = [u8; 2];

/// Questions, and instructions that steer only the hardware, with the speeds, forces and powers of
/// cutters and lasers at the end. None of them changes the drawing.
const NO_OPERATIONS: &[u8] = b"AP AS BF CC CV DC DP EC FS GC GM GP IM KY MS OA OC OD OE OF \
    OG OH OI OK OL OO OP OS OT OW PP PT RP SG ST VA VN VS VU VW XR YP ZF ZO ZS";

macro_rules! instructions {
    ($($mnemonic:literal => $name:ident,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Instruction {
            $($name,)+
            /// One of [`NO_OPERATIONS`].
            NoOperation,
            /// Roland's `!ZZ` and `!ZE`.
            MillInThreeAxes,
            Unknown,
        }

        const NAMED: &[(&Mnemonic, Instruction)] = &[$(($mnemonic, Instruction::$name),)+];
    };
}

instructions! {
    // The configuration and status group (chapter 19).
    b"CO" => Comment,
    b"DF" => DefaultValues,
    b"IN" => Initialize,
    b"IP" => InputP1AndP2,
    b"IR" => InputRelativeP1AndP2,
    b"IW" => InputWindow,
    b"PG" => AdvanceFullPage,
    b"RO" => RotateCoordinateSystem,
    b"SC" => Scale,

    // The vector group (chapter 20).
    b"AA" => ArcAbsolute,
    b"AR" => ArcRelative,
    b"AT" => AbsoluteArcThreePoint,
    b"BR" => BezierRelative,
    b"BZ" => BezierAbsolute,
    b"CI" => Circle,
    b"PA" => PlotAbsolute,
    b"PD" => PenDown,
    b"PE" => PolylineEncoded,
    b"PR" => PlotRelative,
    b"PU" => PenUp,
    b"RT" => RelativeArcThreePoint,

    // The polygon group (chapter 21).
    b"EA" => EdgeRectangleAbsolute,
    b"EP" => EdgePolygon,
    b"ER" => EdgeRectangleRelative,
    b"EW" => EdgeWedge,
    b"FP" => FillPolygon,
    b"PM" => PolygonMode,
    b"RA" => FillRectangleAbsolute,
    b"RR" => FillRectangleRelative,
    b"RQ" => FillRectangleQuickly,
    b"WG" => FillWedge,

    // The line and fill attributes group (chapter 22).
    b"AC" => AnchorCorner,
    b"FT" => FillType,
    b"LA" => LineAttributes,
    b"LT" => LineType,
    b"PW" => PenWidth,
    b"RF" => RasterFillDefinition,
    b"SM" => SymbolMode,
    b"SP" => SelectPen,
    b"SV" => ScreenedVectors,
    b"TR" => TransparencyMode,
    b"UL" => UserDefinedLineType,
    b"WU" => PenWidthUnitSelection,

    // The character group (chapter 23).
    b"AD" => AlternateFontDefinition,
    b"CF" => CharacterFillMode,
    b"CP" => CharacterPlot,
    b"DI" => AbsoluteDirection,
    b"DR" => RelativeDirection,
    b"DT" => DefineLabelTerminator,
    b"DV" => DefineVariableTextPath,
    b"ES" => ExtraSpace,
    b"FI" => SelectPrimaryFont,
    b"FN" => SelectSecondaryFont,
    b"LB" => Label,
    b"LM" => LabelMode,
    b"LO" => LabelOrigin,
    b"SA" => SelectAlternateFont,
    b"SB" => ScalableOrBitmapFonts,
    b"SD" => StandardFontDefinition,
    b"SI" => AbsoluteCharacterSize,
    b"SL" => CharacterSlant,
    b"SR" => RelativeCharacterSize,
    b"SS" => SelectStandardFont,
    b"TD" => TransparentData,

    // The palette extension.
    b"CR" => ColorRange,
    b"MC" => MergeControl,
    b"NP" => NumberOfPens,
    b"PC" => PenColor,

    // The technical graphics extension, for large plotters.
    b"BP" => BeginPlot,
    b"CT" => ChordToleranceMode,
    b"DL" => DownloadCharacter,
    b"FR" => FrameAdvance,
    b"MG" => Message,
    b"MT" => MediaType,
    b"NR" => NotReady,
    b"PS" => PlotSize,
    b"QL" => QualityLevel,

    // HP-GL/1.
    b"AF" => AdvanceFull,
    b"AH" => AdvanceHalf,
    b"BL" => BufferLabel,
    b"CA" => DesignateAlternateSet,
    b"CS" => DesignateStandardSet,
    b"CM" => CharacterSelectionMode,
    b"DS" => DesignateSetIntoSlot,
    b"IV" => InvokeCharacterSlot,
    b"UF" => UserDefinedFillType,
    b"PB" => PrintBufferedLabel,
    b"TL" => TickLength,
    b"UC" => UserDefinedCharacter,
    b"WD" => WriteToDisplay,
    b"XT" => XTick,
    b"YT" => YTick,
}

const fn index([first, second]: Mnemonic) -> usize {
    26 * (first - b'A') as usize + (second - b'A') as usize
}

static BY_MNEMONIC: [Instruction; 26 * 26] = {
    let (mut table, mut i) = ([Instruction::Unknown; 26 * 26], 0);
    while i < NO_OPERATIONS.len() {
        table[index([NO_OPERATIONS[i], NO_OPERATIONS[i + 1]])] = Instruction::NoOperation;
        i += 3;
    }
    i = 0;
    while i < NAMED.len() {
        table[index(*NAMED[i].0)] = NAMED[i].1;
        i += 1;
    }
    table
};

impl Instruction {
    /// Decodes the two letters that `bytes` begin with, in either case.
    #[inline]
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let letters: Mnemonic = *bytes.first_chunk()?;
        letters
            .iter()
            .all(u8::is_ascii_alphabetic)
            .then(|| BY_MNEMONIC[index(letters.map(|letter| letter.to_ascii_uppercase()))])
    }

    /// Decodes one of Roland's instructions, which begin with `!` and are not HP-GL's of the same
    /// letters. All but these three steer only the hardware.
    pub fn decode_device_instruction(bytes: &[u8]) -> Option<Self> {
        let [b'!', first @ b'A'..=b'Z', second @ b'A'..=b'Z', ..] = *bytes else { return None };
        Some(match [first, second] {
            [b'P', b'G'] => Self::AdvanceFullPage,
            [b'Z', b'Z' | b'E'] => Self::MillInThreeAxes,
            _ => Self::NoOperation,
        })
    }

    /// Whether the instruction is known, and none of its parameters is text.
    pub fn has_only_numbers(self) -> bool {
        use Instruction::*;
        !self.has_text()
            && !matches!(self, PolylineEncoded | DefineLabelTerminator | SymbolMode | Unknown)
    }

    /// Whether the instruction holds text, in which any byte may stand.
    pub fn has_text(self) -> bool {
        use Instruction::*;
        matches!(self, Label | BufferLabel | WriteToDisplay | Comment | Message | BeginPlot)
    }

    /// Whether the instruction leaves ink, or lowers the pen for the moves that follow.
    pub fn draws(self) -> bool {
        use Instruction::*;
        (self.needs_pen_position() && self != CharacterPlot)
            || matches!(
                self,
                PenDown
                    | PolylineEncoded
                    | EdgePolygon
                    | FillPolygon
                    | PrintBufferedLabel
                    | UserDefinedCharacter
                    | XTick
                    | YTick
            )
    }

    /// Whether the instruction has a plotter eject its sheet, or wait for another.
    pub fn ends_sheet(self) -> bool {
        use Instruction::*;
        matches!(self, AdvanceFullPage | AdvanceFull | AdvanceHalf | NotReady)
    }

    pub fn is_known(self) -> bool {
        self != Self::Unknown
    }

    /// Whether no HP-GL/1 plotter knows the instruction.
    pub fn is_hpgl2_only(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            AnchorCorner
                | AlternateFontDefinition
                | AbsoluteArcThreePoint
                | BeginPlot
                | BezierRelative
                | BezierAbsolute
                | CharacterFillMode
                | ColorRange
                | SelectPrimaryFont
                | SelectSecondaryFont
                | InputRelativeP1AndP2
                | LineAttributes
                | LabelMode
                | MergeControl
                | MediaType
                | NumberOfPens
                | PenColor
                | PolylineEncoded
                | PenWidth
                | QualityLevel
                | RasterFillDefinition
                | FillRectangleQuickly
                | RelativeArcThreePoint
                | ScalableOrBitmapFonts
                | StandardFontDefinition
                | ScreenedVectors
                | TransparencyMode
                | UserDefinedLineType
                | PenWidthUnitSelection
        )
    }

    /// Whether the instruction starts from the pen's position, and so is ignored in lost mode
    /// (chapter 17, "Parameter Formats").
    pub(super) fn needs_pen_position(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            ArcAbsolute
                | ArcRelative
                | AbsoluteArcThreePoint
                | RelativeArcThreePoint
                | BezierAbsolute
                | BezierRelative
                | Circle
                | CharacterPlot
                | EdgeRectangleAbsolute
                | EdgeRectangleRelative
                | EdgeWedge
                | Label
                | FillRectangleAbsolute
                | FillRectangleRelative
                | FillRectangleQuickly
                | FillWedge
        )
    }

    /// Whether the next line begins its pattern anew (table 22-11). `LT`, `SP`, `DF` and `IN` see
    /// to that themselves.
    pub(super) fn clears_residue(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            AnchorCorner
                | InputP1AndP2
                | InputRelativeP1AndP2
                | InputWindow
                | LineAttributes
                | PenWidth
                | RasterFillDefinition
                | RotateCoordinateSystem
                | Scale
                | TransparencyMode
                | UserDefinedLineType
                | PenWidthUnitSelection
        )
    }
}
