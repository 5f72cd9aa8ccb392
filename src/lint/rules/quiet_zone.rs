use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::{Mark, Scene};
use crate::model::{Length, Point, Rect, Size};

pub static RULE: Rule = Rule {
    code: Code::Rule("quiet-zone"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "Less than half of the blank margin that a scanner needs is left beside a bar code.",
    explanation: "The scanner takes the neighbour for a bar, and reads nothing or, in Interleaved 2 of 5, other\n\
        digits. The edge of the label is only a note, since the backing is often white.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^FO50,120^GB6,100,6^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^FO20,120^GB6,100,6^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, _) in scene.barcodes() {
        let (modules, is_matrix) = (barcode.code.symbology.quiet_modules(), barcode.code.symbology.is_matrix());
        if modules < if is_matrix { 1 } else { 5 } {
            continue;
        }
        let needed = || format!("it needs {} clear", barcode.module * modules);
        let margins =
            margins(mark.field.body, barcode.module * modules / 2, is_matrix).map(|rect| mark.field.place(rect));
        let mut margins = margins.collect::<Vec<_>>().into_iter();
        let page = scene.label.known_page();
        if let Some(other) = margins.clone().find_map(|margin| blocker(scene, mark, margin, is_matrix)) {
            let message = format!("the {} beside this bar code is in its quiet zone: {}", other.noun(), needed());
            out.report(RULE.at(mark.span(), message));
        } else if page.holds(mark.field.body_bounds()) && margins.any(|margin| !page.holds(margin)) {
            let message = format!("this bar code is close to the edge of the label: {}", needed());
            out.report(RULE.at(mark.span(), message).with_severity(Severity::Note));
        }
    }
}

fn margins(body: Size, room: Length, is_matrix: bool) -> impl Iterator<Item = Rect> {
    let Size { width, height } = body;
    let sides = [Point::new(-room, Length::ZERO), Point::new(width, Length::ZERO)]
        .map(|at| Rect::new(at, Size::new(room, height)));
    let ends = [-room, height].map(|y| Rect::new(Point::new(Length::ZERO, y), Size::new(width, room)));
    sides.into_iter().chain(ends.into_iter().filter(move |_| is_matrix))
}

/// A row of bars still scans if half of its height is free.
fn blocker<'s, 'a>(scene: &'s Scene<'a>, mark: &Mark<'_>, margin: Rect, is_matrix: bool) -> Option<&'s Mark<'a>> {
    let (ink, other) = scene.without(mark, margin).filter(|(_, other)| other.span() != mark.span())?;
    let ink = ink.turned(mark.field.element.turn.inverse());
    let blocked = ink.rows().filter(|row| row.iter().any(|&dots| dots != 0)).count();
    let is_ground = ink.black_share() > 0.99 && other.bounds.holds(mark.field.body_bounds());
    (!is_ground && blocked > if is_matrix { 0 } else { ink.height() as usize / 2 }).then_some(other)
}
