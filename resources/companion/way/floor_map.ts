/** Decides what the map shows: the traveller with their way up, or a whole floor. */
import { byId } from "../common/dom";
import { drawFloor, type Outlook, toFloor } from "./drawing";
import type { Building, Floor, Point, State } from "./messages";

const northUp = Math.PI / 2;

function fitting(floor: Floor, width: number, height: number): Outlook {
  const points = [...floor.rooms.flatMap((room) => room.outline), ...floor.lanes].flat();
  const range = (axis: 0 | 1): Point =>
    points.reduce<Point>(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      points[0] ? [points[0][axis], points[0][axis]] : [0, 0],
    );
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  const scaleFor = (across: number, along: number): number =>
    Math.min((width - 40) / (across + 1), (height - 90) / (along + 1));
  const [upright, turned] = [scaleFor(right - left, top - bottom), scaleFor(top - bottom, right - left)];
  const turns = turned > 1.2 * upright;
  return {
    centre: [(left + right) / 2, (bottom + top) / 2],
    anchor: [width / 2, (height - 50) / 2],
    scale: turns ? turned : upright,
    up: turns ? 0 : northUp,
  };
}

export class FloorMap {
  private readonly picture = byId<SVGSVGElement>("map");
  private readonly floors = byId<HTMLSelectElement>("floor");
  private building?: Building;
  private state: State = { type: "state", pose: null, closed: [], guidance: null };
  private heading: number | null = null;
  private overview = false;
  private zoom = 1;
  private pannedTo?: Point;
  private outlook?: Outlook;
  private frame = 0;

  constructor() {
    new ResizeObserver(() => this.redraw()).observe(this.picture);
    byId("map-in").onclick = () => this.zoomBy(1.5);
    byId("map-out").onclick = () => this.zoomBy(1 / 1.5);
    byId("overview").onclick = () => this.setOverview(!this.overview);
    this.floors.onchange = () => this.setOverview(true);
    this.picture.onpointerdown = (down) => this.pan(down);
  }

  setBuilding(building: Building): void {
    this.building = building;
    this.floors.replaceChildren(...building.floors.map((floor) => new Option(floor.name, floor.id)));
    this.redraw();
  }

  setState(state: State): void {
    if (String(state.pose?.position) !== String(this.state.pose?.position)) {
      this.pannedTo = undefined;
    }
    this.state = state;
    this.redraw();
  }

  setHeading(heading: number | null): void {
    this.heading = heading;
    this.redraw();
  }

  setOverview(overview: boolean): void {
    this.overview = overview;
    this.zoom = 1;
    this.pannedTo = undefined;
    byId("overview").setAttribute("aria-pressed", String(overview));
    this.redraw();
  }

  private zoomBy(factor: number): void {
    this.zoom = Math.min(Math.max(this.zoom * factor, 0.1), 40);
    this.redraw();
  }

  /** By dragging, or by a tap on what is to come to the middle. */
  private pan(down: PointerEvent): void {
    const start = this.outlook;
    if (!start || !down.isPrimary) {
      return;
    }
    const moveTo = (pixel: Point): void => {
      this.pannedTo = toFloor(start, pixel);
      this.redraw();
    };
    const box = this.picture.getBoundingClientRect();
    let dragged = false;
    this.picture.setPointerCapture(down.pointerId);
    this.picture.onpointermove = ({ clientX, clientY, isPrimary }) => {
      const [dx, dy] = [clientX - down.clientX, clientY - down.clientY];
      dragged ||= Math.hypot(dx, dy) > 6;
      if (dragged && isPrimary) {
        moveTo([start.anchor[0] - dx, start.anchor[1] - dy]);
      }
    };
    this.picture.onlostpointercapture = () => {
      this.picture.onpointermove = null;
      if (!dragged) {
        moveTo([down.clientX - box.left, down.clientY - box.top]);
      }
    };
  }

  private redraw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { width, height } = this.picture.getBoundingClientRect();
    const followed = this.overview ? null : this.state.pose;
    this.floors.value = followed?.floor ?? this.floors.value;
    const floor = this.building?.floors.find(({ id }) => id === this.floors.value);
    if (!this.building || !floor || width === 0) {
      return;
    }
    this.floors.hidden = this.building.floors.length < 2 || followed !== null;
    byId("overview").hidden = !this.state.pose;
    // Just before a turn it closes in.
    const metres = this.state.guidance?.caution ? 14 : 20;
    const base: Outlook = followed
      ? {
          centre: followed.position,
          anchor: [width / 2, height * 0.66],
          scale: Math.min(width, height) / metres,
          up: this.heading ?? northUp,
        }
      : fitting(floor, width, height);
    this.outlook = { ...base, centre: this.pannedTo ?? base.centre, scale: base.scale * this.zoom };
    this.picture.replaceChildren(...drawFloor(floor, this.building.places, this.state, this.heading, this.outlook));
    this.picture.setAttribute("aria-label", `Map of ${floor.name}. Route lists its steps in words.`);
  }
}
