/** Makes a PDF, for the demo and the tests. */

import { buffer } from "node:stream/consumers";

import PDFDocument from "pdfkit";

/** One page for each text. @type {(pages: string[], options?: PDFKit.PDFDocumentOptions) => Promise<Buffer>} */
export function pdfOf(pages, options) {
  const document = new PDFDocument({ autoFirstPage: false, size: "A5", ...options });
  for (const text of pages) document.addPage().text(text);
  document.end();
  return buffer(document);
}
