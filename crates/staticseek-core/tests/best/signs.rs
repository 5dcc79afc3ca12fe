//! Signs that stand in for others, on a page or in a query.

use crate::Site;
use crate::common::*;
use staticseek_core::*;

#[test]
fn a_sign_and_what_is_typed_for_it_find_each_other() {
    for [signed, plain, other] in [
        ["Zeno™ boots", "Zeno boots", "Laces for Zeno boots"],
        ["Aqua® tap", "Aqua tap", "Washers for an Aqua tap"],
        ["¾ inch hose", "3/4 inch hose", "3 inch hose, 4 metres"],
        ["1½ lb tin", "1 1/2 lb tin", "1 lb tin, 2 inches deep"],
        ["Oʻahu beaches", "O'ahu beaches", "Maui beaches"],
        ["Rug 120 × 170", "Rug 120x170", "Rug 170 x 120"],
        ["Tube 26″ wide", "Tube 26\" wide", "Wide tube, 26 cm"],
    ] {
        for (written, typed) in [(signed, plain), (plain, signed), (signed, signed)] {
            let site = Site::new(&[
                &format!("{other} | In stock."),
                &format!("{written} | In stock."),
            ]);
            site.leads_to(typed, 1);
        }
    }
}

#[test]
fn the_mark_is_on_the_sign_that_the_author_wrote() {
    let site = Site::new(&["Add 1¾ cups of Zeno™ oil from Oʻahu."]);
    for (query, expected) in [
        ("¾", "Add 1[¾] cups of Zeno™ oil from Oʻahu."),
        ("zeno™", "Add 1¾ cups of [Zeno]™ oil from Oʻahu."),
        ("\"o'ahu\"", "Add 1¾ cups of Zeno™ oil from [Oʻahu]."),
    ] {
        for options in [best(), SearchOptions::default()] {
            assert_eq!(
                shown(&site.search_with(query, &options).results[0]),
                expected
            );
        }
    }
}

#[test]
fn an_inch_mark_opens_no_phrase_and_may_still_close_one() {
    let site = Site::new(&[
        "A frame for 5\"x7\" prints",
        "Prints in size 5",
        "Size 7, or 5",
    ]);
    site.leads_to("5\"x7\" photo frame", 0);
    site.leads_to("5” prints", 0);
    site.gives("\"size 5\" prints", &[1]);
}

#[test]
fn guillemets_make_a_phrase_either_way_round() {
    let site = Site::new(&["Du beurre et du miel noir", "Un beurre noir"]);
    for query in [
        "« beurre noir »",
        "«beurre noir»",
        "»beurre noir«",
        "« beurre no",
    ] {
        site.gives(query, &[1]);
    }
    site.leads_to("miel » noir", 0);
}

#[test]
fn a_long_vowel_mark_in_a_code_is_a_hyphen() {
    let site = Site::new(&[
        "型番はKT-310です",
        "型番はKT-520です",
        "型番はSBー520です",
        "コーヒー",
    ]);
    site.leads_to("ＫＴー５２０", 1);
    site.leads_to("sb520", 2);
    site.gives("コーヒー", &[3]);
}
