use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::{Mark, Scene};
use crate::model::{Length, Paint, Point, Rect};

pub static RULE: Rule = Rule {
    code: Code::Rule("overprinted-bars"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "Something is printed over a bar code, or erases part of it.",
    explanation: "The symbol scans badly or not at all. A 2D code survives a little of this, but has that much less\n\
        margin for wear.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^FO80,150^A0N,40,40^FDSAMPLE^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^FO80,240^A0N,40,40^FDSAMPLE^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, _) in scene.barcodes() {
        // A line along the top or the bottom of a row of bars does no harm.
        let trim = if barcode.code.symbology.is_matrix() { Length::ZERO } else { mark.field.body.height / 6 };
        let body = Rect::new(Point::default(), mark.field.body);
        let bars = mark.field.place(Rect { top: trim, bottom: body.bottom - trim, ..body });
        let there = scene.meeting(bars);
        let is_other = |other: &&&Mark<'_>| other.span() != mark.span();
        let Some(other) = there.iter().rfind(is_other) else { continue };
        let is_ground = scene.without(mark, bars).is_some_and(|(ground, _)| ground.black_share() > 0.99);
        if is_ground && mark.field.element.paint != Paint::Over {
            continue;
        }
        if scene
            .draw(there.iter().copied(), bars)
            .zip(scene.draw([mark], bars))
            .is_some_and(|(all, alone)| all != alone)
        {
            out.report(RULE.at(
                mark.span(),
                format!("this bar code and the {} at its place are printed over each other", other.noun()),
            ));
        }
    }
}
