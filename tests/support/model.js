/** A tiny model in the files of a real one. Each word has a random vector, which its synonyms share. */

import fs from "node:fs";

import { scratch, seeded } from "./site.js";

const DIMENSIONS = 256;
/** These have a vector of zeros. */
const SILENT = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "##s", "##me", "##al"];
const SYNONYMS = [
  ["shrimp", "prawn"],
  ["broth", "bouillon"],
  ["oat", "porridge"],
];

export const RECIPES = [
  { title: "Shrimp", text: "Fry the shrimp.", description: "Ready soon" },
  { title: "Salad", text: "Toss shrimp with lime." },
  { title: "Soup", text: "Stir in the leeks." },
  { title: "Broth", text: "Stir in the broth." },
  // A word of three pieces.
  { title: "Oatmeal", text: "Soak the oatmeal." },
  ...Array.from({ length: 30 }, (_, n) => ({ title: `Note ${n}`, text: `It is in the n${n}.` })),
].map((recipe, id) => ({ ...recipe, url: `/recipes/${id}/`, lang: "en" }));

const varint = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...varint(number >>> 7)]);

/** Protocol Buffers. Each field is its number, and an integer, a string or bytes. */
function message(...fields) {
  const encoded = ([field, value]) =>
    typeof value === "number"
      ? [[field << 3, ...varint(value)]]
      : [[(field << 3) | 2, ...varint(Buffer.byteLength(value))], value];
  return Buffer.concat(fields.flatMap(encoded).map((piece) => Buffer.from(piece)));
}

/** An ONNX graph that looks each token up in a table. The numbers are those of the fields in `onnx.proto`. */
function onnx(vectors) {
  const floats = Buffer.from(Float32Array.from(vectors.flat()).buffer);
  const table = message([1, vectors.length], [1, DIMENSIONS], [2, 1], [8, "table"], [9, floats]);
  const lookUp = message([1, "table"], [1, "input_ids"], [2, "last_hidden_state"], [4, "Gather"]);
  const [tokens, mask, output] = ["input_ids", "attention_mask", "last_hidden_state"].map((name) => message([1, name]));
  const graph = message([1, lookUp], [5, table], [11, tokens], [11, mask], [12, output]);
  return message([1, 8], [7, graph], [8, message([2, 13])]);
}

/** Returns a new folder with the model. */
export function tinyModel() {
  const random = seeded(1);
  const letters = () => Array.from({ length: 7 }, () => "bdfhjkqvwxz"[random(11)]).join("");
  const others = [
    "lime",
    "leeks",
    "walrus",
    ...RECIPES.map((_, n) => `n${n}`),
    ...Array.from({ length: 300 }, letters),
  ];
  const vectors = new Map(SILENT.map((token) => [token, Array(DIMENSIONS).fill(0)]));
  for (const words of [...others.map((word) => [word]), ...SYNONYMS]) {
    const vector = Array.from({ length: DIMENSIONS }, () => random(201) - 100);
    for (const word of words) vectors.set(word, vector);
  }
  const tokenizer = {
    normalizer: { type: "BertNormalizer", lowercase: true, strip_accents: null },
    pre_tokenizer: { type: "BertPreTokenizer" },
    model: { type: "WordPiece", vocab: Object.fromEntries([...vectors.keys()].map((token, id) => [token, id])) },
  };
  const folder = scratch();
  fs.mkdirSync(`${folder}/onnx`);
  fs.writeFileSync(`${folder}/onnx/model.onnx`, onnx([...vectors.values()]));
  fs.writeFileSync(`${folder}/tokenizer.json`, JSON.stringify(tokenizer));
  return folder;
}
