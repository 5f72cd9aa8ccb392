//! Data Matrix ECC 200.

use datamatrix::{DataMatrixBuilder, SymbolList};

use super::error::Fault;
use super::payload::Payload;
use super::symbol::{Grid, Options, Symbol};

pub(super) fn encode(data: &str, options: &Options) -> Result<Symbol, Fault> {
    let payload = Payload::new(data)?;
    let sizes = allowed_sizes(options)?;
    let encode_in = |sizes: SymbolList| {
        // The crate's macro detection cuts off the last two bytes even when they are not the macro's trailer.
        let builder = DataMatrixBuilder::new().with_macros(false).with_fnc1_start(payload.is_gs1);
        builder.with_symbol_list(sizes).encode_eci(&payload.bytes, payload.eci).ok()
    };
    // Offered several sizes, the crate refuses text that fits only when compacted; offered one, it tries.
    let matrix = encode_in(sizes.clone())
        .or_else(|| sizes.iter().find_map(|size| encode_in(size.into())))
        .ok_or_else(|| Fault::overflow(data, options.rows.or(options.columns).is_some()))?;
    let bitmap = matrix.bitmap();
    Ok(payload.into_symbol(Grid { width: bitmap.width(), height: bitmap.height(), cells: bitmap.bits().to_vec() }))
}

fn allowed_sizes(&Options { rows, columns, .. }: &Options) -> Result<SymbolList, Fault> {
    let exactly = |side: Option<u16>| side.map_or(0..=usize::MAX, |modules| modules.into()..=modules.into());
    let sizes = match (rows, columns) {
        (None, None) => SymbolList::default().enforce_square(),
        _ => SymbolList::default().enforce_height_in(exactly(rows)).enforce_width_in(exactly(columns)),
    };
    if sizes.is_empty() { Err(Fault::NoSuchSize { rows, columns }) } else { Ok(sizes) }
}
