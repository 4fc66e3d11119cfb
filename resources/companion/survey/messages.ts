/** All points are in metres with z up: the model's from the middle of its floor, the world's from the device's origin. */
import type { Channel, Refusal } from "../common/channel";

export type Triple = [number, number, number];

export interface Finding {
  number: number;
  title: string;
  text: string;
  facts: [name: string, value: string][];
  /** The place to be guided to. Empty if there is none. */
  node: string;
  centre: Triple;
  normal: Triple;
  outline: Triple[];
}

export interface Marker {
  id: number;
  room: string;
  ceiling: boolean;
  position: Triple;
}

export interface Scene {
  type: "scene";
  size: Triple;
  findings: Finding[];
  markers: Marker[];
  air: { axes: Triple[]; size: Triple; converged: boolean } | null;
}

/** Three 16-bit shares of a cube for each. */
export interface Points {
  count: number;
  corner: Triple;
  size: number;
}

export interface Legend {
  title: string;
  low: string;
  high: string;
  colours: Triple[];
  /** The colours stand for things, and not for a scale. */
  distinct?: boolean;
}

/** Its body has three bytes for each pixel. Without a picture, its width is zero. */
export interface Thermogram {
  type: "thermogram";
  number: number;
  width: number;
  height: number;
  outline?: [number, number][];
  range?: string;
}

export const layerNames = ["surfaces", "findings", "patches", "slice", "streamlines"] as const;
export type LayerName = (typeof layerNames)[number];

export interface Layer {
  type: "layer";
  name: LayerName;
  points: Points;
  faces: number;
  legend?: Legend;
}

export interface Live {
  type: "live";
  robot: Triple;
  map: Points;
  sweep: Points;
}

export interface Scenes {
  type: "scenes";
  scenes: { id: string; name: string; simulated: boolean }[];
}

export interface Pointed {
  id: number;
  position: Triple;
}

export type SurveyMessage =
  | Thermogram
  | Scenes
  | Scene
  | Layer
  | Live
  | { type: "reading"; finding?: number; text: string; point?: Triple }
  | { type: "aligned"; yaw: number; shift: Triple }
  | Refusal;

export type SurveyChannel = Channel<
  SurveyMessage,
  | { type: "open"; scene: string; points: number }
  | { type: "air"; quantity: string; axis: number; share: number }
  | { type: "probe"; start: Triple; direction: Triple; surfaces: boolean; slice: boolean }
  | { type: "markers"; first: Pointed; second: Pointed }
  | { type: "room"; points: number; faces: number }
  | { type: "thermogram"; finding: number }
  | { type: "drawn" | "forget" }
>;
