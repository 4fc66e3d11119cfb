/** The round signs on the map, and their legend. */
import { byId, capitalised, html, svg } from "../common/dom";
import type { Building } from "./messages";

interface Sign {
  name: string;
  tone?: "safe" | "danger" | "own";
  path?: string;
  letters?: string;
}

const landmarks = new Map<string, Sign>([
  ["exit", { name: "Exit", tone: "safe", path: "M-1-6h-5v12h5M-2 0h9M3-4l4 4-4 4" }],
  ["entrance", { name: "Entrance", path: "M1-6h5v12h-5M-7 0h9M-2-4l4 4-4 4" }],
  ["shelter", { name: "Shelter", tone: "safe", path: "M-7 0l7-7 7 7M-5-1v7h10v-7" }],
  ["defibrillator", { name: "Defibrillator", tone: "safe", path: "M2-7l-6 8h8l-6 7" }],
  ["first-aid", { name: "First aid", tone: "safe", path: "M0-6v12M-6 0h12" }],
  ["restroom", { name: "Restroom", letters: "WC" }],
  ["lift", { name: "Lift", path: "M-4-2l4-5 4 5M-4 2l4 5 4-5" }],
  ["stairs", { name: "Stairs", path: "M-7 6h4v-4h4v-4h4v-4h2" }],
  ["escalator", { name: "Escalator", path: "M-7 5h4l6-10h4" }],
]);

export const signs = {
  you: { name: "You, and the way you face", tone: "own", path: "M0-8l6 14-6-3-6 3z" },
  youSomehow: { name: "You", tone: "own", letters: "●" },
  destination: { name: "Your destination", tone: "own", path: "M-4 7v-14l10 4-10 4" },
  stop: { name: "Your stop", tone: "own", path: "M-3-5v10M3-5v10" },
  closed: { name: "Closed", tone: "danger", path: "M-7-1h14v2h-14z" },
} satisfies Record<string, Sign>;

export function signOf(tag: string): Sign {
  const name = capitalised(tag.replaceAll("-", " "));
  return landmarks.get(tag) ?? { name, letters: [...name].slice(0, 2).join("") };
}

export function drawSign(sign: Sign, transform: string): Element {
  return svg(
    "g",
    { class: `sign ${sign.tone ?? ""}`, transform },
    svg("circle", { r: 12 }),
    sign.path ? svg("path", { d: sign.path }) : svg("text", { y: 4 }, sign.letters ?? ""),
  );
}

export function fillLegend(building: Building): void {
  const row = (picture: Element, name: string): HTMLElement =>
    html("li", svg("svg", { width: 36, height: 36, viewBox: "-16 -16 32 32", "aria-hidden": "true" }, picture), name);
  const tags = [...new Set(building.places.flatMap((place) => place.landmarks))].sort();
  byId("legend-list").replaceChildren(
    row(svg("path", { class: "ahead", d: "M-12 0h24" }), "The way ahead"),
    row(svg("path", { class: "travelled", d: "M-10 0h24" }), "The way you came"),
    ...[signs.you, signs.destination, signs.stop, signs.closed, ...tags.map(signOf)].map((sign) =>
      row(drawSign(sign, ""), sign.name),
    ),
  );
}
