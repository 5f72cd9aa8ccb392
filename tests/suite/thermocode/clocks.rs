use super::{TEXT, assert_findings, assert_prints, thermocode, variable};

/// A Wednesday afternoon in a leap year.
const CLOCK: &str = "2028-03-01T15:04:09";

#[track_caller]
fn assert_shown(clock: &str, rows: &[(&str, &str)]) {
    for (definition, want) in rows {
        assert_prints(&variable(definition, 1).at(clock), &[want]);
    }
}

#[test]
fn times_have_six_styles_on_either_clock() {
    assert_shown(CLOCK, &[("3", "15:04:09"), ("31", "15:04:09"), ("32", "15:04"), ("33", "1504")]);
    assert_shown(CLOCK, &[("34", "15"), ("35", "04"), ("36", "09"), ("32+90", "16:34"), ("32-0905", "23:59")]);
    assert_shown(
        CLOCK,
        &[("81", "03:04:09"), ("820, am, pm", "03:04 pm"), ("83-240,a,p", "1104a"), ("84,AM,PM", "03PM")],
    );
}

#[test]
fn days_months_and_years_have_their_styles() {
    assert_shown(CLOCK, &[("51", "01"), ("52", "3"), ("53", "WED"), ("54", "Wednesday"), ("55", "060"), ("56", "061")]);
    assert_shown(CLOCK, &[("61", "8"), ("62", "28"), ("63", "2028"), ("64", "09")]);
    assert_shown(CLOCK, &[("71", "03"), ("72", "MAR"), ("73", "MARCH"), ("74", "C"), ("74+0,0,6", "J")]);
}

#[test]
fn a_date_is_offset_by_days_or_by_months() {
    assert_shown(CLOCK, &[("51-1", "29"), ("55-1", "366"), ("510031", "01"), ("71+0,0,-3", "12"), ("630,,10", "2029")]);
    assert_findings(&variable("51+2,0,3", 1), &[("out-of-range", "51+2,0,3")]);
}

#[test]
fn the_roll_over_moves_the_change_of_date() {
    assert_shown("2027-01-01T05:59", &[("51000,360", "31"), ("71+0,360,0", "12"), ("62+0,360,0", "26")]);
    assert_shown("2027-01-01T06:00", &[("51000,360", "01")]);
    assert_shown("2027-01-01T22:00", &[("51+0,-120,0", "02")]);
}

#[test]
fn the_last_shift_runs_on_past_midnight() {
    for (time, want) in [("05:59", "S3"), ("06:00", "S1"), ("14:29", "S1"), ("14:30", "S2"), ("23:00", "S3")] {
        assert_shown(&format!("2027-05-04T{time}"), &[("90600,1430,2200", want)]);
    }
    assert_shown(CLOCK, &[("96,14,22", "S2")]);
    assert_findings(&variable("90600,1475", 1), &[("out-of-range", "1475"), ("undefined-name", "V")]);
}

#[test]
fn system_variables_rename_days_months_and_shifts() {
    let format = format!("FA\nED 53\nEN 52\nEM 73\nES 90600,1400\n{TEXT}~D~ ~N~ ~M~ ~S~\nK\nSA\nGP");
    let sample = thermocode(&format!(
        "{format}\nXSYSDAY3    5LUN,MAR,MER,JEU,VEN,SAM,DIM\nXSYSDAY1 5,6,7,1,2,3,4\nXSYSSHIFT   9Early,Late\n\
         XSYSMONTH 7 Un, Deux, Trois, 4, 5, 6, 7, 8, 9, 10, 11, 12\nGP\nDXSYSDAY3\nGP\nDX\nGP"
    ));
    assert_prints(&sample.at(CLOCK), &["WED 3 MARCH S2", "MER 7 Trois Late", "WED 7 Trois Late", "WED 3 MARCH S2"]);
}

#[test]
fn names_set_inside_a_format_hold_for_it_alone() {
    let rest = format!("ED 52\n{TEXT}~D~\nQ000001\nK");
    let sample = thermocode(&format!("FA\nXSYSDAY1    5M,T,W,R,F,S,U\n{rest}\nSA\nFB\n{rest}\nSB"));
    assert_prints(&sample.at(CLOCK), &["W", "3"]);
}

#[test]
fn a_list_with_too_few_names_is_reported_where_it_is_shown() {
    let sample = thermocode(&format!("XSYSMON3 7JAN,FEB\nFA\nEMon 72\n{TEXT}~Mon~\nK\nSA"));
    assert_findings(&sample, &[("undefined-name", "Mon")]);
}

#[test]
fn the_space_after_a_lists_type_is_no_part_of_its_first_name() {
    let sample = thermocode(&format!("XSYSDAY3 5 MON,TUE,WED,THU,FRI,SAT,SUN\nFA\nED 53\n{TEXT}(~D~)\nK\nSA"));
    assert_prints(&sample.at("2028-02-28T12:00"), &["(MON)"]);
}
