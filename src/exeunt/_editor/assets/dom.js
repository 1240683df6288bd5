// Panels are described anew on each change, and the page is patched to match, so that the focus
// and a click that has begun survive. Text is only ever set as text.

/** @typedef {{tag: string, props: Record<string, unknown>, children: (Part | string)[]}} Part */
/** @typedef {Part | string | false | null | undefined} Child */

/** @type {WeakMap<Node, Part>} */
const shown = new WeakMap();

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {Event} event */
export function fieldOf(event) {
  return /** @type {HTMLInputElement} */ (event.target);
}

/** @param {(Child | Child[])[]} children */
const present = (children) => children.flat().map((child) => child || "");

// `tag` may have classes, as in "p.note". An element with another `key` is not reused.
/**
 * @param {string} tag @param {Record<string, unknown>} [props]
 * @param {(Child | Child[])[]} children @returns {Part}
 */
export function h(tag, props = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const className = [...classes, props.class].filter(Boolean).join(" ");
  return { tag: name, props: { ...props, class: className || null }, children: present(children) };
}

/** @param {string} text @param {() => unknown} onclick @param {Record<string, unknown>} [props] */
export function button(text, onclick, props = {}) {
  return h("button", { type: "button", onclick, ...props }, text);
}

/**
 * @param {(string | [string, string])[]} choices  Each a value, or a value and its text.
 * @param {string} value @param {(value: string) => unknown} choose
 * @param {Record<string, unknown>} [props]
 */
export function select(choices, value, choose, props = {}) {
  const options = choices.map((choice) => {
    const [own, text] = Array.isArray(choice) ? choice : [choice, choice];
    return h("option", { value: own }, text);
  });
  const onchange = (/** @type {Event} */ event) => choose(fieldOf(event).value);
  return h("select", { value, onchange, ...props }, options);
}

/** @param {Element} parent @param {(Child | Child[])[]} children */
export function render(parent, ...children) {
  const parts = present(children);
  parts.forEach((part, index) => {
    const old = parent.childNodes[index];
    const node = patched(old, part);
    if (!old) parent.append(node);
    else if (node !== old) old.replaceWith(node);
  });
  while (parent.childNodes.length > parts.length) parent.lastChild?.remove();
}

/** @param {ChildNode | undefined} old @param {Part | string} part */
function patched(old, part) {
  if (typeof part === "string") {
    return old instanceof Text && old.data === part ? old : document.createTextNode(part);
  }
  const before = old && shown.get(old);
  const isSame = before?.tag === part.tag && before.props.key === part.props.key;
  const element = isSame ? /** @type {HTMLElement} */ (old) : document.createElement(part.tag);
  const was = isSame ? before.props : {};
  render(element, part.children);
  for (const name of Object.keys({ ...was, ...part.props })) {
    setProp(element, name, part.props[name], was[name]);
  }
  shown.set(element, part);
  return element;
}

/** @param {HTMLElement} element @param {string} name @param {unknown} value @param {unknown} old */
function setProp(element, name, value, old) {
  if (name.startsWith("on")) Reflect.set(element, name, value ?? null);
  else if ((name === "value" && element.tagName !== "OPTION") || name === "checked") {
    const isBeingTyped = element === document.activeElement && element.matches(":read-write");
    if (value !== old || !isBeingTyped) Reflect.set(element, name, value ?? "");
  } else if (name !== "key" && value !== old) {
    if (value === false || value === null || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
}
