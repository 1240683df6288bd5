// What the server tells the page, and the shapes that the page's modules share.

import type { Bounds, Colours, FireData, PackedTracks, Pen, Point } from "exeunt/run";

export type { Bounds, Point };
export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };
export type Table = Record<string, Value>;
/** Keys and indices, from the top of the scenario. */
export type Path = (string | number)[];
export type Segment = [Point, Point];

export interface Change {
  verb?: "set" | "write" | "append" | "rename";
  path: Path;
  value: Value;
}

/** One point, line or shape of a table. `holes` numbers those rings that are holes. */
export interface Piece {
  path: Path;
  sort: "point" | "line" | "shape";
  rings: Point[][];
  holes: number[];
}

/** A named table: what the user wrote, and what a file brings. */
export interface Item {
  kind: string;
  name: string;
  own: Table | null;
  brought: Table | null;
  pieces: Piece[];
}

/** What is picked and moved as one. Its role is its kind, or on a floor its key. */
export interface Figure {
  path: Path;
  role: string;
  item: Item;
  pieces: Piece[];
}

/** What a change of a figure looks like, and all that it takes. */
export interface Outcome {
  pieces: Piece[];
  changes: Change[];
  label?: string;
}

export interface Field {
  key: string;
  sort: string;
  isList: boolean;
  isGeometry: boolean;
  /** It says how to read a floor's plan. */
  isReading: boolean;
  choices: string[];
  default: Value;
  hint: string;
  unit: string;
  suggestions: string[];
}

/** `table` names the floor that describes it, which may repeat. */
export interface Storey {
  name: string;
  table: string;
  elevation: number;
}

export interface Placing {
  key: string;
  /** Metres in a unit of the file, if that is known. */
  scale: number | null;
  canScale: boolean;
  offset: Point;
  layers: { name: string; role: string; isChosen: boolean }[];
  roles?: string[];
}

export interface Draft {
  revision: number;
  /** Counts the scenarios that have been opened. */
  opened: number;
  edition: string;
  text: string;
  error: string | null;
  settings: Table;
  forms: Record<string, { isNamed: boolean; fields: Field[]; limits?: Field[] }>;
  items: Item[];
  storeys: Storey[];
  blank: string[];
  sources: Record<string, Placing>;
}

export interface FileState {
  name: string;
  isSaved: boolean;
  isOnDisk: boolean;
  isConflicting: boolean;
  isUnprotected: boolean;
  isRestored: boolean;
  steps: [number, number];
}

export interface Scene {
  revision: number;
  origin: Point;
  pens: (Pen & { name: string })[];
  drawings: { paths: string[]; bounds: Bounds; walls: Segment[]; isOuter: boolean[] }[];
  floors: Record<string, number>;
}

export interface Wall {
  ends: Segment;
  isOuter: boolean;
}

export interface Notice {
  text: string;
  floor: string | null;
  at: Point | null;
}

export interface Doubt extends Notice {
  exit: string | null;
  effect: string;
  otherwise: string;
  change: Change;
}

/** By floor: x, y and a value for each place, measured from the scene's origin. */
export type Spots = Record<string, number[]>;

export interface Review {
  revision: number;
  problems: Notice[];
  lacks: ("rooms" | "exits" | "people")[];
  doubts: Doubt[];
  warnings: Notice[];
  cautions: string[];
  assumptions: string[];
  /** Of a fire, each with the floors whose people's heads are at its height. */
  meshes: { name: string; low: number[]; high: number[]; floors: string[] }[];
  spaces: Record<string, Omit<Piece, "path">[]>;
  sealed: { area: number; size: number; spots: Spots } | null;
}

export interface Jam extends Notice {
  first: number;
  last: number;
  duration: number;
  held: number;
}

/** Figures are in words, which say what is not known. */
export interface FireAnswer {
  verdict: "passes" | "fails" | "not assessed";
  sentence: string;
  margin: string;
  place: (Notice & { needed: number }) | null;
  overcome: string;
  dose: string;
  gaps: Notice[];
}

export interface Answer {
  revision: number;
  runs: number;
  planned: number;
  isDone: boolean;
  people: number;
  incomplete: number;
  mean: number | null;
  meanRange: (number | null)[];
  p95: number | null;
  fire: FireAnswer | null;
  baseline: {
    isSame: boolean;
    /** So many m² more have no way out, and are avoided by groups with no area. */
    shunned: number | null;
    mean: number | null;
    difference: number | null;
    range: (number | null)[];
    verdict: string;
    /** Where either has a fire. Without `isGain`, a shorter time is not shown as good. */
    fire: { text: string; isWorse: boolean; isGain: boolean } | null;
  } | null;
  exits: { name: string; count: number; last: number | null }[];
  jams: Jam[] | null;
  heat: Spots;
  warnings: Notice[];
}

export interface Playback {
  revision: number;
  endTime: number;
  radius: number;
  groups: string[];
  exits: string[];
  colours: Colours;
  tracks: PackedTracks;
  floors: string[];
  origin: Point;
  caption: string;
  fire: FireData | null;
}

export interface Job {
  status: "running" | "done" | "failed";
  done: number;
  planned: number;
  edition: string;
  folder: string;
  finding?: string;
  changes?: Change[];
}

/** What follows the pointer before it is part of the scenario. */
export interface Sketch {
  pieces: Piece[];
  /** The figure that it stands in for. */
  of?: Path;
  /** Whether the draft has caught up with it. */
  isSent?: boolean;
  label?: string;
  snapped?: Point;
}

export interface State {
  draft: Draft;
  file: FileState;
  scene: Scene | null;
  review: Review | null;
  answer: Answer | null;
  playback: Playback | null;
  jobs: Record<string, Job>;
  isConnected: boolean;
  /** A file has changed on disk, and the draft is about to. */
  isRereading: boolean;
  /** How many changes are on their way. */
  pending: number;
  refusal: string | null;
  /** The file's text, while it has changes that the draft has not taken. */
  typed: { text: string; revision: number; refusal: string | null } | null;
  storey: Storey;
  selection: Path | null;
  tab: string;
  tool: string;
  /** Of the tools, by "tool.option". */
  options: Record<string, string>;
  sketch: Sketch | null;
  measured: Segment | null;
  /** The layer or the place that a list points to. */
  layer: string | null;
  marked: Point | null;
  showsSource: boolean;
  /** These count changes that are held elsewhere. */
  view: number;
  sources: number;
}

export interface Option {
  key: string;
  label: string;
  choices?: () => string[];
  usual?: string;
}

export interface Tool {
  hint: string;
  /** What its clicks and drags trace. */
  traces: "shape" | "spot" | "line" | "span" | "wall";
  options?: Option[];
  /** What the points so far would make, if that is not the points themselves. */
  preview?: (points: Point[]) => Piece[];
  finish: (points: Point[]) => void;
}
