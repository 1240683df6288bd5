// What the user has chosen for the tool in hand.

import { state, update } from "./state.js";

/** @import { Option } from "./types" */

/** @type {(usual: string) => Option} */
export const widthOption = (usual) => ({ key: "width", label: "Width, m", usual });

/** @param {Option} option */
export function chosen({ key, usual, choices }) {
  const [own, all] = [state.options[`${state.tool}.${key}`], choices?.()];
  if (all) return all.includes(own) ? own : all[0];
  return own ?? usual ?? "";
}

/** @param {Option} option @param {string} value */
export function choose({ key }, value) {
  update({ options: { ...state.options, [`${state.tool}.${key}`]: value } });
}
