//! The languages of cutters, mills, photoplotters and other makers' plotters. They are text, so
//! nearly all of a job must fit a language's grammar before it is refused as that.

/// A job is given up on once its misfits outnumber its commands by this many.
const CLEAR_DEFICIT: usize = 200;

pub(super) fn name(job: &[u8]) -> Option<&'static str> {
    (gerber(job))
        .or_else(|| is_excellon(job).then_some("an Excellon drill file"))
        .or_else(|| is_g_code(job).then_some("G-code"))
        .or_else(|| cutter_language(job))
        .or_else(|| is_calcomp(job).then_some("CalComp (906/907 PCI)"))
}

/// The parts of a text between these bytes, without their blanks.
fn parts<'a>(text: &'a [u8], separators: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    let parts = text.split(|byte| separators.contains(byte) || matches!(byte, 0 | 0x1a));
    parts.map(<[u8]>::trim_ascii).filter(|part| !part.is_empty())
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    parts(text, b"\r\n")
}

/// Whether the parts that fit are at least `ratio` times as many as the others.
fn mostly(fits: impl Iterator<Item = bool>, ratio: usize) -> bool {
    let (mut fitting, mut others) = (0, 0);
    for fits in fits {
        *(if fits { &mut fitting } else { &mut others }) += 1;
        if others > fitting + CLEAR_DEFICIT {
            return false;
        }
    }
    fitting > 0 && fitting >= ratio * others
}

/// The addresses of a block that is only words of a letter and a number, such as `G1 X10.5`.
fn addresses(block: &[u8]) -> Option<Vec<u8>> {
    let (mut rest, mut letters) = (block.trim_ascii(), Vec::new());
    while let Some((letter, after)) = rest.split_first() {
        let length = after.iter().take_while(|byte| b"0123456789+-.".contains(byte)).count();
        if !letter.is_ascii_alphabetic() || !after[..length].iter().any(u8::is_ascii_digit) {
            return None;
        }
        letters.push(letter.to_ascii_uppercase());
        rest = after[length..].trim_ascii_start();
    }
    Some(letters)
}

fn has_coordinate(block: &[u8]) -> bool {
    addresses(block).is_some_and(|letters| letters.iter().any(|letter| b"XYZ".contains(letter)))
}

/// Each block ends with `*`. A photoplotter's have apertures, and a cloth cutter's knife codes.
fn gerber(job: &[u8]) -> Option<&'static str> {
    let blocks = || parts(job, b"*\r\n");
    let is_command = |block: &[u8]| {
        block.starts_with(b"%") || block.starts_with(b"G04") || addresses(block).is_some()
    };
    let ends_blocks = mostly(lines(job).map(|line| line.contains(&b'*') || line == b"%"), 4);
    let has_header =
        || lines(job).next().is_some_and(|line| line.starts_with(b"%") && line.ends_with(b"*%"));
    if !ends_blocks
        || !(has_header() || (mostly(blocks().map(is_command), 2) && blocks().any(has_coordinate)))
    {
        return None;
    }
    let moves_knife = blocks().any(|block| matches!(block, b"M14" | b"M15"));
    Some(if moves_knife { "Gerber cutter data" } else { "Gerber" })
}

/// A header that `M48` begins, and then tools and holes.
fn is_excellon(job: &[u8]) -> bool {
    let mut commands = lines(job).filter(|line| !line.starts_with(b";") && *line != b"%");
    commands.next() == Some(b"M48") && commands.any(|line| has_coordinate(line) || line == b"M30")
}

fn is_g_code(job: &[u8]) -> bool {
    let blocks = || {
        let without_comment = |line| <[u8]>::split(line, |byte| b";(%".contains(byte)).next();
        lines(job).filter_map(without_comment).filter(|block| !block.is_empty())
    };
    // A table may have columns such as G1 and X5, but no program lacks a move to a point.
    let is_move = |block: &[u8]| {
        let mut words = block.split(|byte| !byte.is_ascii_digit() && !b"Gg".contains(byte));
        words.any(|word| {
            matches!(word, [b'G' | b'g', b'0'..=b'3'] | [b'G' | b'g', b'0', b'0'..=b'3'])
        })
    };
    mostly(blocks().map(|block| addresses(block).is_some()), 4)
        && blocks().any(is_move)
        && blocks().any(has_coordinate)
}

/// Cutters and mills have languages of one letter to a command, where HP-GL has two.
pub(super) fn cutter_language(job: &[u8]) -> Option<&'static str> {
    let text = job.trim_ascii_start();
    // DMPL selects the plotter with these two bytes.
    let selects_dmpl = text.starts_with(b";:");
    let (mut counts, mut misfits, mut fitting) = ([0; 26], 0, 0);
    let mut may_be_amounts = true;
    let mut rest = text;
    while !rest.is_empty() && misfits < fitting + CLEAR_DEFICIT {
        let letters = rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (name, after) = rest.split_at(letters.max(1));
        let length = after.iter().take_while(|byte| b"0123456789+-., \r\n".contains(byte)).count();
        let numbers = after[..length].trim_ascii();
        rest = &after[length..];
        match *name {
            [letter @ b'A'..=b'Z'] if has_point(numbers) => {
                counts[usize::from(letter - b'A')] += 1;
                fitting += 2;
                may_be_amounts &= after[0] == b' ' && is_amount(numbers);
            }
            // These are settings, the pen's moves by themselves, and signs that end a command.
            [b'A'..=b'Z'] | [b'A'..=b'Z', b'A'..=b'Z'] => {
                fitting += usize::from(has_point(numbers))
            }
            [_] if letters == 0 => {}
            _ => misfits += 1,
        }
    }
    let count = |letter: u8| counts[usize::from(letter - b'A')];
    let are_most = |first: u8, second: u8| {
        count(first).min(count(second)) > 0 && 4 * (count(first) + count(second)) >= fitting
    };
    if selects_dmpl && fitting >= misfits {
        Some("DMPL (Houston Instrument)")
    } else if fitting < 4 * misfits || may_be_amounts {
        None
    } else if are_most(b'M', b'D') {
        Some("GP-GL (Graphtec and Silhouette) or DXY-GL (Roland)")
    } else if are_most(b'U', b'D') {
        Some("DMPL (Houston Instrument)")
    } else {
        (count(b'Z') > 2 && 4 * count(b'Z') > fitting).then_some("RML-1 (Roland's mills)")
    }
}

/// Whether the numbers have a comma between two of them.
fn has_point(numbers: &[u8]) -> bool {
    numbers.windows(3).any(|run| run[0].is_ascii_digit() && run[1] == b',' && run[2] != b',')
}

/// Whether the numbers could be one amount with its thousands, such as `12,500`, or with its cents.
fn is_amount(numbers: &[u8]) -> bool {
    let groups: Vec<&[u8]> = numbers.split(|&byte| byte == b',').collect();
    let is_whole = |group: &[u8]| group.iter().all(u8::is_ascii_digit);
    let is_thousands = |group: &&[u8]| {
        group.split(|&byte| byte == b'.').next().is_some_and(|digits| digits.len() == 3)
    };
    match groups[..] {
        [whole, [b'0'..=b'9', b'0'..=b'9']] => is_whole(whole),
        [first, ref others @ ..] => {
            is_whole(first) && first.len() <= 3 && others.iter().all(is_thousands)
        }
        [] => false,
    }
}

/// Each CalComp message is one or two sync codes, a blank that gives the bias, printable data and
/// an end code. Sites chose the codes themselves.
fn is_calcomp(job: &[u8]) -> bool {
    let job = job.trim_ascii_start();
    let Some(&sync @ (0x01 | 0x02 | 0x16)) = job.first() else { return false };
    let is_message = |message: &[u8]| {
        let data = &message[..message.len() - 1];
        // Terminals and tills frame their words and numbers with the same codes.
        let words =
            data.iter().filter(|byte| byte.is_ascii_alphanumeric() || b" .,:".contains(byte));
        data.len() > 2
            && data.iter().all(|byte| (b' '..0x80).contains(byte))
            && 10 * words.count() < 9 * data.len()
    };
    mostly(parts(job, &[sync]).map(is_message), 2)
}
