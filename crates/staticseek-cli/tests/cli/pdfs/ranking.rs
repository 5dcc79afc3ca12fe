//! Where PDFs stand among pages.

use super::site_with;
use super::writer::pdf;
use crate::{in_both_types, page};

const MONTHS: [&str; 6] = ["January", "March", "May", "July", "September", "November"];

#[test]
fn a_date_finds_its_meeting_and_many_minutes_crowd_out_no_page() {
    for (around, entry) in [
        ("ul", "<li><a href=FILE>4 DATE</a>"),
        ("ul", "<li><a href=FILE>DATE minutes</a>"),
        (
            "table",
            "<tr><td>Minutes, DATE<td><a href=FILE>Download</a>",
        ),
    ] {
        let site = site_with("<p>See the minutes.", &[]);
        let mut list = String::new();
        for (year, month) in (2008..2020).flat_map(|year| MONTHS.map(|month| (year, month))) {
            let (file, date) = (format!("{year}-{month}.pdf"), format!("{month} {year}"));
            let lines = [
                &*format!("Minutes of the meeting held on 4 {date}"),
                &format!("The minutes of March {year} were approved."),
                "The clerk will contact the county. Please contact the clerk about planning applications.",
            ];
            site.write(&format!("site/{file}"), &pdf(&[&lines]));
            list += &entry.replace("FILE", &file).replace("DATE", &date);
        }
        for (name, title, body) in [
            (
                "minutes",
                "Minutes of meetings",
                &*format!("<{around}>{list}</{around}>"),
            ),
            ("clerk", "The clerk", "<p>You can contact her by post."),
            (
                "building",
                "Building work",
                "<p>The district decides planning applications.",
            ),
        ] {
            site.write(&format!("site/{name}.html"), page(title, body).as_bytes());
        }
        in_both_types(&site, "", || {
            for (query, url) in [
                ("march 2019 minutes", "/2019-March.pdf"),
                ("minutes july 2011", "/2011-July.pdf"),
                ("minutes", "/minutes.html"),
                ("contact", "/clerk.html"),
                ("planning applications", "/building.html"),
            ] {
                assert_eq!(site.first_key(query)["url"], url, "{query} in {entry}");
            }
        });
    }
}

#[test]
fn the_owner_can_weigh_files() {
    let site = site_with(
        "<p>The pond is dredged. <a href=a.pdf>Survey results</a>",
        &[("a.pdf", "The pond is dredged.")],
    );
    site.index("site");
    assert_eq!(site.first_key("pond")["url"], "/papers.html");
    site.index("site --page-weight *.pdf=2");
    assert_eq!(site.first_key("pond")["url"], "/a.pdf");
}
