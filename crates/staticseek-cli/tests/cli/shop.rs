//! Products: their prices, pictures, brands and categories.

use std::fs;

use serde_json::{Value, json};

use crate::{Site, in_both_types, keys, page};

fn with_data(title: &str, data: &Value, head: &str) -> String {
    let script = format!("<script type=application/ld+json>{data}</script>");
    page(title, &format!("{script}{head}<p>All about the {title}."))
}

fn product(title: &str, price: Value, brand: &str) -> String {
    let data = json!({
        "@type": "Product",
        "name": title,
        "image": format!("img/{title}.jpg"),
        "brand": {"@type": "Brand", "name": brand},
        "offers": {"@type": "Offer", "price": price, "priceCurrency": "EUR"},
    });
    with_data(title, &data, "")
}

fn key_of(html: String) -> Value {
    let site = Site::indexed(&[("p/index.html", html)], "");
    site.search("kettle")[0]["key"].clone()
}

#[test]
fn a_shop_needs_no_flags() {
    let files = [
        (
            "p/tall.html",
            product("Tall fridge", json!("1,094.00"), "Nordal"),
        ),
        ("p/wide.html", product("Wide fridge", json!(129), "Nordal")),
        (
            "p/mini.html",
            product("Mini fridge", json!("59.99"), "Pico"),
        ),
        ("care.html", page("Fridge care", "<p>Defrost it.")),
    ];
    let site = Site::indexed(&files, "");
    in_both_types(&site, "--base-url /shop", || {
        let titles = |flags: &[&str]| keys(&site.search_with("fridge", flags), "title").join(", ");
        assert_eq!(
            titles(&["--sort-by", "price"]),
            "Mini fridge, Wide fridge, Tall fridge, Fridge care"
        );
        assert_eq!(
            titles(&["--sort-by", "price:desc"]),
            "Tall fridge, Wide fridge, Mini fridge, Fridge care"
        );
        assert_eq!(titles(&["--filter", "brand=pico"]), "Mini fridge");
        assert_eq!(titles(&["--filter", "price=0-100 EUR"]), "Mini fridge");
        let key = &site.search("tall nordal")[0]["key"];
        let stated = ["price", "currency", "brand", "image"].map(|name| &key[name]);
        assert_eq!(
            json!(stated),
            json!([1094, "EUR", "Nordal", "/shop/p/img/Tall%20fridge.jpg"])
        );
    });
}

#[test]
fn a_price_is_found_in_every_usual_shape() {
    let offer = |price: f64| json!({"price": price, "priceCurrency": "GBP"});
    let shapes = [
        json!({"@type": ["Product"], "offers": [offer(30.0), offer(24.5)]}),
        json!({"@graph": [{"@type": "Product", "offers": {"lowPrice": "24.50", "priceCurrency": "gbp"}}]}),
        json!({"@type": "ProductGroup", "hasVariant": [{"offers": offer(24.5)}, {"offers": offer(99.0)}]}),
        json!({"@type": "ItemPage", "mainEntity": {"@type": "Product", "offers": {"priceSpecification": [
            {"price": 40, "priceType": "https://schema.org/ListPrice"}, offer(24.5)]}}}),
    ];
    let open_graph = "<meta property=product:price:amount content='24,50'><meta property=product:price:currency content=GBP>";
    let microdata = "<div itemscope itemtype=https://schema.org/Product><div itemprop=offers itemscope>\
        <b itemprop=price>£24.50</b><meta itemprop=priceCurrency content=GBP></div></div>";
    let pages = shapes.iter().map(|data| with_data("Kettle", data, ""));
    for html in pages.chain([open_graph, microdata].map(|it| page("Kettle", it))) {
        let key = key_of(html.clone());
        assert_eq!(
            json!([key["price"], key["currency"]]),
            json!([24.5, "GBP"]),
            "{html}"
        );
    }
}

#[test]
fn a_list_of_products_and_a_script_are_no_product() {
    let listed = |name: &str| json!({"@type": "Product", "name": name, "offers": {"price": 5}});
    let key = key_of(with_data(
        "Kettle range",
        &json!([listed("Aqua"), listed("Breeze")]),
        "",
    ));
    assert_eq!(key.get("price"), None);
    let key = key_of(with_data(
        "Kettle",
        &json!({"@type": "Product", "image": "javascript:alert(1)"}),
        "",
    ));
    assert_eq!(key.get("image"), None);
}

#[test]
fn a_picture_that_most_pages_have_is_a_logo() {
    let social = |file: &str| format!("<meta property=og:image content=/{file}.png>");
    let item = |title: &str, file| with_data(title, &json!({"@type": "Product"}), &social(file));
    let files = [
        ("a.html", item("Aqua kettle", "aqua")),
        ("b.html", item("Breeze kettle", "logo")),
        ("c.html", item("Cove kettle", "cove")),
        ("about.html", page("About", &social("logo"))),
        ("visit.html", page("Visit", &social("logo"))),
    ];
    let site = Site::indexed(&files, "");
    let pictures =
        ["aqua", "breeze", "visit"].map(|query| site.search(query)[0]["key"]["image"].clone());
    assert_eq!(json!(pictures), json!(["/aqua.png", null, null]));
}

#[test]
fn what_is_no_longer_sold_comes_after_its_successor() {
    let item = |title: &str, stock: &str| {
        let offers = json!({"price": 20, "availability": format!("https://schema.org/{stock}")});
        with_data(title, &json!({"@type": "Product", "offers": offers}), "")
    };
    let files = [
        ("old.html", item("Aqua kettle", "Discontinued")),
        ("new.html", item("Aqua kettle II", "InStock")),
        ("x1.html", item("Cove toaster X100", "SoldOut")),
        ("x2.html", item("Cove toaster Z200", "InStock")),
    ];
    let site = Site::indexed(&files, "");
    assert_eq!(site.links("aqua kettle"), ["/new.html", "/old.html"]);
    assert_eq!(site.links("cove toaster"), ["/x2.html", "/x1.html"]);
    assert_eq!(site.links("cove toaster x100")[0], "/x1.html");
}

#[test]
fn a_plain_trail_is_a_breadcrumb_and_gives_the_category() {
    let item = |title: &str, category: &str| {
        let trail = format!(
            "<p><a href=/>Home</a> / <a href=/shop/>Shop</a> / <a href=/c/{}/>{category}</a> / {title}</p>",
            category.len()
        );
        (
            format!("{}.html", &title[..4]),
            product(title, json!(20), "Pico").replace("<h1>", &(trail + "<h1>")),
        )
    };
    let files = [
        item("Dect 100", "Cordless phones"),
        item("Duo 20", "Cordless phones"),
        item("Aqua 7", "Kettles"),
    ];
    let site = Site::indexed(&files, "");
    let found = site.search_with("cordless phone", &["--match", "best"]);
    assert_eq!(found.len(), 2);
    assert!(!json!(found[0]["refs"]).to_string().contains("Home"));
    assert_eq!(
        found[0]["key"]["breadcrumb"],
        json!(["Shop", "Cordless phones"])
    );
    assert_eq!(
        keys(
            &site.search_with("pico", &["--filter", "category=Kettles"]),
            "title"
        ),
        ["Aqua 7"]
    );
    assert!(
        site.search_with("pico", &["--filter", "category=Shop"])
            .is_empty()
    );
}

#[test]
fn a_menu_with_slashes_is_no_breadcrumb() {
    let menu = "<p><a href=/>Home</a> / <a href=/visit.html>Visit</a> / <a href=/news.html>News</a></p><h1>";
    let file = |(name, title)| (name, page(title, "<p>Open daily.").replace("<h1>", menu));
    let pages = [
        ("visit.html", "Visit"),
        ("news.html", "News"),
        ("tea.html", "Tea room"),
    ];
    let site = Site::indexed(&pages.map(file), "");
    assert_eq!(site.search("tea")[0]["key"].get("breadcrumb"), None);
}

#[test]
fn a_selected_price_makes_a_product_and_one_in_front_matter_does_not() {
    let files = [
        ("tall.html", page("Tall fridge", "<p class=cost>€1,094.00")),
        ("mini.html", page("Mini fridge", "<p class=cost>€59.99")),
    ];
    let site = Site::indexed(&files, "--meta price=.cost");
    let found = site.search_with("fridge", &["--sort-by", "price"]);
    assert_eq!(keys(&found, "price"), ["€59.99", "€1,094.00"]);

    let site = Site::indexed(
        &[("a.md", "---\nprice: '12'\n---\n# Fridge".to_owned())],
        "",
    );
    assert!(
        !String::from_utf8_lossy(&fs::read(site.0.path().join("out/index.json")).unwrap())
            .contains("price")
    );
}
