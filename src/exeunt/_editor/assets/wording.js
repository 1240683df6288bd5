// Numbers and values as people write them, and back.

import { Refusal } from "./link.js";

/** @import { Value } from "./types" */

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number} number */
export const whole = (number) => WHOLE.format(number);

/** @param {number} length */
export const metres = (length) => String(Number(length.toFixed(3)));

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 59.95) return `${seconds.toFixed(1)}\xa0s`;
  const all = Math.round(seconds);
  const [hours, minutes] = [Math.floor(all / 3600), Math.floor(all / 60) % 60];
  return `${hours ? `${hours}\xa0h ` : ""}${minutes}\xa0min\xa0${all % 60}\xa0s`;
}

/** @param {number} seconds */
export const signed = (seconds) => `${seconds < 0 ? "−" : "+"}${Math.abs(seconds).toFixed(1)}`;

/** @param {string} key */
export const title = (key) => key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");

// A decimal comma will do, unless it could as well part the thousands.
/** @param {string} text @param {string} place */
export function numberIn(text, place) {
  const plain = text.trim().replace("−", "-");
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    const [one, other] = ["", "."].map((mark) => Number(plain.replace(",", mark)));
    throw new Refusal(`${place}: ${plain} may be ${one} or ${other}. Write one of those.`);
  }
  const number = Number(plain.replace(",", "."));
  if (!plain || !Number.isFinite(number)) {
    throw new Refusal(`${place}: '${text}' is not a number. Write one such as 1.5, with no unit.`);
  }
  return number;
}

/** @param {string} text @param {string} place */
export const limitIn = (text, place) =>
  /^\s*(false|none|no)\s*$/i.test(text) ? false : numberIn(text, place);

/** @param {string} text @param {string} place */
export function wholeIn(text, place) {
  if (/^\s*\d+\s*$/.test(text)) return Number(text);
  throw new Refusal(`${place}: '${text}' cannot be used. Write digits alone, as in 1200.`);
}

// A number or a range. Any other text is for the server to read.
/** @param {string} text @param {string} place @returns {Value | undefined} */
export function quantityIn(text, place) {
  const ends = text.split(/(?<=\d)\s*(?:to|-|–)\s*/);
  if (!/^\s*[\d.]/.test(text)) return undefined;
  // 30,60 is hardly a decimal fraction.
  if (ends.length > 2 || ends.some((end) => !/^\s*(\d?,\d+|[\d.]+)\s*$/.test(end))) {
    throw new Refusal(
      `${place}: '${text}' cannot be used. Write a number such as 90 or 1.5, with no unit, or a range such as 30 to 60.`,
    );
  }
  const numbers = ends.map((end) => numberIn(end, place));
  return ends.length === 1 ? numbers[0] : { uniform: numbers };
}

/** @param {string} text @param {string} place */
export function lengthIn(text, place) {
  const length = numberIn(text.replace(/m\s*$/, ""), place);
  if (length <= 0) throw new Refusal(`${place}: ${text} cannot be used. Give more than 0 m.`);
  return length;
}

// As a scenario file has it.
/** @param {Value} value @returns {string} */
export function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const pairs = Object.entries(value).map(
    ([key, own]) => `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)} = ${inline(own)}`,
  );
  return `{ ${pairs.join(", ")} }`;
}
