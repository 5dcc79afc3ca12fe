//! Takes the index's languages, and gives tables of what a visitor types for their letters on an
//! English keyboard, or in their other script.

/// The keys of the US layout that the rows below give the letters of, with a space for none.
const KEYS: &str = "`qwertyuiop[]asdfghjkl;'zxcvbnm,./";
/// Each country's standard layout, as the Unicode CLDR records it.
const LAYOUTS: [(&str, &str); 7] = [
    ("ar", "ذضصثقفغعهخحجدشسيبلاتنمكطئءؤر ىةوزظ"),
    ("el", "  ςερτυθιοπ  ασδφγηξκλ  ζχψωβνμ   "),
    ("fa", " ضصثقفغعهخحجچشسیبلاتنمکگظطزرذدپو  "),
    ("he", " /'קראטוןםפ  שדגכעיחלךף זסבהנמצתץ "),
    ("ru", "ёйцукенгшщзхъфывапролджэячсмитьбю "),
    ("sr", " љњертзуиопшђасдфгхјклчћѕџцвбнм   "),
    ("uk", " йцукенгшщзхїфівапролджєячсмитьбю "),
];

pub(super) const SERBIAN: &str = "lj=љ nj=њ dž=џ a=а b=б c=ц č=ч ć=ћ d=д đ=ђ e=е f=ф g=г h=х i=и j=ј k=к l=л m=м \
                                  n=н o=о p=п r=р s=с š=ш t=т u=у v=в z=з ž=ж";

/// Tables for [`transcribe`](crate::text::transcribe), for a site in these languages.
pub(super) fn tables(languages: &[String]) -> Vec<String> {
    let has = |code: &str| languages.iter().any(|known| known == code);
    let table = |letters: &str| {
        let pairs = KEYS
            .chars()
            .zip(letters.chars())
            .filter(|&(_, letter)| letter != ' ');
        pairs
            .map(|(key, letter)| format!("{key}={letter}"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let layouts = LAYOUTS
        .iter()
        .filter(|(code, _)| has(code))
        .map(|(_, letters)| table(letters));
    has("sr")
        .then(|| SERBIAN.to_owned())
        .into_iter()
        .chain(layouts)
        .collect()
}

#[test]
fn every_layout_has_every_key() {
    for (code, letters) in LAYOUTS {
        assert_eq!(letters.chars().count(), KEYS.len(), "{code}");
    }
}
