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
  fire?: FireData;
}

export interface FireData {
  /** Seconds from ignition. */
  alarm: number;
  /** The colours of floor without data, and of its stripes. */
  unknown: [string, string];
  /** The floors, and then the parts of stairs in the order of `Building.stairs`. */
  surfaces: OverlaidSurface[];
  pixels: PackedColumn;
  films: Record<string, PackedFilm>;
}

export interface OverlaidSurface {
  upper: number;
  lower: number;
  /** SVG path data. */
  outline: string;
  /** Of a flight or landing: triangles, each a flat list of x, y and height. */
  facets: number[][];
  /** Of its picture: the south-west corner, the metres in a pixel, and the columns and rows. */
  corner: Point;
  pitch: number;
  size: [number, number];
}

/** A frame holds from its start to the next. After `end` nothing is known. */
export interface PackedFilm {
  scale: { title: string; edges: number[]; colours: (string | null)[]; unknown: string };
  starts: number[];
  end: number | null;
  /** By frame and patch. */
  shades: PackedColumn;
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
  /** With a fire only. */
  overcome?: string;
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

/** With a fire only. */
export type FireColumnName = "fellAt" | "falls";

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
  /** A fire's data have gaps, so more may be overcome than is known. */
  lacksDoses?: boolean;
  columns: Record<ColumnName, PackedColumn> & Partial<Record<FireColumnName, PackedColumn>>;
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
  /** With a fire: the colour of the crosses that mark those who are overcome. */
  overcome?: string;
}

export interface LegendEntry {
  text: string;
  /** A CSS background. */
  paint: string;
  isScale?: boolean;
  isCross?: boolean;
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
