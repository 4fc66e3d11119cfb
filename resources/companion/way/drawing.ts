/** One floor as SVG, in the screen's pixels, so that signs and names stay upright however the map is turned. */
import { svg } from "../common/dom";
import type { Floor, Place, Point, Spot, State, Stretch } from "./messages";
import { drawSign, signOf, signs } from "./signs";

export interface Outlook {
  /** Of the floor, which is drawn at `anchor`. */
  centre: Point;
  anchor: Point;
  /** Pixels to a metre. */
  scale: number;
  /** The direction that points up, in radians from +x. */
  up: number;
}

export function toScreen({ centre, anchor, scale, up }: Outlook, [x, y]: Point): Point {
  const [dx, dy] = [(x - centre[0]) * scale, (y - centre[1]) * scale];
  return [anchor[0] + dx * Math.sin(up) - dy * Math.cos(up), anchor[1] - dx * Math.cos(up) - dy * Math.sin(up)];
}

export function toFloor({ centre, anchor, scale, up }: Outlook, [x, y]: Point): Point {
  const [right, ahead] = [(x - anchor[0]) / scale, (anchor[1] - y) / scale];
  return [
    centre[0] + right * Math.sin(up) + ahead * Math.cos(up),
    centre[1] - right * Math.cos(up) + ahead * Math.sin(up),
  ];
}

/** Those that run into neither one another nor a sign, each in its room's middle or just above a sign there. */
function drawNames(floor: Floor, signed: Spot[], outlook: Outlook): Element[] {
  const taken = signed.map(({ position }) => {
    const [x, y] = toScreen(outlook, position);
    return { x, y, half: 13 };
  });
  return floor.rooms.flatMap(({ name, centre }) => {
    const [x, middle] = toScreen(outlook, centre);
    const half = 3.8 * name.length;
    const y = [middle, middle - 21].find((row) =>
      taken.every((other) => Math.abs(other.y - row) > 18 || Math.abs(other.x - x) > other.half + half),
    );
    if (y === undefined) {
      return [];
    }
    taken.push({ x, y, half });
    return svg("text", { class: "room-name", x, y: y + 4 }, name);
  });
}

export function drawFloor(
  floor: Floor,
  places: Place[],
  state: State,
  heading: number | null,
  outlook: Outlook,
): Element[] {
  const pixels = (point: Point): string => toScreen(outlook, point).map(Math.round).join(" ");
  const path = (kind: string, lines: Point[][], end = ""): Element =>
    svg("path", {
      class: kind,
      d: lines.map((line) => (line.length ? `M${line.map(pixels).join("L")}${end}` : "")).join(""),
    });
  const here = <Item extends { floor: string }>(items: Item[] = []): Item[] =>
    items.filter((item) => item.floor === floor.id);
  const way = (kind: string, stretches?: Stretch[]): Element =>
    path(
      kind,
      here(stretches).map(({ line }) => line),
    );
  const at = (spot: Spot): string => `translate(${pixels(spot.position)})`;
  const route = state.guidance?.route;
  const signed = [...places.filter(({ landmarks }) => landmarks.length > 0), state.pose, route?.destination].flatMap(
    (spot) => spot ?? [],
  );
  const turn = heading === null ? 0 : ((outlook.up - heading) * 180) / Math.PI;
  return [
    ...floor.rooms.map((room) => path(room.corridor ? "room corridor" : "room", room.outline, "Z")),
    path("door", floor.doors),
    path("lane", floor.lanes),
    way("travelled", state.guidance?.travelled),
    way("ahead", route?.ahead),
    ...drawNames(floor, here(signed), outlook),
    ...here(places).flatMap((place) =>
      place.landmarks.map((tag, index) => drawSign(signOf(tag), `${at(place)} translate(${22 * index})`)),
    ),
    ...here(state.closed).map((spot) => drawSign(signs.closed, at(spot))),
    ...here(route?.stops).map((spot) => drawSign(signs.stop, at(spot))),
    ...here(route ? [route.destination] : []).map((spot) => drawSign(signs.destination, at(spot))),
    ...here(state.pose ? [state.pose] : []).map((spot) =>
      drawSign(heading === null ? signs.youSomehow : signs.you, `${at(spot)} rotate(${turn}) scale(1.3)`),
    ),
  ];
}
