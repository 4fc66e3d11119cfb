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
  /** The profiles for the answers to “Can you use stairs?”. Empty if there is none. */
  withStairs: string;
  withoutStairs: string;
  markers: "ceiling" | "wall" | null;
  inspector: boolean;
}

export interface Stretch {
  floor: string;
  line: Point[];
}

export type Pose = Spot & { heading: number | null; room: string };

/** What there is to show at one step of a route. */
export interface Moment {
  along: number;
  pose: Pose;
  message: string;
  caution: boolean;
  left: string;
  stopsLeft: number;
}

export interface Route {
  id: string;
  cautions: string[];
  moments: Moment[];
  summary: string;
  left: string;
  ahead: Stretch[];
  destination: Spot & { name: string };
  stops: Spot[];
  doubts: string[];
  steps: { text: string; along: number }[];
}

export interface Guidance {
  verdict: "none" | "confirmed" | "wrong-turn" | "detour" | "arrived" | "no-route" | "unknown-marker";
  caution: boolean;
  message: string;
  along: number;
  stopsLeft: number;
  asksStairs: boolean;
  /** Counted among the stops that are left. */
  unreachableStop: number | null;
  travelled: Stretch[];
  route: Route | null;
}

export interface State {
  type: "state";
  /** Of the last request that the program had answered. */
  serial?: number;
  pose: Pose | null;
  closed: Spot[];
  guidance: Guidance | null;
}

export type Goal = { node: string } | { tag: string };

export type Stop = Goal & { name: string };

export interface Trip {
  to?: Goal;
  stops?: Stop[];
  emergency?: boolean;
}

export interface Preferences {
  profile: string;
  avoid: string[];
  fewestTurns: boolean;
}

export type WayMessage = Building | State | { type: "seen"; heading: number | null } | Refusal;

export type WayRequest =
  | ({ type: "trip"; ask: boolean } & Trip & Preferences)
  | ({ type: "here"; heading?: number; named?: boolean } & Spot)
  | ({ type: "step"; route: string; along: number } & Spot);

export type WayChannel = Channel<
  WayMessage,
  (WayRequest & { serial: number }) | { type: "frame"; width: number; height: number; front: boolean }
>;
