//! Takes an ONNX file, and runs it on texts that have been cut into tokens.

use std::sync::Arc;

use anyhow::{Result, ensure};
use rten::{ModelOptions, NodeId, OpRegistry, RunOptions, ThreadPool, Value, op_registry};

pub(crate) struct Graph {
    model: rten::Model,
    tokens: NodeId,
    mask: NodeId,
    /// Some models have no such input.
    segments: Option<NodeId>,
    output: NodeId,
}

/// What models of BERT's kind are made of, quantised or not. The others would only add to the program.
#[rustfmt::skip]
fn operators() -> OpRegistry {
    op_registry!(
        Add, And, Cast, Concat, ConstantOfShape, CumSum, DequantizeLinear, Div, DynamicQuantizeLinear, Equal, Erf,
        Expand, Flatten, Gather, Gelu, Gemm, GreaterOrEqual, Identity, IsNaN, LayerNormalization, Less, MatMul,
        MatMulInteger, Mul, Not, Pow, Range, ReduceMean, Reshape, Shape, Slice, Softmax, Sqrt, Squeeze, Sub, Tanh,
        Transpose, Unsqueeze, Where
    )
}

impl Graph {
    pub fn load(onnx: Vec<u8>) -> Result<Self> {
        let model = ModelOptions::with_ops(operators())
            .prepack_weights(true)
            .load(onnx)?;
        Ok(Self {
            tokens: model.node_id("input_ids")?,
            mask: model.node_id("attention_mask")?,
            segments: model.find_node("token_type_ids"),
            output: model.node_id("last_hidden_state")?,
            model,
        })
    }

    /// For each text of a batch, the sum of its tokens' vectors.
    pub fn run(&self, batch: &[Vec<i32>], pool: &Arc<ThreadPool>) -> Result<Vec<Vec<f32>>> {
        // Shorter texts are filled up with zeros, which the mask hides.
        let longest = batch.iter().map(Vec::len).max().unwrap_or(0);
        let input = |value_of: fn(i32) -> i32| {
            let mut values = Vec::new();
            for tokens in batch {
                values.extend(tokens.iter().map(|&token| value_of(token)));
                values.resize(values.len() + longest - tokens.len(), 0);
            }
            Value::from_shape([batch.len(), longest], values)
        };
        let mut inputs = vec![
            (self.tokens, input(|token| token)?.into()),
            (self.mask, input(|_| 1)?.into()),
        ];
        if let Some(segments) = self.segments {
            inputs.push((segments, input(|_| 0)?.into()));
        }

        let options = RunOptions::default().with_thread_pool(Some(pool.clone()));
        let [output] = self.model.run_n(inputs, [self.output], Some(options))?;
        let ([texts, tokens, dimensions], values) = output.into_shape_vec::<f32, 3>()?;
        ensure!(
            [texts, tokens] == [batch.len(), longest] && !values.is_empty(),
            "the model does not give a vector for each token"
        );
        let of_each_text = batch.iter().zip(values.chunks(longest * dimensions));
        Ok(of_each_text
            .map(|(tokens, values)| sum(&values[..tokens.len() * dimensions], dimensions))
            .collect())
    }
}

fn sum(vectors: &[f32], dimensions: usize) -> Vec<f32> {
    let mut sum = vec![0.0; dimensions];
    for vector in vectors.chunks(dimensions) {
        for (total, value) in sum.iter_mut().zip(vector) {
            *total += value;
        }
    }
    sum
}
