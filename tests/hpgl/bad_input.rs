//! A bad instruction is skipped with a warning, and the rest is drawn.

use replot::Job;

use crate::PLOT;
use crate::observe::lines;

cases! { lines after PLOT;
    an_unknown_instruction: "ZZ1,2;PD1,1;" => "0,0 1,1 ! Unknown ZZ";
    a_polygon_that_never_ends: "CI9,180;PM0;PD9,9;" => "9,0 -9,0 9,0 ! CutShort PM";
    half_a_point: "PD1,1,2;PD3,3;" => "0,0 1,1 3,3 ! Malformed PD";
    a_point_out_of_range: "PD1,1,2000000000,0,5,5;PD3,3;" => "0,0 1,1 5,5 3,3 ! Malformed PD";
    an_infinite_number: "PD1e999,0;PD3,3;" => "0,0 3,3 ! Malformed PD";
    broken_pe_data: "PE\u{d3}\u{bf}\u{d3}!PD9,9;PD3,3;" => "0,0 10,0 3,3 ! Malformed PE";
    pe_cut_short: "PE\u{d3}\u{bf}O" => "0,0 10,0 ! CutShort PE ! CutShort";
    a_point_list_cut_short: "PD1,1;PD2,2" => "0,0 1,1 2,2 ! CutShort";
    a_label_without_its_terminator: "LBAB;PU0,0;PD1,1;" => "AB | 0,0 1,1 ! CutShort LB";
    a_vanishing_character_size: "SI1e-200,1e-200;LB\t\x03PU0,0;PD1,1;" => "0,0 1,1 ! Malformed SI";
}

#[test]
fn missing_and_impossible_parameters_are_named_and_change_nothing() {
    let instructions = "AA1,2 AC1 AD9,1 AR1 AT1,2,3 BZ1,2,3 CF4 CI CI2e9 CP1 CR0,0,0,1,0,1 CS-2 CT2 DI0,0 DL65,200,0 \
        DR0,0 DV0,2 EA1 ER2e9,0 EW1,2 FI FN-1 FP2 FT5 FT3,-1 FT11,9 FT21,7 IP1 IP2e9,0 IR1,2,3 IW1,2 LA1,5 LA2 LO10 \
        LT9 LT2,0 LT2,1,2 MC2 MC1,256 NP1 PC1,2 PC-1 PM3 PS0,0 PW-1 RA1 RF9 RF1,0,1 RF1,256,1 RO45 RR1 RT1 SB2 SC1,2 \
        SC0,1,0,1,3 SC0,0,0,1,2 SD1 SD6,8 SI1 SI0,1 SP-1 SR1 SV3 TD2 TR2 LM4 LM0,256 RO-90 RO360 SC0,1,0,1,0,5 SC0,1,0,1,2,5 CS60 DS4,0 IV4 CM4 UF0 UL0 UL1,0,0 UL1,-1,2 WG1 WU2";
    let rest = "PD90,90;RR9,9;LBA\x03";
    let clean = replot::dump(format!("{PLOT}{rest}")).unwrap();
    for instruction in instructions.split(' ') {
        let input = format!("{PLOT}{instruction};{rest}");
        assert_eq!(replot::dump(&input).unwrap(), clean, "{instruction}");
        let mut job = Job::new(input.as_bytes()).unwrap();
        job.next().unwrap().unwrap();
        let told: Vec<_> = job.warnings().iter().map(|w| (w.offset, w.command.as_str())).collect();
        assert_eq!(told, [(PLOT.len(), &instruction[..2])], "{instruction}");
    }
}
