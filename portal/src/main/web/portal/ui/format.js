/** Stands for a figure that is undefined, such as REM latency in a night without REM. */
export const NONE = "–";

const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric" });
/** What EDF+ writes for a date that is withheld. The time of day beside it is true. */
const WITHHELD = /^1985-01-01(T[\d:.]+)?$/;
const two = (/** @type {number} */ value) => String(value).padStart(2, "0");

/**
 * @param {number | null | undefined} value
 * @param {number} digits
 * @param {string} [unit]
 */
export function fixed(value, digits, unit = "") {
  // In binary 14.95 is a little less than itself, and would be shown as 14.9 where the report prints 15.0.
  return value == null || Number.isNaN(value) ? NONE : (value * (1 + 1e-12)).toFixed(digits) + unit;
}

/** @param {number | null | undefined} value */
export const minutes = (value) => fixed(value, 1, " min");

/** @param {number | null | undefined} value from 0 to 100 */
export const percent = (value) => fixed(value, 1, "%");

/**
 * @param {number | null | undefined} value from 0 to 1
 * @param {number} [digits]
 */
export const share = (value, digits = 1) => fixed(value == null ? null : value * 100, digits, "%");

/** @param {number} value */
export const count = (value) => value.toLocaleString("en-GB");

/**
 * @param {number} value
 * @param {string} one
 * @param {string} [many]
 */
export const plural = (value, one, many = `${one}s`) => `${count(value)} ${value === 1 ? one : many}`;

/** @param {number | null | undefined} seconds */
export function duration(seconds) {
  if (seconds == null) return NONE;
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  const whole = Math.round(seconds / 60);
  if (whole < 60) return `${whole} min`;
  if (whole < 100 * 60) return `${Math.floor(whole / 60)} h ${two(whole % 60)} min`;
  return `${(whole / 1440).toFixed(1)} days`;
}

/** @param {number} value */
export function bytes(value) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, value)) / 3));
  return `${(value / 1000 ** power).toFixed(power > 1 ? 1 : 0)} ${["B", "kB", "MB", "GB"][power]}`;
}

/**
 * The calendar day of an instant in this browser's zone, or of a zoneless date as it is written.
 * @param {string | null | undefined} iso
 */
export function day(iso) {
  if (!iso) return NONE;
  if (WITHHELD.test(iso)) return "Date withheld";
  return DAY.format(new Date(iso.length === 10 ? `${iso}T12:00` : iso));
}

/** @param {string | null | undefined} iso */
export function moment(iso) {
  if (!iso) return NONE;
  const date = new Date(iso);
  // A recording's start has no zone, and must not shift when it falls into this browser's change of clocks.
  const time = /(Z|[+-]\d\d:\d\d)$/.test(iso) ? `${two(date.getHours())}:${two(date.getMinutes())}` : iso.slice(11, 16);
  return `${day(iso)}, ${time}`;
}

/**
 * Turns a code such as `study.viewed` or `SITE_ADMIN` into words.
 * @param {string} code
 */
export function words(code) {
  const text = code.toLowerCase().replace(/[-_.]/g, " ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}
