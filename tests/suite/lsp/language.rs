//! Hover, hints, colours, completion, definitions and the outline. A `¦` in a text marks the cursor.

use serde_json::{Value, json};

use super::client::{Client, range};

/// Opens `text`, and asks one thing about the cursor or about all of it.
fn ask(dialect: &str, text: &str, method: &str) -> Value {
    let (before, after) = text.split_once('¦').unwrap_or((text, ""));
    let lines: Vec<_> = before.split(['\r', '\n']).collect();
    let position = json!({"line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count()});
    let snippets = json!({"textDocument": {"completion": {"completionItem": {"snippetSupport": true}}}});
    let mut client = Client::with(json!({"capabilities": snippets}));
    client.write("labelconv.toml", format!("from = '{dialect}'"));
    client.open("job.prn", &format!("{before}{after}"));
    client.ask(&format!("textDocument/{method}"), json!({"position": position, "range": range([0, 0, 999, 0])}))
}

fn list(value: &Value) -> impl DoubleEndedIterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The offset in `text` of a position of the protocol.
fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive(['\r', '\n']).take(line).map(str::len).sum();
    let units: Vec<_> = text.split_at(start).1.encode_utf16().take(column).collect();
    start + String::from_utf16(&units).unwrap().len()
}

fn cut(text: &str, range: &Value) -> String {
    let text = text.replace('¦', "");
    text.get(offset(&text, &range["start"])..offset(&text, &range["end"])).unwrap().to_owned()
}

/// The lines of the hover, with single spaces.
fn hover(dialect: &str, text: &str) -> Vec<String> {
    let answer = ask(dialect, text, "hover");
    let lines = answer["contents"]["value"].as_str().unwrap().lines();
    lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn hover_takes_a_record_apart_in_words_and_millimetres() {
    let text = "\x02L\rD11\r1A5205000500¦100ABC123\rE\r";
    let lines = hover("cdl", text);
    for line in [
        "height 050",
        "row 0050",
        "> column 0100",
        "prints Code 39 \"ABC123\"",
        "module 0.25 mm, 2 dots",
        "wide bar 0.63 mm, 5 dots",
    ] {
        assert!(lines.iter().any(|found| found == line), "{line}: {lines:#?}");
    }
    assert!(lines.iter().any(|line| line.starts_with("at 25.4 mm from the left")));
    assert!(lines.iter().any(|line| line.starts_with("size") && line.ends_with("× 12.7 mm")));
    assert_eq!(cut(text, &ask("cdl", text, "hover")["range"]), "0100");
}

#[test]
fn hover_names_the_command_and_the_field_in_every_language() {
    for (dialect, text, title, field) in [
        ("dpl", "<STX>L\n1911A18¦0O100", "record, upright", "row (missing or mistyped)"),
        ("thermocode", "<ESC>0FA\n<ESC>0TArial Bold0120024¦012001A\n<ESC>0K\n", "text", "> y 0240"),
        ("zpl", "^XA^fo80,¦160^FDA^FS^XZ", "field origin, at its top", "at 10 mm from the left, 20 mm from the top"),
        ("alfa", "<ESC>T0010¦0020A<EOT><FF>", "text", "> y position 0020"),
        ("fgl", "<RC10,¦20>A<p>", "move to a row and a column", "> column 20"),
        ("dtpl", "<RC10,20><¦NP5>*A*<p>", "Code 39, as a picket fence", "scans as A"),
        ("ansi", "<ESC>[;¦90 GA", "line and character spacing", "> character spacing (decipoints) 90"),
        ("ansi", "<ESC>[22 ~<ESC>¦EA", "bold on", "**bold on**"),
        ("mtpl", "<ESC>[?11~<SUB> A¦3;111<EM><DC4>1<DC4>", "bar code header", "> height 3"),
        ("escp", "<ESC>@<ESC>$¦,<SOH>A<FF>", "move across to", "> step 300"),
    ] {
        let lines = hover(dialect, text);
        assert!(lines[0] == format!("**{title}**") && lines.iter().any(|line| line == field), "{lines:#?}");
    }
}

#[test]
fn label_text_cannot_leave_the_code_block_of_a_hover() {
    let lines = hover("zpl", "^XA^FO1,1^FD¦\n```\n![x](y)\n```^FS^XZ");
    assert_eq!(lines.iter().filter(|line| line.starts_with("```")).count(), 4);
    assert!(lines.iter().all(|line| !line.starts_with('!')));
}

fn hinted(dialect: &str, text: &str) -> String {
    let mut shown = text.to_owned();
    for hint in list(&ask(dialect, text, "inlayHint")).rev() {
        shown.insert_str(offset(text, &hint["position"]), &format!(" {}", hint["label"].as_str().unwrap()));
    }
    shown
}

#[test]
fn hints_part_the_fields_that_run_together() {
    assert_eq!(
        hinted("cdl", "\x02L\r1A5205000500100ABC\r1A52050\rQ0002\rE\r"),
        "\x02L\r rotation:1 type:A wide bar:5 narrow bar:2 height:050 row:0050 column:0100 data:ABC\r \
         rotation:1 type:A wide bar:5 narrow bar:2 height:050 row?\rQ0002\rE\r"
    );
    assert_eq!(
        hinted("alfa", "<ESC>T00100020Größe<EOT>\n<ESC>T0010\n"),
        "<ESC>T x position:0010 y position:0020 data:Größe<EOT>\n<ESC>T x position:0010 y position?\n"
    );
    assert_eq!(hinted("zpl", "^XA^FO10,20^FDA^FS^XZ"), "^XA^FO10,20^FDA^FS^XZ");
}

/// Each token's text, and its place in the legend.
fn coloured(dialect: &str, text: &str, method: &str) -> Vec<String> {
    let numbers: Vec<_> = list(&ask(dialect, text, method)["data"]).map(|number| number.as_u64().unwrap()).collect();
    let (mut line, mut column) = (0, 0);
    let token = |&[down, along, length, kind, _]: &[u64; 5]| {
        (line, column) = (line + down, if down == 0 { column + along } else { along });
        let [start, end] = [column, column + length].map(|column| json!({"line": line, "character": column}));
        format!("{} {kind}", cut(text, &json!({"start": start, "end": end})))
    };
    numbers.as_chunks().0.iter().map(token).collect()
}

#[test]
fn colours_follow_the_fields_past_spelt_controls_and_wide_characters() {
    assert_eq!(
        coloured("alfa", "<ESC>T00100020Größe<EOT><FF>", "semanticTokens/full"),
        ["<ESC>T 0", "0010 1", "0020 2", "Größe 4", "<FF> 0"]
    );
    assert_eq!(
        coloured("zpl", "^XA^FX𝄞 one\ntwo^XGR:A.GRF\n^XZ", "semanticTokens/range"),
        ["^XA 0", "^FX 0", "𝄞 one 6", "two 6", "^XG 0", "R:A.GRF 5", "^XZ 0"]
    );
}

/// What the offer with this label would replace, and with what.
fn completed(dialect: &str, text: &str, label: &str) -> Option<[String; 2]> {
    let answer = ask(dialect, text, "completion");
    let edit = &list(&answer["items"]).find(|item| item["label"] == label)?["textEdit"];
    Some([cut(text, &edit["range"]), edit["newText"].as_str()?.to_owned()])
}

#[test]
fn completion_spells_commands_as_the_file_does_and_offers_stored_names() {
    for (dialect, text, label, typed, new) in [
        ("zpl", "^XA^f¦", "^FO", "^f", "^FO"),
        ("cdl", "", "<STX>L", "", "<STX>L"),
        ("cdl", "\x02L\rE\r\x02¦", "<STX>L", "\x02", "\x02L"),
        ("dpl", "<ST¦", "<STX>Kc", "<ST", "<STX>Kc"),
        ("fgl", "<F3>A<R¦", "<RC>", "<R", "<RC$1>"),
        ("ansi", "<ESC>[¦", "<ESC>[}", "<ESC>[", "<ESC>[$1\\}"),
        ("zpl", "~DGR:MARK.GRF,1,1,FF\n^XA^XGR:M¦", "MARK", "M", "MARK"),
        ("thermocode", "<ESC>0FLOT\n<ESC>0K\n<ESC>0S¦", "LOT", "", "LOT"),
        ("thermocode", "<ESC>0FA\n<ESC>0ELot 0A\n<ESC>0TArial Bold0120012012001<NUL>¦", "Lot", "", "Lot"),
    ] {
        assert_eq!(completed(dialect, text, label), Some([typed, new].map(String::from)), "{text}");
    }
    assert_eq!(completed("cdl", "<STX>¦", "<STX>Kc"), None);
    assert_eq!(ask("cdl", "<STX>L\n121100000100010E1¦", "completion")["items"], json!([]));
}

#[test]
fn a_name_leads_to_its_definition() {
    let thermocode = "<ESC>0GESite 0X\n<ESC>0FA\n<ESC>0ELot 0Y\n<ESC>0TArial Bold0120012012001<NUL>Lot<NUL>-<NUL>Site<NUL>\n\
        <ESC>0K\n<ESC>0SA\n<ESC>0ILot 0Z\n";
    let zpl = "~DGR:MARK.GRF,1,1,FF\n~DUR:OWN.TTF,1,00\n^XA^DFR:LOT.ZPL\n^FO9,9^FN1^FS\n^XZ\n\
        ^XA^XFR:LOT.ZPL^FN1^FD7^FS^FO1,1^XGR:MARK.GRF^FS^FO1,1^A@N,9,9,R:OWN.TTF^FDA^FS^XZ";
    let alfa = "<ESC>D1TITLE     \n<ESC>T00100020<SOH>A<EOT><EOT><FF><VT>\n<ESC>fdA05<EOT>\n<ESC>J1";
    let fgl = "<ID3><ESC><RC1,1>HEAD<ESC>\n<ID2><ttf1>x\n<LD3><TTF2,9>A<p>";
    let cdl = "<STX>L\n121100000100010A\n121100000200010B\n121100000300010<STX>SB\nsALOT\n<STX>L\nrLOT\nE\n";
    for (dialect, text, last_use, line, starts) in [
        ("thermocode", thermocode, "Site", 0, "Site"),
        ("thermocode", thermocode, "Lot<", 2, "Lot"),
        ("thermocode", thermocode, "Lot 0Z", 2, "Lot"),
        ("thermocode", thermocode, "SA", 1, "<ESC>0FA"),
        ("zpl", zpl, "MARK", 0, "~DG"),
        ("zpl", zpl, "OWN", 1, "~DU"),
        ("zpl", zpl, "LOT", 2, "^DF"),
        ("zpl", zpl, "FN1", 3, "^FO9,9"),
        ("alfa", alfa, "A<EOT><EOT>", 2, "<ESC>fdA"),
        ("alfa", alfa, "J1", 0, "<ESC>D1"),
        ("fgl", fgl, "LD3", 0, "<ESC>"),
        ("fgl", fgl, "TTF2", 1, "<ttf1>"),
        ("cdl", cdl, "SB", 2, "121100000200010B"),
        ("cdl", cdl, "rLOT", 0, "<STX>L"),
    ] {
        let (before, after) = text.split_at(text.rfind(last_use).unwrap());
        let range = &ask(dialect, &format!("{before}¦{after}"), "definition")["range"];
        assert!(range["start"]["line"] == line && cut(text, range).starts_with(starts), "{last_use}: {range}");
    }
    assert_eq!(ask("zpl", "^XA^FO1,1^XGR:¦NONE.GRF^FS^XZ", "definition"), Value::Null);
}

fn headings(symbols: &Value) -> Vec<String> {
    let heading = |symbol: &Value| {
        let [first, last] = ["start", "end"].map(|side| &symbol["range"][side]["line"]);
        format!("{} {first}-{last} [{}]", symbol["name"].as_str().unwrap(), headings(&symbol["children"]).join(", "))
    };
    list(symbols).map(heading).collect()
}

#[test]
fn the_outline_has_labels_and_stored_things_with_their_fields() {
    let zpl =
        "~DGR:MARK.GRF,1,1,FF\n^XA^DFR:LOT.ZPL\n^FO9,9^FN1^FS\n^XZ\n^XA\n^FO1,1^GB50,50,2^FS\n^FO1,90^BC^FD12^FS\n^XZ";
    assert_eq!(
        headings(&ask("zpl", zpl, "documentSymbol")),
        ["MARK 0-0 []", "LOT 1-3 [{Field1} 2-2 []]", "label 1 4-7 [box 5-5 [], 12 6-6 []]"]
    );
    let fgl = "<ID3><ESC><RC1,1>HEAD<ESC>\n<LD3><RC90,9>A<p>\n<LD3><RC90,9>B<p>";
    assert_eq!(
        headings(&ask("fgl", fgl, "documentSymbol")),
        ["3 0-0 [HEAD 0-0 []]", "label 1 1-1 [A 1-1 []]", "label 2 2-2 [B 2-2 []]"]
    );
}

#[test]
fn answers_follow_an_edit_and_the_way_the_file_is_saved() {
    let (mut client, text) = (Client::new(), "<STX>L\n121100000100010Größe\n121100000200010B\nE\n");
    client.write("job.cdl", format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    client.open("job.cdl", text);
    let at_row = json!({"position": {"line": 2, "character": 8}});
    assert_eq!(client.ask("textDocument/hover", at_row.clone())["range"], range([2, 7, 2, 11]));
    client.edit(range([2, 7, 2, 11]), "0035");
    assert!(client.ask("textDocument/hover", at_row)["contents"]["value"].as_str().unwrap().contains("0035"));
}
