//! The document outline, which viewers show as bookmarks.

use pdf_writer::{Ref, TextStr};

use super::objects::Objects;

pub(super) struct Bookmark {
    pub title: String,
    pub page: Ref,
}

/// Returns the outline's root, if there are bookmarks.
pub(super) fn write(bookmarks: &[Bookmark], objects: &mut Objects) -> Option<Ref> {
    let ids: Vec<Ref> = bookmarks.iter().map(|_| objects.reserve()).collect();
    let (&first, &last) = (ids.first()?, ids.last()?);
    let root = objects.add(|chunk, id| {
        chunk.outline(id).first(first).last(last).count(ids.len() as i32);
    });
    for (index, bookmark) in bookmarks.iter().enumerate() {
        objects.write(ids[index], |chunk| {
            let mut item = chunk.outline_item(ids[index]);
            item.title(TextStr(&bookmark.title)).parent(root);
            if let Some(before) = index.checked_sub(1) {
                item.prev(ids[before]);
            }
            if let Some(&next) = ids.get(index + 1) {
                item.next(next);
            }
            item.dest().page(bookmark.page).fit();
        });
    }
    Some(root)
}
