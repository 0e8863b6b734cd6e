import { useStore } from "../ui/hooks.js";
import { theme } from "../ui/theme.js";
import { html, useLayoutEffect, useRef, useState } from "../ui/view.js";

/**
 * @typedef {object} Surface what a plot draws on, measured in CSS pixels
 * @property {CanvasRenderingContext2D} pen
 * @property {number} width
 * @property {number} height
 * @property {(token: string) => string} colour a colour of tokens.css, by its name
 */

/** @type {Map<string, string>} */
const resolved = new Map();

/**
 * A canvas cannot resolve light-dark(), so an element is asked what the token comes to.
 * @param {string} token
 */
function colour(token) {
  const key = `${theme.value} ${token}`;
  let value = resolved.get(key);
  if (!value) {
    const probe = document.body.appendChild(document.createElement("span"));
    probe.style.color = `var(--${token})`;
    value = getComputedStyle(probe).color;
    probe.remove();
    resolved.set(key, value);
  }
  return value;
}

/**
 * A sharp canvas that fills its parent, and is drawn again when its size, the theme or one of `inputs` changes.
 * @param {{ label: string, draw: (surface: Surface) => void, inputs: unknown[] }} props
 */
export function Canvas({ label, draw, inputs }) {
  const element = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const [[width, height], setSize] = useState([0, 0]);
  const scheme = useStore(theme);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const canvas = element.current;
    const pen = canvas?.getContext("2d");
    if (!canvas || !pen || !width || !height) return;
    const [columns, rows] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows) [canvas.width, canvas.height] = [columns, rows];
    pen.reset();
    pen.scale(columns / width, rows / height);
    pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    pen.textBaseline = "middle";
    draw({ pen, width, height, colour });
  }, [width, height, scheme, ...inputs]);

  return html`<canvas ref=${element} class="plot" role="img" aria-label=${label}></canvas>`;
}

/**
 * Hatches an area in which nothing was recorded.
 * @param {Surface} surface
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
export function hatch({ pen }, x, y, width, height) {
  pen.save();
  pen.beginPath();
  pen.rect(x, y, width, height);
  pen.clip();
  pen.fillStyle = colour("sunken");
  pen.fill();
  pen.beginPath();
  for (let offset = -height; offset < width; offset += 7) {
    pen.moveTo(x + offset, y + height);
    pen.lineTo(x + offset + height, y);
  }
  pen.strokeStyle = colour("stage-unscored");
  pen.lineWidth = 1;
  pen.stroke();
  pen.restore();
}
