//! All that comes before and after the entities: the header, tables, blocks and objects.

use std::collections::BTreeMap;

use super::tags::Tags;
use crate::Rgb;
use crate::view::Rect;

/// The handles of the objects that others refer to. All other handles follow them.
pub(super) const MODEL_SPACE: u64 = 1;
const PAPER_SPACE: u64 = 2;
const ROOT_DICTIONARY: u64 = 3;
const GROUPS: u64 = 4;
const PLOT_STYLES: u64 = 5;
const NORMAL_PLOT_STYLE: u64 = 6;

pub(super) struct Layer {
    pub name: String,
    pub color: Rgb,
    pub weight: i32,
}

/// What the entities refer to.
#[derive(Default)]
pub(super) struct Tables {
    /// The key is the pen. What has no pen is on layer 0.
    pub layers: BTreeMap<u32, Layer>,
    /// The number of each line type, by its dashes in micrometres.
    pub line_types: BTreeMap<Vec<i64>, usize>,
    pub extents: Option<Rect>,
    handles_used: u64,
}

pub(super) fn line_type_name(number: usize) -> String {
    format!("DASHES_{number}")
}

impl Tables {
    pub fn new_handle(&mut self) -> u64 {
        self.handles_used += 1;
        NORMAL_PLOT_STYLE + self.handles_used
    }

    /// The file up to its first entity.
    pub fn opening(mut self) -> String {
        let mut tables = Tags::default();
        tables.tag(0, "SECTION").tag(2, "CLASSES").tag(0, "ENDSEC");
        self.tables(tables.tag(0, "SECTION").tag(2, "TABLES"));
        self.blocks(tables.tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "BLOCKS"));
        tables.tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "ENTITIES");

        let (mut out, [min, max]) = (Tags::default(), self.extents.unwrap_or_default());
        out.tag(999, "made by replot").tag(0, "SECTION").tag(2, "HEADER");
        // This is the version of AutoCAD 2007, the first whose text is UTF-8.
        out.tag(9, "$ACADVER").tag(1, "AC1021").tag(9, "$DWGCODEPAGE").tag(3, "ANSI_1252");
        out.tag(9, "$EXTMIN").point_in_space(10, min).tag(9, "$EXTMAX").point_in_space(10, max);
        // These say millimetres, metric, and that line weights are shown.
        out.tag(9, "$INSUNITS")
            .tag(70, 4)
            .tag(9, "$MEASUREMENT")
            .tag(70, 1)
            .tag(9, "$LWDISPLAY")
            .tag(290, 1);
        out.tag(9, "$HANDSEED").handle(5, self.new_handle()).tag(0, "ENDSEC");
        out.0 + &tables.0
    }

    /// Begins a table, and returns its handle.
    fn table(&mut self, out: &mut Tags, name: &str, count: usize) -> u64 {
        let handle = self.new_handle();
        out.tag(0, "TABLE").tag(2, name).handle(5, handle).tag(330, 0);
        out.tag(100, "AcDbSymbolTable").tag(70, count.min(i16::MAX as usize));
        handle
    }

    fn record<'t>(
        &mut self,
        out: &'t mut Tags,
        (kind, class): (&str, &str),
        table: u64,
        name: &str,
    ) -> &'t mut Tags {
        out.object(kind, self.new_handle(), table).tag(100, "AcDbSymbolTableRecord");
        out.tag(100, format_args!("AcDb{class}TableRecord")).tag(2, name).tag(70, 0)
    }

    fn tables(&mut self, out: &mut Tags) {
        let [min, max] = self.extents.unwrap_or_default();
        let table = self.table(out, "VPORT", 1);
        let view = self.record(out, ("VPORT", "Viewport"), table, "*Active");
        view.point(10, [0.0; 2])
            .point(11, [1.0; 2])
            .point(12, [0, 1].map(|i| (min[i] + max[i]) / 2.0));
        view.number(40, 1.1 * (max[1] - min[1]).max((max[0] - min[0]) / 1.5).max(1.0))
            .number(41, 1.5);

        self.line_type_table(out.tag(0, "ENDTAB"));
        self.layer_table(out.tag(0, "ENDTAB"));
        let table = self.table(out.tag(0, "ENDTAB"), "STYLE", 1);
        let style = self.record(out, ("STYLE", "TextStyle"), table, "Standard");
        style.tag(40, 0).tag(41, 1).tag(50, 0).tag(71, 0).tag(42, 2.5).tag(3, "txt").tag(4, "");
        self.table(out.tag(0, "ENDTAB"), "VIEW", 0);
        self.table(out.tag(0, "ENDTAB"), "UCS", 0);
        let table = self.table(out.tag(0, "ENDTAB"), "APPID", 1);
        self.record(out, ("APPID", "RegApp"), table, "ACAD");
        self.table(out.tag(0, "ENDTAB"), "DIMSTYLE", 0);
        out.tag(100, "AcDbDimStyleTable");
        let table = self.table(out.tag(0, "ENDTAB"), "BLOCK_RECORD", 2);
        for (name, handle) in SPACES {
            out.object("BLOCK_RECORD", handle, table).tag(100, "AcDbSymbolTableRecord");
            out.tag(100, "AcDbBlockTableRecord").tag(2, name);
        }
        out.tag(0, "ENDTAB");
    }

    fn line_type_table(&mut self, out: &mut Tags) {
        let table = self.table(out, "LTYPE", 3 + self.line_types.len());
        let solid = ["ByBlock", "ByLayer", "Continuous"].map(|name| (name.to_owned(), Vec::new()));
        let dashed = std::mem::take(&mut self.line_types).into_iter();
        for (name, lengths) in solid
            .into_iter()
            .chain(dashed.map(|(lengths, number)| (line_type_name(number), lengths)))
        {
            let record = self.record(out, ("LTYPE", "Linetype"), table, &name);
            record.tag(3, "").tag(72, 65).tag(73, lengths.len());
            record.number(40, lengths.iter().sum::<i64>() as f64 / 1000.0);
            // A gap is a negative length.
            for (&length, sign) in lengths.iter().zip([1, -1].into_iter().cycle()) {
                record.number(49, (sign * length) as f64 / 1000.0).tag(74, 0);
            }
        }
    }

    fn layer_table(&mut self, out: &mut Tags) {
        let table = self.table(out, "LAYER", 1 + self.layers.len());
        let zero = Layer { name: "0".into(), color: Rgb(0, 0, 0), weight: 0 };
        for layer in [zero].into_iter().chain(std::mem::take(&mut self.layers).into_values()) {
            let record = self.record(out, ("LAYER", "Layer"), table, &layer.name);
            record
                .color(layer.color)
                .tag(6, "Continuous")
                .tag(370, layer.weight)
                .handle(390, NORMAL_PLOT_STYLE);
        }
    }

    fn blocks(&mut self, out: &mut Tags) {
        for (name, owner) in SPACES {
            out.object("BLOCK", self.new_handle(), owner).tag(100, "AcDbEntity").tag(8, 0);
            out.tag(100, "AcDbBlockBegin")
                .tag(2, name)
                .tag(70, 0)
                .point_in_space(10, [0.0; 2])
                .tag(3, name)
                .tag(1, "");
            out.object("ENDBLK", self.new_handle(), owner)
                .tag(100, "AcDbEntity")
                .tag(8, 0)
                .tag(100, "AcDbBlockEnd");
        }
    }
}

const SPACES: [(&str, u64); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

/// The file after its last entity.
pub(super) fn closing() -> String {
    let mut out = Tags::default();
    out.tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "OBJECTS");
    out.object("DICTIONARY", ROOT_DICTIONARY, 0).tag(100, "AcDbDictionary").tag(281, 1);
    out.tag(3, "ACAD_GROUP")
        .handle(350, GROUPS)
        .tag(3, "ACAD_PLOTSTYLENAME")
        .handle(350, PLOT_STYLES);
    out.object("DICTIONARY", GROUPS, ROOT_DICTIONARY).tag(100, "AcDbDictionary").tag(281, 1);
    out.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT_DICTIONARY)
        .tag(100, "AcDbDictionary")
        .tag(281, 1);
    out.tag(3, "Normal").handle(350, NORMAL_PLOT_STYLE);
    out.tag(100, "AcDbDictionaryWithDefault").handle(340, NORMAL_PLOT_STYLE);
    out.object("ACDBPLACEHOLDER", NORMAL_PLOT_STYLE, PLOT_STYLES).tag(0, "ENDSEC").tag(0, "EOF");
    out.0
}
