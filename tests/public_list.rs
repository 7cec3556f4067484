//! The PNG and DXF writers compile outside the crate, so they use only the public
//! display list, and a stranger's back end can do all that they do.
#![allow(dead_code, missing_docs)]

pub use replot::*;

#[path = "../src/threads.rs"]
mod threads;

#[path = "../src/write"]
mod write {
    pub mod cut;
    pub mod deflate;
    pub mod dxf;
    pub mod png;
}

#[test]
fn writers_that_are_compiled_outside_give_the_crates_bytes() {
    let page =
        Job::new(include_bytes!("../examples/analyzer.plt")).unwrap().next().unwrap().unwrap();
    let [mut inside, mut outside] = [Vec::new(), Vec::new()];
    write_dxf(&page, &mut inside, &Default::default()).unwrap();
    write::dxf::write_dxf(&page, &mut outside, &Default::default()).unwrap();
    write_png(&page, &mut inside, &Default::default()).unwrap();
    write::png::write_png(&page, &mut outside, &Default::default()).unwrap();
    assert!(inside == outside);
}
