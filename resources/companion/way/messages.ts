import type { Channel, Refusal } from "../common/channel";

export type Point = [x: number, y: number];

export interface Spot {
  floor: string;
  position: Point;
}

export interface Floor {
  id: string;
  name: string;
  rooms: { name: string; centre: Point; corridor: boolean; outline: Point[][] }[];
  doors: Point[][];
  lanes: Point[][];
}

export interface Place extends Spot {
  node: string;
  name: string;
  landmarks: string[];
}

export interface Building {
  type: "building";
  name: string;
  floors: Floor[];
  places: Place[];
  tags: { tag: string; emergency: boolean }[];
  profiles: { name: string; needs: string }[];
  profile: string;
  markers: "ceiling" | "wall" | null;
  inspector: boolean;
}

export interface Stretch {
  floor: string;
  line: Point[];
}

export interface Route {
  summary: string;
  left: string;
  ahead: Stretch[];
  destination: Spot & { name: string };
  stops: Spot[];
  doubts: string[];
  steps: { text: string; done: boolean }[];
}

export interface Guidance {
  verdict: "none" | "confirmed" | "wrong-turn" | "detour" | "arrived" | "no-route" | "unknown-marker";
  caution: boolean;
  message: string;
  travelled: Stretch[];
  route: Route | null;
}

export interface State {
  type: "state";
  pose: (Spot & { heading: number | null; room: string }) | null;
  closed: Spot[];
  guidance: Guidance | null;
}

export type Goal = { node: string } | { tag: string };

export interface Trip {
  to?: Goal;
  stop?: Goal;
  emergency?: boolean;
}

export interface Preferences {
  profile: string;
  avoid: string[];
  fewestTurns: boolean;
}

export type WayMessage = Building | State | { type: "seen"; heading: number | null } | Refusal;

export type WayChannel = Channel<
  WayMessage,
  | ({ type: "trip" } & Trip & Preferences)
  | ({ type: "here"; heading?: number } & Spot)
  | { type: "step" }
  | { type: "frame"; width: number; height: number; front: boolean }
>;
