/** The guidance in words: on the screen, for a screen reader, and aloud. */
import { byId, html, setText } from "../common/dom";
import { type Journey, nearness } from "./journey";
import type { Building, Guidance, State } from "./messages";

const warnings = new Map([
  ["wrong-turn", "Wrong turn"],
  ["detour", "Detour"],
  ["no-route", "No route"],
]);

function promptOf(building: Building, state: State, hasGoal: boolean): string {
  if (building.places.length === 0) {
    return "This building has no rooms or named places yet.";
  }
  if (!hasGoal) {
    return "Where would you like to go?";
  }
  if (state.pose) {
    return "The way will be shown as soon as it is known…";
  }
  return building.markers
    ? "Where are you? Turn on the camera, or choose “I am at…”."
    : "Where are you? Choose “I am at…”.";
}

/** Keeps each number on a line with its unit. */
function unbroken(text: string): string {
  return text.replace(/(\d) (?=(m|ft)\b)/g, "$1\u00a0");
}

function showRoute(guidance: Guidance | null): void {
  const route = guidance?.route;
  const steps = route?.steps ?? [];
  const next = steps.findIndex(({ along }) => along >= (guidance?.along ?? 0) - nearness);
  setText(byId("summary"), route?.summary ?? "");
  byId("doubts").replaceChildren(...(route?.doubts ?? []).map((doubt) => html("li", doubt)));
  byId("step-list").replaceChildren(
    ...steps.map((step, index) =>
      Object.assign(html("li", unbroken(step.text)), {
        className: index < next ? "done" : "",
        ariaCurrent: index === next ? "step" : null,
      }),
    ),
  );
}

function showStops(journey: Journey, remove: (index: number) => void): void {
  byId("stop-list").replaceChildren(
    ...journey.stopsLeft.map(({ name }, index) => {
      const button = Object.assign(html("button", "Remove"), { ariaLabel: `Remove the stop ${name}` });
      button.onclick = () => remove(index);
      return html("li", `Stop ${index + 1}: ${name}`, button);
    }),
  );
}

export function showDirections(
  building: Building,
  journey: Journey,
  aloud: boolean,
  removeStop: (index: number) => void,
): void {
  const { state } = journey;
  const { pose, guidance } = state;
  const route = guidance?.route;
  const hasGoal = journey.trip.to !== undefined;
  const underWay = Boolean(route) && !journey.hasArrived;
  const unreachable = journey.stopsLeft[guidance?.unreachableStop ?? -1];
  let warning = warnings.get(guidance?.verdict ?? "") ?? "";
  let message = guidance?.message ?? promptOf(building, state, hasGoal);
  if (unreachable) {
    warning = "";
    message = `Your stop ${unreachable.name} cannot be reached. You can go on without it.`;
  }

  setText(byId("cautions"), underWay ? (route?.cautions.join(" ") ?? "") : "");
  byId("message").classList.toggle("caution", guidance?.caution ?? false);
  setText(byId("warning"), warning);
  if (setText(byId("message"), unbroken(message.replace(warning ? `${warning}. ` : "", ""))) && guidance) {
    if (warning || guidance.caution) {
      navigator.vibrate?.(warning ? [200, 100, 200] : 80);
    }
    if (aloud) {
      const spoken = guidance.along === 0 ? [...(route?.cautions ?? []), message].join(" ") : message;
      speechSynthesis.cancel();
      speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(spoken), { lang: "en" }));
    }
  }

  const floor = building.floors.find(({ id }) => id === pose?.floor);
  const place = pose ? `You: ${[pose.room, floor?.name].filter(Boolean).join(", ")}.` : "";
  setText(byId("position"), underWay ? `${place} ${route?.left} to ${route?.destination.name}.` : place);

  byId("step").hidden = !underWay;
  byId("step-back").hidden = journey.previousMoment === undefined;
  byId("skip").hidden = !unreachable;
  byId("destination").hidden = underWay || Boolean(unreachable);
  byId("show-steps").hidden = !hasGoal;
  showRoute(guidance);
  showStops(journey, removeStop);
}
