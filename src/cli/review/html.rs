//! The review's pages, which need no script to be read, and the list in which its script searches.

use std::collections::BTreeMap;
use std::path::Path;

use html_escape::encode_double_quoted_attribute as escaped;

use super::SCRIPT_NAME;
use super::entry::{Entry, State, encoded};
use crate::cli::messages::count;

/// How every page begins.
pub const SIGNATURE: &str = "<!doctype html>\n<!-- a review by replot -->\n";
pub const DATA_NAME: &str = "inputs.js";

const ENTRIES_ON_A_PAGE: usize = 300;

/// How many pages on either side of its own a page links to.
const NEAR_PAGES: usize = 2;

/// Of a page in the folder. Pages count from 0, which is the index itself.
pub fn page_name(page: usize) -> String {
    format!("page-{}.html", page + 1)
}

pub struct Site<'a> {
    entries: &'a [Entry<'a>],
    /// The addresses of the index and of its folder, from where both lie.
    index: String,
    folder: String,
    /// What all pages begin with.
    header: String,
}

impl<'a> Site<'a> {
    pub fn new(index: &Path, folder: &Path, entries: &'a [Entry<'a>]) -> Self {
        let [index, folder] =
            [index, folder].map(|path| encoded(path.file_name().unwrap_or_default()));
        Self { entries, index, folder, header: header(entries) }
    }

    pub fn page_count(&self) -> usize {
        self.entries.len().div_ceil(ENTRIES_ON_A_PAGE).max(1)
    }

    /// A page that opens from the disk may load a script, but may not fetch JSON.
    pub fn data(&self) -> serde_json::Result<String> {
        let json = serde_json::to_string(self.entries)?;
        Ok(format!("window.reviewInputs = JSON.parse({});\n", serde_json::to_string(&json)?))
    }

    pub fn page(&self, page: usize) -> String {
        let entries = self.entries.chunks(ENTRIES_ON_A_PAGE).nth(page).unwrap_or_default();
        let cards: String = entries.iter().map(|entry| self.card(entry)).collect();
        let Self { header, folder, .. } = self;
        let (style, pager) = (include_str!("review.css"), self.pager(page));
        let base = if page == 0 { "" } else { "<base href=\"../\">\n" };
        format!(
            r#"{SIGNATURE}<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
{base}<link rel="icon" href="data:,">
<title>Review of {title}</title>
<style>
{style}</style>
<script defer src="{folder}/{SCRIPT_NAME}"></script>
{header}
<main id="all">
{pager}<ul class="cards">
{cards}</ul>
{pager}</main>
<main id="found" hidden><p id="tally" role="status"></p><ul id="matches" class="cards"></ul><button id="more">Show more</button></main>
"#,
            title = count(self.entries.len(), "file"),
        )
    }

    /// `review.js` builds the same.
    fn card(&self, entry: &Entry<'_>) -> String {
        let picture = match entry.thumbnail {
            Some(path) => format!(r#"<img src="{}/{path}" alt="" loading="lazy">"#, self.folder),
            None => "No picture".into(),
        };
        let link = entry.output.as_ref().map(|address| format!(r#" href="{}""#, escaped(address)));
        let messages: String =
            entry.messages.iter().map(|text| format!("<li>{}</li>", escaped(text))).collect();
        format!(
            "<li class=\"{}\"><a{}><span>{picture}</span><b>{}</b></a><p>{}</p><ul>{messages}</ul></li>\n",
            format!("{:?}", entry.state).to_lowercase(),
            link.unwrap_or_default(),
            escaped(&entry.name),
            escaped(&entry.facts),
        )
    }

    fn pager(&self, own: usize) -> String {
        let last = self.page_count() - 1;
        if last == 0 {
            return String::new();
        }
        let link = |page: usize, words: &str| match page {
            _ if page == own => format!(r#"<a aria-current="page">{words}</a>"#),
            0 => format!(r#"<a href="{}">{words}</a>"#, self.index),
            _ => format!(r#"<a href="{}/{}">{words}</a>"#, self.folder, page_name(page)),
        };
        let mut links = String::new();
        for page in 0..=last {
            if page == 0 || page == last || page.abs_diff(own) <= NEAR_PAGES {
                links += &link(page, &(page + 1).to_string());
            } else if !links.ends_with('…') {
                links.push('…');
            }
        }
        links.extend((own < last).then(|| link(own + 1, "Next")));
        format!("<nav aria-label=\"Pages\">{links}</nav>\n")
    }
}

fn header(entries: &[Entry<'_>]) -> String {
    let states = [
        (State::Failed, "failed", "failed"),
        (State::Doubtful, "doubtful", "with warnings"),
        (State::Fine, "fine", "fine"),
    ];
    let (mut totals, mut choices) = (String::new(), String::new());
    for (state, class, words) in states {
        let number = entries.iter().filter(|entry| entry.state == state).count();
        if number > 0 {
            totals += &format!(r#"<span class="{class}">{number} {words}</span> "#);
            choices += &format!(r#"<option value="{class}">{words} ({number})</option>"#);
        }
    }
    let mut kinds: BTreeMap<&str, usize> = BTreeMap::new();
    entries
        .iter()
        .flat_map(|entry| &entry.kinds)
        .for_each(|kind| *kinds.entry(kind).or_default() += 1);
    let kind =
        |(kind, number)| format!(r#"<option value="{kind}">warning: {kind} ({number})</option>"#);
    choices.extend(kinds.into_iter().map(kind));
    format!(
        r#"<header>
<h1>Review of {}</h1>
<p>{totals}</p>
<form id="filter" role="search" hidden>
<input id="name" type="search" placeholder="Search by name" aria-label="Search by name">
<select id="kind" aria-label="Which files"><option value="">all files</option>{choices}</select>
</form>
</header>"#,
        count(entries.len(), "file")
    )
}
