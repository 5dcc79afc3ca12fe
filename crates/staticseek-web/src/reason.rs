//! Why a search did not use the GPU.

use std::fmt;

/// Why the CPU answered. It is displayed as a clause that can follow "since".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CpuReason {
    /// The back end is [`Backend::Cpu`](crate::Backend::Cpu).
    Chosen,
    /// The index is hybrid, and so is not scanned.
    NotLinear,
    /// The query has no term that is short enough for the shader.
    NoTerm,
    /// The feature `gpu` is off.
    NotBuilt,
    /// The page is served over neither HTTPS nor localhost.
    Insecure,
    /// The browser has no WebGPU, or too early a version.
    NoWebGpu,
    /// The browser offers no adapter.
    NoAdapter,
    /// Under [`Backend::Auto`](crate::Backend::Auto): the adapter is software.
    Software,
    /// Under `Auto`: the GPU is still being looked for, or timed.
    Untried,
    /// Under `Auto`: the GPU was timed, and was no faster.
    Slower,
    /// The GPU's code did not arrive, or its device was refused or lost.
    Failed,
}

impl CpuReason {
    /// What it is called in JavaScript, such as `no-adapter`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chosen => "chosen",
            Self::NotLinear => "not-linear",
            Self::NoTerm => "no-term",
            Self::NotBuilt => "not-built",
            Self::Insecure => "insecure",
            Self::NoWebGpu => "no-webgpu",
            Self::NoAdapter => "no-adapter",
            Self::Software => "software",
            Self::Untried => "untried",
            Self::Slower => "slower",
            Self::Failed => "failed",
        }
    }
}

impl fmt::Display for CpuReason {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Chosen => "it was chosen",
            Self::NotLinear => "only a linear index is scanned on the GPU",
            Self::NoTerm => "the query has no term that the GPU can scan for",
            Self::NotBuilt => "this app was built without the feature gpu",
            Self::Insecure => "WebGPU needs HTTPS or localhost",
            Self::NoWebGpu => "this browser has no WebGPU",
            Self::NoAdapter => "this browser offers no WebGPU adapter",
            Self::Software => "this browser's WebGPU adapter is software",
            Self::Untried => "the GPU has not been timed yet",
            Self::Slower => "the GPU was no faster",
            Self::Failed => "the GPU could not be started, or was lost",
        })
    }
}
