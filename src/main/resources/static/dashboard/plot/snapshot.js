import { html } from "../ui/dom.js";

const DENSITY = 2;
const PADDING = 12;

/** An image does not see the page's style sheets, so these are written into a copy of each element. */
const STYLES = [
  ...["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-linecap", "stroke-linejoin"],
  ...["font-family", "font-size", "font-style", "font-weight", "paint-order", "shape-rendering"],
];

/**
 * A PNG of a plot as it stands on the screen, with its legend, under a caption.
 * @param {Element} figure
 * @param {string} caption
 * @returns {Promise<Blob>}
 */
export async function snapshot(figure, caption) {
  const parts = [...figure.querySelectorAll(".plot-area > canvas, .plot-area > svg, .legend svg, .legend span")];
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const { left, top, width } = figure.getBoundingClientRect();
  const { color, font, backgroundColor } = getComputedStyle(figure.closest(".card") ?? figure);
  const head = 2 * PADDING + 10;
  const height = Math.max(...boxes.map((box) => box.bottom)) - top + head + PADDING;
  const canvas = html("canvas", {
    width: Math.ceil(DENSITY * (width + 2 * PADDING)),
    height: Math.ceil(DENSITY * height),
  });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = backgroundColor;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(DENSITY, DENSITY);
  Object.assign(context, { fillStyle: color, font, textBaseline: "middle" });
  context.fillText(caption, PADDING, head / 2, width);
  context.translate(PADDING - left, head - top);
  const images = await Promise.all(
    parts.map((part, i) => (part instanceof SVGElement ? imageOf(part, boxes[i]) : part)),
  );
  images.forEach((image, i) => {
    const box = boxes[i];
    if (image instanceof HTMLImageElement || image instanceof HTMLCanvasElement) {
      context.drawImage(image, box.left, box.top, box.width, box.height);
    } else {
      context.font = getComputedStyle(image).font;
      context.fillText(image.textContent ?? "", box.left, box.top + box.height / 2, box.width + 2);
    }
  });
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The plot is too large to save.")))),
  );
}

/**
 * @param {SVGElement} picture
 * @param {DOMRect} box
 */
async function imageOf(picture, { width, height }) {
  const copy = /** @type {SVGElement} */ (picture.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  picture.querySelectorAll("*").forEach((original, i) => {
    const style = getComputedStyle(original);
    for (const name of STYLES) copies[i].setAttribute(name, style.getPropertyValue(name));
  });
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  const image = html("img", {
    src: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`,
  });
  await image.decode();
  return image;
}
