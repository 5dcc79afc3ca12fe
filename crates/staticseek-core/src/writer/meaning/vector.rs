//! Sums and cosines of a model's vectors.

/// What a component of 1 is stored as. The product of two directions then fits an `i32`.
const ONE: f32 = 16384.0;

/// The same direction, with a length of 1. Zero stays zero.
pub(super) fn unit(mut vector: Vec<f32>) -> Vec<f32> {
    let length = vector.iter().map(|value| value * value).sum::<f32>().sqrt();
    for value in &mut vector {
        *value /= length.max(f32::EPSILON);
    }
    vector
}

/// Each vector comes with its weight.
pub(super) fn sum<'a>(vectors: impl Iterator<Item = (f32, &'a Vec<f32>)>) -> Vec<f32> {
    let mut sum = Vec::new();
    for (weight, vector) in vectors {
        sum.resize(vector.len(), 0.0);
        for (total, value) in sum.iter_mut().zip(vector) {
            *total += weight * value;
        }
    }
    sum
}

pub(super) fn mean(vectors: &[Vec<f32>]) -> Vec<f32> {
    let weight = 1.0 / vectors.len() as f32;
    sum(vectors.iter().map(|vector| (weight, vector)))
}

/// The way from the mean of some vectors to one of them. That leaves out what they all have in common,
/// such as being recipes, or being single words.
///
/// Every word is compared with every page. Whole numbers make that quick, and the same on any machine.
pub(super) struct Direction(Vec<i16>);

impl Direction {
    pub fn new(vector: &[f32], mean: &[f32]) -> Self {
        let difference = vector.iter().zip(mean).map(|(value, mean)| value - mean);
        let unit = unit(difference.collect());
        Self(unit.iter().map(|value| (value * ONE) as i16).collect())
    }

    #[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
    pub fn cosine(&self, other: &Self) -> f32 {
        let pairs = self.0.iter().zip(&other.0);
        let products = pairs.map(|(&a, &b)| i32::from(a) * i32::from(b));
        products.fold(0, i32::wrapping_add) as f32 / (ONE * ONE)
    }
}

#[test]
fn a_cosine_of_whole_numbers_is_nearly_the_exact_one() {
    let mut random = fastrand::Rng::with_seed(1);
    for dimensions in [1, 2, 7, 384, 768] {
        let mut vector = || unit((0..dimensions).map(|_| random.f32() - 0.5).collect());
        let [a, b] = [vector(), vector()];
        let exact: f32 = a.iter().zip(&b).map(|(a, b)| a * b).sum();
        let origin = vec![0.0; dimensions];
        let quick = Direction::new(&a, &origin).cosine(&Direction::new(&b, &origin));
        assert!((quick - exact).abs() < 0.001, "{quick} for {exact}");
    }
}
