//! One file for each kind of finding, in the order of the docs.

use super::Rule;

mod ambiguous_hour;
mod approximated;
mod assumed;
mod assumed_size;
mod bad_image;
mod bar_ratio;
mod barcode_cut_off;
mod blank_image;
mod blank_label;
mod block_overflow;
mod caption_mismatch;
mod composed;
mod counter_outgrows;
mod counter_wraps;
mod counters_diverge;
mod defined_twice;
mod differs;
mod dropped;
mod duplicate_field;
mod erases_printer;
mod flash_wear;
mod foreign_command;
mod frozen_clock;
mod gs1_character;
mod gs1_check_digit;
mod gs1_conflict;
mod gs1_date;
mod gs1_length;
mod gs1_missing_fnc1;
mod gs1_parentheses;
mod gs1_too_long;
mod gs1_unknown_identifier;
mod hidden_field;
mod image_cut_off;
mod impossible_date;
mod invalid_barcode;
mod inverted_barcode;
mod invisible_character;
mod itf14_check_digit;
mod large_quantity;
mod letter_in_number;
mod likely_placeholder;
mod limit;
mod line_ends;
mod line_through_text;
mod misplaced_command;
mod missing_font;
mod missing_glyph;
mod missing_image;
mod mixed_date_offsets;
mod model_default;
mod module_too_fine;
mod needs_font;
mod no_counterpart;
mod nothing_printed;
mod odd_digit_count;
mod off_label;
mod out_of_range;
mod outside_subset;
mod overprinted_bars;
mod padded_barcode;
mod placeholder_lost;
mod placeholder_spelling;
mod printer_limit;
mod quiet_zone;
mod rasterized;
mod reconfigures_printer;
mod retail_size;
mod saved_as_unicode;
mod scanner_command;
mod short_bars;
mod short_field;
mod stray_text;
mod stretched_cells;
mod stuck_counter;
mod syntax;
mod text_collision;
mod text_cut_off;
mod tiny_text;
mod unclosed_field;
mod undefined_name;
mod unfilled_variable;
mod unfinished;
mod unknown_command;
mod unknown_dialect;
mod unrolled;
mod unsupported;
mod unused_font;
mod unused_format;
mod unused_logo;
mod unused_register;
mod unused_variable;
mod week_with_year;
mod white_on_white;
mod wider_than_head;
mod wrong_check_digit;
mod wrong_encoding;
mod xor_crossing;

/// These are in doubt when the widths of a font are guessed.
pub static ON_WIDTHS: [&Rule; 3] = [&text_collision::RULE, &text_cut_off::RULE, &block_overflow::RULE];

pub static ALL: &[&Rule] = &[
    &unknown_dialect::RULE,
    &syntax::RULE,
    &short_field::RULE,
    &letter_in_number::RULE,
    &unclosed_field::RULE,
    &stray_text::RULE,
    &misplaced_command::RULE,
    &unknown_command::RULE,
    &foreign_command::RULE,
    &outside_subset::RULE,
    &out_of_range::RULE,
    &unfinished::RULE,
    &line_ends::RULE,
    &saved_as_unicode::RULE,
    &unsupported::RULE,
    &bad_image::RULE,
    &nothing_printed::RULE,
    &limit::RULE,
    &undefined_name::RULE,
    &missing_image::RULE,
    &missing_font::RULE,
    &unused_logo::RULE,
    &unused_format::RULE,
    &unused_variable::RULE,
    &unused_register::RULE,
    &unused_font::RULE,
    &defined_twice::RULE,
    &unfilled_variable::RULE,
    &likely_placeholder::RULE,
    &invalid_barcode::RULE,
    &wrong_check_digit::RULE,
    &bar_ratio::RULE,
    &module_too_fine::RULE,
    &retail_size::RULE,
    &short_bars::RULE,
    &stretched_cells::RULE,
    &quiet_zone::RULE,
    &overprinted_bars::RULE,
    &inverted_barcode::RULE,
    &barcode_cut_off::RULE,
    &padded_barcode::RULE,
    &odd_digit_count::RULE,
    &itf14_check_digit::RULE,
    &scanner_command::RULE,
    &caption_mismatch::RULE,
    &gs1_unknown_identifier::RULE,
    &gs1_parentheses::RULE,
    &gs1_missing_fnc1::RULE,
    &gs1_length::RULE,
    &gs1_character::RULE,
    &gs1_date::RULE,
    &gs1_check_digit::RULE,
    &gs1_conflict::RULE,
    &gs1_too_long::RULE,
    &counter_outgrows::RULE,
    &counter_wraps::RULE,
    &stuck_counter::RULE,
    &counters_diverge::RULE,
    &off_label::RULE,
    &text_cut_off::RULE,
    &image_cut_off::RULE,
    &wider_than_head::RULE,
    &text_collision::RULE,
    &line_through_text::RULE,
    &xor_crossing::RULE,
    &hidden_field::RULE,
    &white_on_white::RULE,
    &duplicate_field::RULE,
    &block_overflow::RULE,
    &blank_label::RULE,
    &blank_image::RULE,
    &missing_glyph::RULE,
    &wrong_encoding::RULE,
    &tiny_text::RULE,
    &invisible_character::RULE,
    &impossible_date::RULE,
    &mixed_date_offsets::RULE,
    &week_with_year::RULE,
    &ambiguous_hour::RULE,
    &printer_limit::RULE,
    &model_default::RULE,
    &assumed::RULE,
    &assumed_size::RULE,
    &erases_printer::RULE,
    &reconfigures_printer::RULE,
    &flash_wear::RULE,
    &large_quantity::RULE,
    &composed::RULE,
    &approximated::RULE,
    &unrolled::RULE,
    &rasterized::RULE,
    &dropped::RULE,
    &no_counterpart::RULE,
    &frozen_clock::RULE,
    &needs_font::RULE,
    &placeholder_lost::RULE,
    &placeholder_spelling::RULE,
    &differs::RULE,
];
