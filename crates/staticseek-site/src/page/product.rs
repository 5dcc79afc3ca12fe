//! What a page states of the product that it sells.

use staticseek_core::amount::Form;

#[derive(Default)]
pub(crate) struct Product {
    /// Those of all its offers and variants.
    pub prices: Vec<Price>,
    pub brand: Option<String>,
    /// From the widest to the narrowest.
    pub categories: Vec<String>,
    /// Addresses as they are written, the likeliest first.
    pub pictures: Vec<String>,
    /// Whether it is no longer sold.
    pub is_withdrawn: bool,
}

#[derive(Clone)]
pub(crate) struct Price {
    pub text: String,
    pub form: Form,
    pub currency: Option<String>,
}
