//! The names of PCL's commands. A command's letters are decoded here, and nowhere else.
//!
//! The names are those of the PCL 5 Technical Reference, and the groups are its chapters. A command
//! without a group character has a space in its place.

/// Declares an enum for each group, `Instruction` over them all, and the decoder.
macro_rules! instructions {
    ($($(#[$doc:meta])* $group:ident { $($name:ident = $letters:pat,)* })*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub(crate) enum $group { $($name,)* }
        )*

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Instruction { $($group($group),)* Unknown }

        impl Instruction {
            /// Takes the parameterised character, the group character and the capital letter.
            #[inline]
            pub fn decode(letters: &[u8; 3]) -> Self {
                match letters {
                    $($($letters => Self::$group($group::$name),)*)*
                    _ => Self::Unknown,
                }
            }
        }
    };
}

instructions! {
    /// Chapter 4, and the two commands of chapter 18 that switch between PCL and HP-GL/2.
    Context {
        UniversalExit = b"% X",
        EnterPcl = b"% A",
        EnterHpgl = b"% B",
    }
    /// Chapters 4 and 5: what concerns the sheet of paper.
    PageControl {
        PageSize = b"&lA",
        PageLength = b"&lP",
        CustomPaperWidth = b"&fI",
        CustomPaperLength = b"&fJ",
        Orientation = b"&lO",
        DefineLogicalPage = b"&aW",
        PaperSource = b"&lH",
        Duplex = b"&lS",
        DuplexPageSide = b"&aG",
        LeftRegistration = b"&lU",
        TopRegistration = b"&lZ",
        FlushAllPages = b"&rF",
        TopOfForm = b"&lV",
    }
    /// Chapter 5: what concerns the text area.
    TextArea {
        PrintDirection = b"&aP",
        LeftMargin = b"&aL",
        RightMargin = b"&aM",
        TopMargin = b"&lE",
        TextLength = b"&lF",
        PerforationSkip = b"&lL",
        VerticalMotionIndex = b"&lC",
        LineSpacing = b"&lD",
    }
    /// Chapter 6.
    Positioning {
        HorizontalUnits = b"*pX",
        VerticalUnits = b"*pY",
        HorizontalDecipoints = b"&aH",
        VerticalDecipoints = b"&aV",
        Columns = b"&aC",
        Rows = b"&aR",
        PushOrPop = b"&fS",
        UnitOfMeasure = b"&uD",
    }
    /// Chapter 8. `(` begins a command for the primary font, and `)` one for the secondary.
    FontSelection {
        Spacing = [b'(' | b')', b's', b'P'],
        Pitch = [b'(' | b')', b's', b'H'],
        Height = [b'(' | b')', b's', b'V'],
        Style = [b'(' | b')', b's', b'S'],
        StrokeWeight = [b'(' | b')', b's', b'B'],
        Typeface = [b'(' | b')', b's', b'T'],
        DefaultFont = [b'(' | b')', b' ', b'@'],
        ById = [b'(' | b')', b' ', b'X'],
        SymbolSet = [b'(' | b')', b' ', _],
        PitchMode = b"&kS",
        HorizontalMotionIndex = b"&kH",
    }
    /// Chapters 9 to 11.
    FontManagement {
        FontId = b"*cD",
        CharacterCode = b"*cE",
        FontControl = b"*cF",
        FontHeader = b")sW",
        CharacterData = b"(sW",
        SymbolSetId = b"*cR",
        SymbolSetControl = b"*cS",
        DefineSymbolSet = b"(fW",
    }
    /// How text is read and printed, from chapters 6, 8 and 24.
    Printing {
        TransparentPrintData = b"&pX",
        EscapementText = b"&pW",
        EnableUnderline = b"&dD",
        DisableUnderline = b"&d@",
        LineTermination = b"&kG",
        EndOfLineWrap = b"&sC",
        TextParsingMethod = b"&tP",
        TextPathDirection = b"&cT",
    }
    /// Chapter 12, and the command that gives macros and fonts names.
    Macros {
        MacroId = b"&fY",
        MacroControl = b"&fX",
        AlphanumericId = b"&nW",
    }
    /// Chapters 13 and 14: the print model, patterns and rectangles.
    AreaFill {
        SourceTransparency = b"*vN",
        PatternTransparency = b"*vO",
        LogicalOperation = b"*lO",
        PatternId = b"*cG",
        SelectPattern = b"*vT",
        DefinePattern = b"*cW",
        PatternReferencePoint = b"*pR",
        PatternControl = b"*cQ",
        WidthInUnits = b"*cA",
        HeightInUnits = b"*cB",
        WidthInDecipoints = b"*cH",
        HeightInDecipoints = b"*cV",
        FillRectangle = b"*cP",
    }
    /// Chapter 15, with what colour printers and HP RTL add to it.
    RasterGraphics {
        Resolution = b"*tR",
        Presentation = b"*rF",
        SourceWidth = b"*rS",
        SourceHeight = b"*rT",
        DestinationWidth = b"*tH",
        DestinationHeight = b"*tV",
        SimpleColor = b"*rU",
        ConfigureRasterData = b"*gW",
        Start = b"*rA",
        CompressionMethod = b"*bM",
        SeedRowSource = b"*bS",
        YOffset = b"*bY",
        XOffset = b"*bX",
        LinePath = b"*bL",
        TransferPlane = b"*bV",
        TransferRow = b"*bW",
        End = b"*rB",
        EndAndReset = b"*rC",
    }
    /// The colour commands of PCL 5c.
    Color {
        ConfigureImageData = b"*vW",
        FirstComponent = b"*vA",
        SecondComponent = b"*vB",
        ThirdComponent = b"*vC",
        AssignIndex = b"*vI",
        Foreground = b"*vS",
        PushOrPopPalette = b"*pP",
        SelectPalette = b"&pS",
        PaletteId = b"&pI",
        PaletteControl = b"&pC",
        LookupTables = b"*lW",
        MonochromeMode = b"&bM",
    }
    /// Chapter 18.
    Frame {
        Width = b"*cX",
        Height = b"*cY",
        AnchorPoint = b"*cT",
        PlotWidth = b"*cK",
        PlotHeight = b"*cL",
    }
    /// What laser engravers add to PCL.
    Engraving {
        LaserSetting = [b'&', b'y' | b'z', _],
        RowLength = b"*bA",
    }
    /// Commands that change nothing of what is on a page.
    Hardware {
        PaperHandling = [b'&', b'l', b'X' | b'T' | b'G' | b'M' | b'W' | b'Y' | b'R']
            | b"&fF"
            | b"&fG"
            | b"&cW"
            | b"&rX",
        PrintHead = [b'&', b'k', b'W' | b'V' | b'F' | b'E'] | b"&aN" | b"*pN",
        Configuration = [b'&', b'b', _] | b"&iW",
        PrintQuality = [b'*', b'o', _] | [b'(' | b')', b's', b'Q' | b'U' | b'Z'] | b"*rQ" | b"*vP",
        Halftoning = [b'*', b'm' | b'i', _] | [b'*', b't', b'J' | b'I' | b'K' | b'F'] | b"*bB",
        PixelPlacement = b"*lR",
        // DEC's printers leave PCL with the first. The others are ESC&l with a digit one for the
        // letter, as some drivers send it, and no printer acts on them.
        NoEffect = b"% @" | [b'&', b' ', b'E' | b'U' | b'Z'],
        StatusReadback = [b'*', b's', _],
    }
}

impl Instruction {
    /// Whether the command's value counts bytes of data that follow it.
    #[inline]
    pub fn carries_data(self, letters: &[u8; 3]) -> bool {
        match self {
            Self::RasterGraphics(RasterGraphics::TransferPlane)
            | Self::Printing(Printing::TransparentPrintData) => true,
            // These two end in W, but old printers take them without data.
            Self::Hardware(_) if matches!(letters, b"&kW" | b"&lW") => false,
            Self::FontSelection(_) => false,
            _ => letters[2] == b'W',
        }
    }
}
