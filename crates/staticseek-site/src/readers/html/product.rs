//! Takes a page's schema.org data and its Open Graph tags, and gives it the product that it sells.

use scraper::ElementRef;
use serde_json::{Value, json};
use staticseek_core::amount::Form;

use super::linked_data::{has_type, things};
use super::metadata::metas;
use crate::page::{Draft, Price, Product, items};
use crate::words::tidy;

const TYPES: [&str; 6] = [
    "Product",
    "ProductGroup",
    "ProductModel",
    "IndividualProduct",
    "Vehicle",
    "Car",
];
/// The members of a product or an offer that a customer may type.
const CODES: [&str; 8] = [
    "sku", "mpn", "isbn", "gtin", "gtin8", "gtin12", "gtin13", "gtin14",
];

/// Needs the page's `<title>`.
pub(super) fn read(head: &[ElementRef], linked_data: &[Value], page: &mut Draft) {
    page.stated.product = find(head, linked_data, &page.head.window_title);
    for code in linked_data.iter().flat_map(codes) {
        page.fields.add("keywords", &code);
    }
}

/// Where the two disagree, schema.org's data comes first. `title` is the page's.
fn find(head: &[ElementRef], linked_data: &[Value], title: &str) -> Option<Product> {
    let from_tags = from_open_graph(head);
    let mut sources = own_products(linked_data, title);
    sources.extend(&from_tags);
    let first = |member: &str| sources.iter().find_map(|it| name_of(&it[member]));

    let offers = Vec::from_iter(sources.iter().map(|it| offers(it)));
    let mut prices = offers
        .iter()
        .map(|all| Vec::from_iter(all.iter().filter_map(|it| price(it))));
    let stock = offers
        .iter()
        .flatten()
        .filter_map(|it| it["availability"].as_str());
    let stock = Vec::from_iter(stock.map(str::to_lowercase));
    // What is out of stock may come back.
    let is_gone = |stock: &String| stock.ends_with("discontinued") || stock.ends_with("soldout");

    let path = first("category").unwrap_or_default();
    let pictures = sources.iter().flat_map(|it| with_variants(it));
    let product = Product {
        prices: prices.find(|all| !all.is_empty()).unwrap_or_default(),
        brand: first("brand"),
        categories: Vec::from_iter(path.split('>').map(tidy).filter(|it| is_word(it))),
        pictures: Vec::from_iter(pictures.filter_map(|it| address_of(&it["image"]))),
        is_withdrawn: !stock.is_empty() && stock.iter().all(is_gone),
    };
    (!sources.is_empty()).then_some(product)
}

/// A category may be given by its number in some list.
fn is_word(text: &str) -> bool {
    text.contains(char::is_alphabetic) && !text.contains("://")
}

/// A theme and a plug-in may each describe the product. A page that has several different ones is a list of them,
/// unless its title names one.
fn own_products<'a>(linked_data: &'a [Value], title: &str) -> Vec<&'a Value> {
    let all = things(linked_data).flat_map(|thing| [thing, &thing["mainEntity"]]);
    let mut products = Vec::from_iter(all.filter(|thing| has_type(thing, &TYPES)));
    let name = |product: &Value| name_of(&product["name"]).unwrap_or_default();
    if products.iter().any(|it| name(it) != name(products[0])) {
        products.retain(|it| title.contains(&name(it)));
    }
    products
}

/// The tags of a product, in the shape that schema.org has.
fn from_open_graph(head: &[ElementRef]) -> Option<Value> {
    let tags = Vec::from_iter(metas(head));
    let tag = |name: &str| {
        let is_named = |it: &str| {
            ["product:", "og:"]
                .iter()
                .any(|start| it.strip_prefix(start) == Some(name))
        };
        Some(tags.iter().find(|(it, _)| is_named(it))?.1)
    };
    let price = tag("sale_price:amount").or(tag("price:amount"));
    let is_product = |kind: &str| matches!(kind, "product" | "og:product" | "product.item");
    (price.is_some() || tag("type").is_some_and(is_product)).then(|| {
        json!({
            "brand": tag("brand"),
            "category": tag("category"),
            "offers": {
                "price": price,
                "priceCurrency": tag("price:currency"),
                "availability": tag("availability"),
            },
        })
    })
}

fn with_variants(product: &Value) -> impl Iterator<Item = &Value> {
    [product].into_iter().chain(items(&product["hasVariant"]))
}

/// With those that an `AggregateOffer` holds.
fn offers(product: &Value) -> Vec<&Value> {
    let own = with_variants(product).flat_map(|it| items(&it["offers"]));
    Vec::from_iter(own.flat_map(|offer| [offer].into_iter().chain(items(&offer["offers"]))))
}

fn price(offer: &Value) -> Option<Price> {
    // One with a type is a former price or a list price.
    let is_current = |it: &&Value| {
        it["priceType"]
            .as_str()
            .is_none_or(|kind| kind.ends_with("SalePrice"))
    };
    let detailed = items(&offer["priceSpecification"])
        .iter()
        .filter(is_current);
    [offer].into_iter().chain(detailed).find_map(|stated| {
        let (text, form) = match stated.get("lowPrice").unwrap_or(&stated["price"]) {
            Value::Number(number) => (number.to_string(), Form::Number),
            other => (name_of(other)?, Form::Price),
        };
        let currency = name_of(&stated["priceCurrency"]).or(name_of(&offer["priceCurrency"]));
        Some(Price {
            text,
            form,
            currency: currency.map(|code| code.to_uppercase()),
        })
    })
}

/// A value may be a text, a thing that has it as a member, or a list of those.
fn text_of(value: &Value, members: &[&str]) -> Option<String> {
    let first = items(value).first()?;
    let mut places = [first]
        .into_iter()
        .chain(members.iter().map(|&it| &first[it]));
    places
        .find_map(Value::as_str)
        .map(tidy)
        .filter(|text| !text.is_empty())
}

fn name_of(value: &Value) -> Option<String> {
    text_of(value, &["name"])
}

fn address_of(picture: &Value) -> Option<String> {
    text_of(picture, &["contentUrl", "url"])
}

/// The codes of the page's product and its variants; not those of products that it only lists or recommends.
fn codes(value: &Value) -> Vec<String> {
    let text = |code: &Value| Some(code.as_u64()?.to_string());
    let mut all = Vec::new();
    for thing in items(value).iter().filter(|it| it.is_object()) {
        let own = CODES.iter().map(|&name| &thing[name]);
        all.extend(own.filter_map(|it| it.as_str().map(str::to_owned).or(text(it))));
        for part in ["@graph", "mainEntity", "offers", "hasVariant"] {
            all.append(&mut codes(&thing[part]));
        }
    }
    all
}
