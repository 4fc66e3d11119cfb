/** The trip and how far it has got. The phone keeps both, so they outlast a reload and a gap in the network. */
import type { Moment, Pose, State, Stop, Trip } from "./messages";

const storageKey = `thermarover-journey ${location.pathname}`;
/** After this long, the traveller is no longer taken to be where they were. */
const keptForMs = 4 * 3600 * 1000;
/** Metres within which two places on a route are one step, as in the program. */
export const nearness = 0.55;

export class Journey {
  trip: Trip = {};
  state: State = { type: "state", pose: null, closed: [], guidance: null };

  constructor() {
    try {
      const kept: { time: number; trip: Trip; state: State } | null = JSON.parse(
        localStorage.getItem(storageKey) ?? "null",
      );
      if (kept && Date.now() - kept.time < keptForMs) {
        this.trip = kept.trip;
        this.state = kept.state;
      }
    } catch {
      // Then it starts afresh.
    }
  }

  get hasArrived(): boolean {
    return this.state.guidance?.verdict === "arrived";
  }

  get stopsLeft(): Stop[] {
    const stops = this.trip.stops ?? [];
    return stops.slice(stops.length - (this.state.guidance?.stopsLeft ?? stops.length));
  }

  /** What is left of the trip. Someone who is to wait in a shelter is told so again. */
  get rest(): Trip {
    if (this.hasArrived && !this.trip.emergency) {
      return {};
    }
    return { ...this.trip, stops: this.stopsLeft };
  }

  get nextMoment(): Moment | undefined {
    const { guidance } = this.state;
    return guidance?.route?.moments.find(({ along }) => along > guidance.along + nearness);
  }

  get previousMoment(): Moment | undefined {
    const { guidance } = this.state;
    return guidance?.route?.moments.filter(({ along }) => along < guidance.along - nearness).at(-1);
  }

  /** Its directions are not known until the program has answered. */
  begin(trip: Trip): void {
    this.trip = trip;
    this.setState({ ...this.state, guidance: null });
  }

  /** For a place that the traveller names while the program cannot be asked. */
  placeAt(pose: Pose): void {
    this.trip = this.rest;
    this.setState({ ...this.state, pose, guidance: null });
  }

  goTo({ along, pose, message, caution, left, stopsLeft }: Moment): void {
    const { guidance } = this.state;
    if (!guidance?.route) {
      return;
    }
    const isLast = along === guidance.route.moments.at(-1)?.along;
    const verdict = isLast ? "arrived" : "none";
    const route = { ...guidance.route, left };
    this.setState({
      ...this.state,
      pose,
      guidance: { ...guidance, verdict, along, message, caution, stopsLeft, route },
    });
  }

  setState(state: State): void {
    this.state = state;
    try {
      localStorage.setItem(storageKey, JSON.stringify({ time: Date.now(), trip: this.trip, state }));
    } catch {
      // A browser without storage keeps it until the page is closed.
    }
  }
}
