//! Large characters, and how they and bar codes share a line with text.

use super::{COLUMN, LINE, PIN, add_on, found, places};
use crate::support::assert_box;

#[test]
fn a_large_character_is_so_many_columns_wide_and_twelfths_high() {
    for (pitch, width) in [("§4w", 2.54), ("§5w", 25.4 / 12.0), ("§6w", 25.4 / 15.0)] {
        let field = add_on(&format!("{pitch}<DLE>!7<EM><SI>BOX<SI>")).fields().remove(0);
        assert_box(&field, [0.0, 4.0 * LINE + 7.0 * PIN - 42.0 * PIN, 21.0 * width, 42.0 * PIN], 0.02);
    }
}

#[test]
fn unsecured_items_stand_on_one_baseline_and_the_paper_follows() {
    let sample = add_on("<ESC>PSC0<ESC>\\To <DLE>3<EM><SI>A<SI><DLE>6<EM><SI>B<SI><SUB> F2<EM><DC4>*1*<DC4> now\nNext");
    let fields = sample.fields();
    assert_eq!(sample.contents(), ["To|A|B|now|Next|1"]);
    for (index, descent) in [(0, 2.0), (1, 0.0), (2, 0.0), (3, 2.0), (5, 0.0)] {
        let baseline = fields[index].y_mm + fields[index].height_mm - descent * PIN;
        assert!((baseline - 3.0 * LINE - 7.0 * PIN).abs() < 0.02, "{:?}", fields[index]);
    }
    assert!((fields[4].y_mm - 4.0 * LINE).abs() < 0.02);
}

#[test]
fn secured_items_hang_from_the_line_and_text_runs_beside_them() {
    let sample = add_on("<ESC>PSC1<ESC>\\In <DLE>5<EM><SI>Z<SI> one\n§10`two\n<SUB> F3<EM>§20`<DC4>*1*<DC4>\nend");
    assert_eq!(places(&sample), ["In@0,0 Z@3,0.08 one@9,0 two@9,1 end@0,3"]);
    let bars = sample.fields().pop().unwrap();
    assert_box(&bars, [19.0 * COLUMN, 2.0 * LINE, bars.width_mm, 12.7], 0.02);
}

#[test]
fn any_control_ends_large_text_and_what_overflows_is_of_normal_size() {
    assert_eq!(places(&add_on("<DLE>3<EM><SI>A\nB")), ["A@0,1.08 B@0,3"]);
    assert_eq!(places(&add_on("§1;10s<DLE>3<EM><SI>ABCDE<SI>")), ["ABC@0,1.08 D@9,2 E@0,3"]);
}

#[test]
fn large_characters_have_sets_of_their_own() {
    let sample = add_on("<ESC>(A§16 s2§25 s<ESC>PLS02<ESC>\\§15 s#[§15 s<ESC>PLS01<ESC>\\<SI>[<SI>");
    assert_eq!((sample.contents(), found(&sample)), (vec!["#Ä[".into()], vec![]));
}

#[test]
fn a_line_with_a_bar_code_is_not_centred() {
    assert_eq!(places(&add_on("§1;40s§9yA <SUB> F1<EM><DC4>*1*<DC4>\nBB")), ["A@0,1 BB@19,2"]);
}
