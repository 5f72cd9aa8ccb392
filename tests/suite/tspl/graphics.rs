use super::{assert_dots, label};
use crate::support::job;

/// Eight by two dots, with the left half of the top row black.
pub fn bmp() -> Vec<u8> {
    let header = [70, 0, 62, 40, 8, 2, 0x1_0001, 0, 8, 0, 0, 2, 2, 0, 0xff_ffff].map(u32::to_le_bytes).concat();
    [&b"BM"[..], &header, &[0xff; 4], &[0x0f, 0xff, 0xff, 0xff]].concat()
}

#[test]
fn shapes_have_their_extents() {
    let cases = [
        ("BOX 90,70,10,20,3", [10, 20, 80, 50]),
        ("CIRCLE 10,20,64,2", [10, 20, 64, 64]),
        ("ELLIPSE 10,20,64,32,2", [10, 20, 64, 32]),
        ("DIAGONAL 90,20,10,60,4", [10, 20, 84, 44]),
    ];
    cases.into_iter().for_each(|(command, want)| assert_dots(&label(command).fields()[0], want));
    let [square, rounded] = ["", ",20"].map(|radius| label(format!("BOX 0,0,80,80,4{radius}")).picture());
    assert!(square.is_black(1, 1) && !rounded.is_black(1, 1) && rounded.is_black(40, 3) && !rounded.is_black(40, 4));
}

#[test]
fn areas_are_erased_and_reversed_in_order() {
    let picture = label("BAR 0,0,30,8\nERASE 10,0,10,8\nREVERSE 15,0,20,8").picture();
    assert_eq!([5, 12, 17, 25, 32].map(|x| picture.is_black(x, 4)), [true, false, true, false, true]);
}

#[test]
fn a_bitmap_is_black_where_its_bits_are_clear() {
    // The bar covers the first four dots, and the bitmap's black ones are the third to the sixth.
    for (mode, want) in [(0, "..####.."), (1, "######.."), (2, "##..##..")] {
        let picture = label([format!("BAR 0,0,4,2\nBITMAP 0,0,1,2,{mode},").as_bytes(), b"\xc3\n"].concat()).picture();
        assert_eq!((0..8).map(|x| if picture.is_black(x, 0) { '#' } else { '.' }).collect::<String>(), want);
    }
}

#[test]
fn a_downloaded_picture_is_placed_until_it_is_deleted() {
    let download = [&b"DOWNLOAD F,\"MARK.BMP\",70,"[..], &bmp()].concat();
    let placed = |between: &str| {
        job("tspl", [&download[..], between.as_bytes(), b"\nCLS\nPUTBMP 8,8,\"MARK.BMP\"\nPRINT 1\n"].concat())
    };
    let picture = placed("\nKILL \"*\"").picture();
    assert_eq!([(11, 8), (12, 8), (8, 9)].map(|(x, y)| picture.is_black(x, y)), [true, false, false]);
    assert_eq!(placed("\nKILL F,\"*.BMP\"").findings()[0].0, "missing-image");
}
