//! Takes a value, and says whether it is the address of an image. No visitor reads that.

const ENDINGS: [&str; 8] = ["jpg", "jpeg", "png", "gif", "webp", "avif", "svg", "heic"];
/// What the names of fields for images have in them.
const FIELDS: [&str; 8] = [
    "image", "img", "photo", "picture", "thumb", "avatar", "logo", "icon",
];

/// Whether a URL ends as the name of an image's file does.
pub fn is_image_address(url: &str) -> bool {
    let path = url.split(['?', '#']).next().unwrap_or(url);
    let ending = path.rsplit_once('.').map_or("", |(_, ending)| ending);
    ENDINGS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(ending))
}

/// Either sign alone may be chance: a title may be "logo.png", and a caption "Before/after".
pub(super) fn is_image(path: &str, value: &str) -> bool {
    let is_url = value.starts_with(['/', '.'])
        || value.starts_with("http")
        || value.starts_with("data:image/");
    let is_image_field = || {
        FIELDS
            .iter()
            .any(|name| path.to_ascii_lowercase().contains(name))
    };
    if is_image_address(value) {
        is_image_field() || (value.contains('/') && (is_url || !value.contains(' ')))
    } else {
        is_url && !value.contains(' ') && is_image_field()
    }
}
