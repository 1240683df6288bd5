// The ways to colour people. Each has a palette, a legend, and a shade for anyone in the crowd.

import { NOT_STARTED } from "exeunt/tracks";

/** @import { Colouring, Colours, Run } from "exeunt/run" */
/** @import { Tracks } from "exeunt/tracks" */

/** @param {Colours} colours @returns {Colouring} */
function bySpeed({ speeds, topSpeed, idle }) {
  const last = speeds.length - 1;
  return {
    palette: [...speeds, idle],
    shadeOf: (crowd, slot) =>
      crowd.speed[slot] === NOT_STARTED
        ? last + 1
        : Math.min(Math.floor((crowd.speed[slot] / topSpeed) * speeds.length), last),
    legend: [
      { text: `0 m/s ${topSpeed}`, paint: `linear-gradient(90deg, ${speeds})`, isScale: true },
      { text: "Not yet started", paint: idle },
    ],
  };
}

// No colour stands for two names: the commonest have their own, and the rest share grey.
/**
 * @param {Colours} colours @param {string[]} names @param {Int32Array} numbers @returns {Colouring}
 */
function byName({ series, idle }, names, numbers) {
  const sizes = names.map(() => 0);
  for (const number of numbers) if (number >= 0) sizes[number]++;
  const used = [...names.keys()].filter((number) => sizes[number] > 0);
  const named = used.sort((one, other) => sizes[other] - sizes[one]).slice(0, series.length);
  named.sort((one, other) => one - other);
  const shades = numbers.map((number) =>
    named.includes(number) ? named.indexOf(number) : series.length,
  );
  const rest = [used.length > named.length && "Others", numbers.includes(-1) && "Left inside"]
    .filter(Boolean)
    .join(", or ");
  return {
    palette: [...series, idle],
    shadeOf: (crowd, slot) => shades[crowd.person[slot]],
    legend: [
      ...named.map((number, shade) => ({ text: names[number], paint: series[shade] })),
      ...(rest ? [{ text: rest, paint: idle }] : []),
    ],
  };
}

/**
 * @param {Pick<Run, "colours" | "groups" | "exits">} run
 * @param {Pick<Tracks, "group" | "exit">} tracks
 */
export function colourings({ colours, groups, exits }, tracks) {
  const { overcome } = colours;
  const crosses = overcome ? [{ text: "Overcome", paint: overcome, isCross: true }] : [];
  /** @type {(own: Colouring) => Colouring} */
  const withFire = (own) => ({ ...own, overcome, legend: [...own.legend, ...crosses] });
  return {
    speed: withFire(bySpeed(colours)),
    group: withFire(byName(colours, groups, tracks.group)),
    exit: withFire(byName(colours, exits, tracks.exit)),
  };
}
