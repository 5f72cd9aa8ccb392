//! Labels and pages, each with its own data.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Three texts, a frame and two bar codes, on 100 by 60 mm.
pub fn cdl_label(number: usize) -> String {
    let (lot, weight, number) = (number / 7, number % 997, number % 1_000_000);
    format!(
        "\x02L\rD11\r141100001900030ROASTED ALMONDS\r121100001650030Lot {lot:05}\r121100001450030Net {weight} g\r\
         1X1100000050010B370220002002\r1e2204000900040BPAL{number:08}\r1F2204000300040400638{number:06}\rE\r"
    )
}

/// What differs from one shipping label to the next.
struct Parcel {
    name: &'static str,
    house: usize,
    postcode: usize,
    grams: usize,
    route: usize,
    bay: usize,
    account: usize,
    parcel: u64,
    order: usize,
}

fn parcel(number: usize) -> Parcel {
    const NAMES: [&str; 5] = ["Orchard Stores", "Quay Grocers", "Hill Farm Shop", "Mill Bakery", "Corner Pantry"];
    Parcel {
        name: NAMES.get(number % NAMES.len()).copied().unwrap_or_default(),
        house: 1 + number % 389,
        postcode: 10_000 + number * 37 % 89_999,
        grams: number % 9973,
        route: number % 97,
        bay: 1 + number % 7,
        account: number * 7919 % 1_000_000,
        parcel: 4_100_000_000 + number as u64,
        order: number / 3,
    }
}

/// Fourteen texts, seven boxes and a Code 128, on 4 by 6 inches.
pub fn shipping_label(number: usize) -> String {
    let Parcel { name, house, postcode, grams, route, bay, account, parcel, order } = parcel(number);
    format!(
        "^XA\n^PW812\n^LL1218\n^FX The sender\n^FO40,40^GB110,110,110^FS\n^FO70,70^FR^GB50,50,50^FS\n\
         ^CF0,56\n^FO190,44^FDPlum Valley Packers^FS\n^CF0,30\n^FO190,110^FDUnit 4, Cider Lane^FS\n\
         ^FO190,150^FDEastwick 40417^FS\n^FO190,190^FDDispatch bay {bay}^FS\n^FO40,245^GB730,4,4^FS\n\
         ^FX The receiver\n^CFA,30\n^FO40,290^FD{name}^FS\n^FO40,335^FD{house} Harbour Road^FS\n\
         ^FO40,380^FDWestmouth {postcode}^FS\n^FO40,425^FDGoods entrance^FS\n^CFA,15\n^FO610,290^GB160,150,3^FS\n\
         ^FO645,335^FDAccount^FS\n^FO645,385^FD{account:06}^FS\n^FO40,490^GB730,4,4^FS\n\
         ^FX The parcel\n^BY4,2,260\n^FO100,545^BCN^FD{parcel:010}^FS\n^FO40,900^GB730,260,3^FS\n^FO420,900^GB3,260,3^FS\n\
         ^CF0,40\n^FO80,950^FDOrder {order:07}^FS\n^FO80,1010^FDWeight {grams} g^FS\n^FO80,1070^FDParcel 1 of {bay}^FS\n\
         ^CF0,180\n^FO500,955^FD{route:02}^FS\n^XZ\n"
    )
}

/// The same label in CDL.
pub fn cdl_shipping_label(number: usize) -> String {
    let Parcel { name, house, postcode, grams, route, bay, account, parcel, order } = parcel(number);
    format!(
        "\x02L\rD11\r1X1100005260020L054054\r1X1100005410034L025025\r191100505550094Plum Valley Packers\r\
         191100305310094Unit 4, Cider Lane\r191100305110094Eastwick 40417\r191100304910094Dispatch bay {bay}\r\
         1X1100004770020L360002\r191100304410020{name}\r191100304190020{house} Harbour Road\r\
         191100303970020Westmouth {postcode}\r191100303750020Goods entrance\r1X1100003830300B079074002002\r\
         121100004260318Account\r121100004010318{account:06}\r1X1100003570020L360002\r\
         1E4412801900049B{parcel:010}\r1X1100000290020B360128002002\r1X1100000310207L002124\r\
         191100401120039Order {order:07}\r191100400830039Weight {grams} g\r191100400530039Parcel 1 of {bay}\r\
         193300600500246{route:02}\rE\r"
    )
}

/// Sixty lines of 75 characters under a bold heading.
pub fn escp_page(number: usize) -> String {
    let line = |row: usize| {
        let item = number * 60 + row;
        let (count, cents) = (item * 31 % 977, item * 7919 % 1_000_000);
        let what = "Roasted almonds, salted, in cartons of 12";
        format!("{item:08}  {what:<45}{count:>8}{:>9}.{:02}\r\n", cents / 100, cents % 100)
    };
    format!("\x1b@\x1bESTOCK LIST, PAGE {}\x1bF\r\n{}\x0c", number + 1, (0..60).map(line).collect::<String>())
}

pub fn write(path: &Path, count: usize, each: fn(usize) -> String) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    (0..count).try_for_each(|number| out.write_all(each(number).as_bytes()))?;
    out.flush()
}
