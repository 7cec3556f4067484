// draw.cjs pdf.js|resvg FILE PNG PIXELS_PER_INCH
// Draws the first page of a file with one of the two viewers that come from npm.
const fs = require("node:fs");

/** @type {Record<string, (file: Buffer, dpi: number) => Promise<Buffer>>} */
const viewers = {
  async "pdf.js"(file, dpi) {
    const pdfjs = await import(require.resolve("pdfjs-dist/legacy/build/pdf.mjs"));
    const pdf = await pdfjs.getDocument({ data: new Uint8Array(file) }).promise;
    const page = await pdf.getPage(1);
    const viewport = page.getViewport({ scale: dpi / 72 });
    const { canvas, context } = pdf.canvasFactory.create(Math.ceil(viewport.width), Math.ceil(viewport.height));
    await page.render({ canvasContext: context, viewport }).promise;
    return canvas.toBuffer("image/png");
  },
  async resvg(file, dpi) {
    const { Resvg } = require("@resvg/resvg-js");
    return new Resvg(file, { dpi, background: "white", font: { loadSystemFonts: false } }).render().asPng();
  },
};

const [viewer, file, png, dpi] = process.argv.slice(2);
viewers[viewer](fs.readFileSync(file), Number(dpi)).then(picture => fs.writeFileSync(png, picture));
