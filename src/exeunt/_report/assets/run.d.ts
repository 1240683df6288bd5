// The data that player.py and tracks.py give the player, and the shapes that its modules share.

export type Point = [number, number];
/** West, south, east and north. */
export type Bounds = [number, number, number, number];

export interface Run {
  endTime: number;
  /** Of a person, in metres. */
  radius: number;
  pens: Pen[];
  floors: Floor[];
  building: Building | null;
  groups: string[];
  exits: string[];
  jams: Jam[];
  colours: Colours;
  tracks: PackedTracks;
}

/** A line of `width` points, or a fill if that is 0. */
export interface Pen {
  colour: string;
  width: number;
}

export interface Floor {
  name: string;
  bounds: Bounds;
  /** SVG path data, one for each pen. */
  paths: string[];
  signs: Sign[];
  /** Sets the floor beside the others. */
  offset: Point;
}

export interface Sign {
  text: string;
  colour: string;
  isExit: boolean;
  at: Point;
  side: Point;
}

export interface Jam {
  floor: number;
  at: Point;
  reach: number;
  time: number;
}

export interface Building {
  /** By floor and pen, without the stairs. */
  paths: string[][];
  elevations: number[];
  elevationTexts: string[];
  stairs: StairPart[];
  columns: number;
  slab: Pen;
  stair: Pen;
  edge: Pen;
  tread: Pen;
  stances: Stance[];
}

/** A flight or landing. Its lines are flat lists of x, y and height. */
export interface StairPart {
  upper: number;
  lower: number;
  outline: number[];
  treads: number[];
}

/** The building from one side. The lists are by floor. */
export interface Stance {
  matrix: [number, number, number, number];
  offset: Point[];
  lift: number[];
  nameAt: Point[];
  nameSide: number[];
  bounds: Bounds;
}

export interface Colours {
  series: string[];
  speeds: string[];
  topSpeed: number;
  idle: string;
}

export type ColumnName =
  | "moves"
  | "group"
  | "exit"
  | "setOut"
  | "pause"
  | "duration"
  | "x"
  | "y"
  | "z"
  | "floor"
  | "lowerFloor"
  | "entries"
  | "departures"
  | "loads";

export interface PackedColumn {
  length: number;
  data: string;
}

export interface PackedTracks {
  /** The unit of times, in seconds. */
  tick: number;
  /** The unit of x and y, in metres. */
  step: number;
  /** The unit of heights, in metres. */
  rise: number;
  people: number;
  shown: number;
  columns: Record<ColumnName, PackedColumn>;
}

/** Those who are inside at one moment, in the first `count` slots of each list. */
export interface Crowd {
  count: number;
  person: Int32Array;
  floor: Int32Array;
  /** On a stair, the floor that it leads down to. */
  lowerFloor: Int32Array;
  x: Float32Array;
  y: Float32Array;
  z: Float32Array;
  speed: Float32Array;
}

export interface Colouring {
  palette: string[];
  shadeOf: (crowd: Crowd, slot: number) => number;
  legend: LegendEntry[];
}

export interface LegendEntry {
  text: string;
  /** A CSS background. */
  paint: string;
  isScale?: boolean;
}

/** What a painter needs of a view. Sizes are in pixels, and y points up until it is in pixels. */
export interface Viewport {
  /** Pixels per metre. */
  scale: number;
  width: number;
  height: number;
  pixels(x: number, y: number): Point;
}

export interface TextStyle {
  colour: string;
  /** A CSS font without its family. */
  font: string;
  align?: CanvasTextAlign;
  turn?: number;
}
