use replot::{Job, Language};

use crate::support::*;

fn plot(hpgl: &str, rtl: &str) -> String {
    format!("␛E␛%-1BBP;IN;PS8000,4000;SP1;{hpgl}␛%1A{rtl}␛*rC␛%0BPG;")
}

/// 254 pixels by 127 rows.
fn block() -> String {
    format!("␛*t254R␛*r254s1A{}", row(&[0xff; 32]).repeat(127))
}

/// Of the last item, in tenths of a millimetre.
fn extent(input: &str) -> [[f64; 2]; 2] {
    let bounds = read(input).pages[0].items().last().unwrap().bounds_mm().unwrap();
    bounds.map(|corner| corner.map(|mm| (mm * 10.0).round()))
}

#[test]
fn rows_run_across_the_paper_from_the_pen_at_any_resolution() {
    assert_eq!(extent(&plot("PU400,800;", &block())), [[100.0, 200.0], [227.0, 454.0]]);
}

#[test]
fn vectors_and_rasters_share_a_sheet() {
    let input = bytes(&plot("PD400,800;PU;", &block()));
    let mut job = Job::new(&input).unwrap();
    let items: Vec<_> = job.by_ref().map(|page| page.unwrap().items().len()).collect();
    assert_eq!((items, job.language()), (vec![2], Some(Language::Rtl)));
}

#[test]
fn the_window_clips_a_raster() {
    let input = plot("IW0,0,600,1000;PU400,800;", &block());
    assert_eq!(extent(&input), [[100.0, 200.0], [150.0, 250.0]]);
}

#[test]
fn cursor_moves_are_in_the_resolution_that_pjl_gave() {
    let pjl = format!("{UEL}@PJL SET RESOLUTION=600\n@PJL ENTER LANGUAGE=HPGL2\n");
    let input = pjl + &plot("PU0,0;", &format!("␛*p600x1200Y{}", block()));
    assert_eq!(extent(&input)[0], [508.0, 254.0]);
}

#[test]
fn pg_ends_the_sheet() {
    assert_eq!(read(&plot("PU0,0;", &block()).repeat(2)).pages.len(), 2);
}
