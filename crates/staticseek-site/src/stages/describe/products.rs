//! Takes the pages, and gives each that sells a product its price, its picture, its brand and its categories.

use rustc_hash::FxHashSet;
use staticseek_core::amount::{self, Amount, Form, Written};

use super::price_bands;
use crate::page::{Page, Price, Product};
use crate::stages::tally::counts;
use crate::url;

/// Needs the pages' breadcrumbs. What an owner has marked or selected comes before what a page states.
pub(super) fn add(pages: &mut [Page]) {
    for page in pages.iter_mut().filter(|page| chosen_price(page).is_some()) {
        page.stated.product.get_or_insert_default();
    }
    if pages.iter().all(|page| page.stated.product.is_none()) {
        return;
    }
    let logos = logos(pages);
    let shared = shared_crumbs(pages);
    for page in pages.iter_mut() {
        if let Some(product) = page.stated.product.take() {
            add_picture(page, &product, &logos);
            add_labels(page, &product, &shared);
            page.stated.product = Some(product);
        }
    }
    let prices = lowest_prices(pages);
    let bands = price_bands::of(&prices);
    for ((page, price), band) in pages.iter_mut().zip(prices).zip(bands) {
        let Some(((number, currency), band)) = price.zip(band) else {
            continue;
        };
        if !page.fields.has("price") {
            page.fields.set("price", as_json(number));
            page.fields.offer("currency", &currency);
            page.asked.keys.extend(["price".into(), "currency".into()]);
        }
        let sort = page.asked.sorts.entry("price".into());
        // With an exponent, it cannot be read in two ways.
        sort.or_insert(format!("{number:e}"));
        page.asked
            .filters
            .entry("price".into())
            .or_insert(vec![band]);
    }
}

/// A whole number has no decimals.
fn as_json(number: f64) -> serde_json::Value {
    serde_json::from_str(&number.to_string()).unwrap_or_default()
}

/// A picture that most products have, or most other pages, is the site's own.
fn logos(pages: &[Page]) -> FxHashSet<String> {
    let usual = |are_products: bool| {
        let pages = Vec::from_iter(
            pages
                .iter()
                .filter(|it| it.stated.product.is_some() == are_products),
        );
        let all = pages
            .iter()
            .flat_map(|page| FxHashSet::from_iter(pictures(page, page.stated.product.as_ref())));
        let total = pages.len();
        let is_usual = move |&(_, count): &(String, usize)| count > 1 && count * 2 > total;
        counts(all).into_iter().filter(is_usual).map(|(it, _)| it)
    };
    usual(true).chain(usual(false)).collect()
}

/// The addresses of a page's pictures, the likeliest first.
fn pictures<'a>(page: &'a Page, product: Option<&'a Product>) -> impl Iterator<Item = String> {
    let stated = product.into_iter().flat_map(|it| &it.pictures);
    let own_host = page
        .stated
        .canonical
        .as_ref()
        .and_then(|it| it.host.as_deref());
    let page_url = page.fields.text("url").unwrap_or_default();
    let all = stated.chain(&page.stated.social_picture);
    all.filter_map(move |address| url::of_file(address, page_url, own_host))
}

fn add_picture(page: &mut Page, product: &Product, logos: &FxHashSet<String>) {
    let picture = pictures(page, Some(product)).find(|it| !logos.contains(it));
    if let Some(picture) = picture {
        page.fields.offer("image", &picture);
        page.asked.keys.push("image".into());
    }
}

/// The steps that every product's breadcrumb has, such as "Shop", which are no categories.
fn shared_crumbs(pages: &[Page]) -> Vec<String> {
    let products = Vec::from_iter(pages.iter().filter(|it| it.stated.product.is_some()));
    let crumbs = counts(products.iter().flat_map(|it| it.fields.list("breadcrumb")));
    let shared = crumbs
        .into_iter()
        .filter(|&(_, count)| count == products.len());
    shared.map(|(title, _)| title.to_owned()).collect()
}

/// Its brand and its categories are filters, and are searched.
fn add_labels(page: &mut Page, product: &Product, shared_crumbs: &[String]) {
    page.fields
        .offer("brand", product.brand.as_deref().unwrap_or_default());
    let brand = page.fields.text("brand").map(str::to_owned);
    for label in brand.iter().chain(&product.categories) {
        page.fields.add("keywords", label);
    }
    if let Some(brand) = brand {
        page.asked.keys.push("brand".into());
        page.asked
            .filters
            .entry("brand".into())
            .or_insert(vec![brand]);
    }
    let mut categories = product.categories.clone();
    if categories.is_empty() {
        categories.extend(page.fields.list("breadcrumb").map(str::to_owned));
        categories.retain(|it| !shared_crumbs.contains(it));
    }
    if !categories.is_empty() {
        page.asked
            .filters
            .entry("category".into())
            .or_insert(categories);
    }
}

/// For each page: the lowest of its prices, with its currency or else nothing. Of several currencies, the first counts.
fn lowest_prices(pages: &mut [Page]) -> Vec<Option<(f64, String)>> {
    let stated = Vec::from_iter(
        pages
            .iter()
            .flat_map(|page| stated_prices(page).into_iter().map(|it| (page.number, it))),
    );
    let written = Vec::from_iter(stated.iter().map(|(page, price)| Written {
        text: &price.text,
        form: price.form,
        language: pages[*page].fields.text("lang"),
    }));
    let amounts = amount::read_all(&written);
    for (at, doubt) in Vec::from_iter(amount::doubts(&written, &amounts)) {
        pages[stated[at].0]
            .notices
            .push(format!("the price {doubt}"));
    }
    let mut lowest: Vec<Option<(f64, String)>> = vec![None; pages.len()];
    for ((page, price), amount) in stated.into_iter().zip(amounts) {
        let Some(Amount { number, .. }) = amount else {
            continue;
        };
        let currency = price.currency.unwrap_or_default();
        let (least, known) = lowest[page].get_or_insert((number, currency.clone()));
        if *known == currency {
            *least = least.min(number);
        }
    }
    lowest
}

/// A price that the owner has marked or selected. Any other field of that name may not be public.
fn chosen_price(page: &Page) -> Option<&str> {
    let is_key = page.asked.keys.iter().any(|key| key == "price");
    page.fields.text("price").filter(|_| is_key)
}

fn stated_prices(page: &Page) -> Vec<Price> {
    let of_product = page
        .stated
        .product
        .as_ref()
        .map_or(&[][..], |it| &it.prices);
    let Some(chosen) = chosen_price(page) else {
        return of_product.to_vec();
    };
    let currency = of_product.first().and_then(|it| it.currency.as_deref());
    vec![Price {
        text: chosen.to_owned(),
        form: Form::Price,
        currency: page.fields.text("currency").or(currency).map(str::to_owned),
    }]
}
