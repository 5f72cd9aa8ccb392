//! The request `labelconv/preview`.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use super::client::{Client, range};
use crate::support::job;

const COUNTING: &str = "<STX>L\nD11\n121100001500050Café\n131100001000050NO 08\n+01\nQ0003\nE\n";

#[test]
fn labels_come_with_their_pictures_and_the_source_of_each_field() {
    let mut client = Client::new();
    client.open("a.cdl", COUNTING);
    let answer = client.ask("labelconv/preview", json!({"limit": 2}));
    assert_eq!((answer["labels"].as_array().unwrap().len(), &answer["more"]), (2, &json!(true)));
    let fields = &answer["labels"][1]["fields"];
    assert_eq!((&fields[0]["text"], &fields[0]["range"]), (&json!("Café"), &range([2, 0, 2, 19])));
    assert_eq!((&fields[1]["text"], &fields[1]["x_mm"]), (&json!("NO 09"), &json!(12.7)));

    let (sample, mut rendered) = (job("cdl", COUNTING).limit(1), Vec::new());
    labelconv::render(sample.job(), &sample.options, |preview| preview.write_png(&mut rendered)).unwrap();
    assert_eq!(answer["labels"][0]["png"], STANDARD.encode(rendered));
    assert_eq!(client.ask("labelconv/preview", json!({"limit": 3}))["more"], false);
}

#[test]
fn a_field_of_an_included_job_has_no_range() {
    let mut client = Client::new();
    client.write("labelconv.toml", "size = '100x60mm'\ninclude = 'form.zpl'");
    client.write("form.zpl", "^XA^DFR:LOT.ZPL^FO9,9^A0N,30^FDFIXED^FS^XZ");
    client.open("a.zpl", "^XA^XFR:LOT.ZPL^FS\n^FO9,90^A0N,30^FDOWN^FS^XZ");
    let fields = &client.ask("labelconv/preview", json!({}))["labels"][0]["fields"];
    assert_eq!((&fields[0]["text"], &fields[0]["range"]), (&json!("FIXED"), &json!(null)));
    assert_eq!(fields[1]["range"]["start"], json!({"line": 1, "character": 0}));
}

#[test]
fn a_job_that_cannot_be_read_says_why() {
    let mut client = Client::new();
    client.open("a.prn", "no job");
    let answer = client.ask("labelconv/preview", json!({}));
    assert_eq!(answer["labels"], json!([]));
    assert!(answer["error"].as_str().unwrap().contains("does not look like a job"));
}
