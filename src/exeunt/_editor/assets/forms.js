// The fields of a table, as the schema describes them. An empty field takes the default.

import { fieldOf, h, select } from "./dom.js";
import { edit } from "./link.js";
import { state } from "./state.js";
import { inline, limitIn, numberIn, quantityIn, title, wholeIn } from "./wording.js";

/** @import { Change, Field, Path, Table, Value } from "./types" */

const FLOOR_KEYS = ["floor", "upper", "lower"];
/** @type {Record<string, (text: string, place: string) => Value | undefined>} */
const PARSERS = { number: numberIn, whole: wholeIn, quantity: quantityIn, limit: limitIn };
const SHORT = 20; // letters; a longer value that is refused stays, to be put right
const LONGEST_VALUE = 2000; // letters; a longer one is changed under Text

/**
 * @param {string} label @param {string} value @param {(text: string) => Change[]} changesOf
 * @param {Record<string, unknown>} [props]
 */
export function textField(label, value, changesOf, props = {}) {
  const onchange = async (/** @type {Event} */ event) => {
    const [field, text] = [fieldOf(event), fieldOf(event).value];
    const isTaken = await edit(() => changesOf(text));
    if (!isTaken && field.value === text && text.length < SHORT) field.value = value;
  };
  const input = h("input", { value, onchange, autocomplete: "off", spellcheck: "false", ...props });
  return h("label.field", {}, h("span", {}, label), input);
}

// Those that the user is likeliest to want come first, and the plain coordinates last.
/** @param {Path} path @param {Field[]} fields @param {Table} own @param {Table} brought */
export function formOf(path, fields, own, brought = {}) {
  const isOneFloor = state.draft.storeys.every(({ table }) => table === state.storey.table);
  const shown = fields.filter(({ key }) => key !== "floor" || !isOneFloor || key in own);
  const rows = (/** @type {boolean} */ areShapes) =>
    shown
      .filter(({ key, isGeometry }) => (isGeometry && key !== "offset") === areShapes)
      .map((field) => row([...path, field.key], field, own[field.key], brought[field.key]));
  const shapes = rows(true);
  return [
    ...rows(false),
    shapes.length > 0 && h("details", {}, h("summary", {}, "Coordinates"), shapes),
  ];
}

/** @param {Path} path @param {Field} field @param {Value} [value] @param {Value} [brought] */
function row(path, field, value, brought) {
  const { key, sort, hint } = field;
  const isChosen = sort === "flag" || sort === "choice" || FLOOR_KEYS.includes(key);
  const control = (isChosen ? chosen : typed)(path, field, value, brought ?? field.default);
  const suggestions = field.suggestions.map((own) => h("option", { value: own }));
  return h(
    "div.row",
    { title: hint },
    control,
    h("p.hint", {}, hint),
    suggestions.length > 0 && h("datalist", { id: `suggested-${key}` }, suggestions),
  );
}

/** @param {Path} path @param {Field} field @param {Value | undefined} value @param {Value} usual */
function chosen(path, { key, sort, choices }, value, usual) {
  const floors = state.draft.storeys.map(({ table }) => table);
  const all = sort === "flag" ? [true, false] : sort === "choice" ? choices : floors;
  const named = (/** @type {Value} */ own) => (own === true ? "yes" : own === false ? "no" : own);
  /** @type {[string, string][]} */
  const options = [...new Set([null, ...all, value ?? null])].map((own) => [
    JSON.stringify(own),
    own === null ? (usual === null ? "" : `(${named(usual)})`) : String(named(own)),
  ]);
  const choose = (/** @type {string} */ own) => edit(() => [{ path, value: JSON.parse(own) }]);
  const control = select(options, JSON.stringify(value ?? null), choose, {
    "aria-label": title(key),
  });
  return h("label.field", {}, h("span", {}, title(key)), control);
}

/** @param {Path} path @param {Field} field @param {Value | undefined} value @param {Value} usual */
function typed(path, { key, sort, isList, unit, suggestions }, value, usual) {
  const asText = (/** @type {Value} */ own) => (typeof own === "string" ? own : inline(own));
  const text = value === undefined ? "" : asText(value);
  const isTooLong = text.length > LONGEST_VALUE || text.includes("\n");
  /** @type {(text: string) => Change[]} */
  const changesOf = (text) => {
    if (!text.trim()) return [{ path, value: null }];
    if (sort === "text" && !isList) return [{ path, value: text.trim() }];
    const isOneNumber = /^[^,[]*$/.test(text) && isList && sort === "number";
    const parse = isOneNumber ? numberIn : !isList && PARSERS[sort];
    const parsed = parse ? parse(text, path.join(".")) : undefined;
    if (parsed !== undefined) return [{ path, value: parsed }];
    const isBareList = isList && text.includes(",") && !/[[(]/.test(text);
    const entries = text.split(",").map((own) => own.trim());
    if (isBareList && sort === "text") return [{ path, value: entries }];
    return [{ verb: "write", path, value: text }];
  };
  const name = title(key).replace(/\bfed$/i, "FED");
  return textField(unit ? `${name}, ${unit}` : name, isTooLong ? "" : text, changesOf, {
    placeholder: isTooLong ? "See Text" : usual === null ? "" : asText(usual),
    disabled: isTooLong,
    list: suggestions.length > 0 && `suggested-${key}`,
  });
}
