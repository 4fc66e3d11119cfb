/** The guidance in words: on the screen, for a screen reader, and aloud. */
import { byId, html, setText } from "../common/dom";
import type { Building, Route, State } from "./messages";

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
    return "";
  }
  return building.markers
    ? "Where are you? Turn on the camera, or choose “I am at…”."
    : "Where are you? Choose “I am at…”.";
}

/** Keeps each number on a line with its unit. */
function unbroken(text: string): string {
  return text.replace(/(\d) (?=(m|ft)\b)/g, "$1\u00a0");
}

function showRoute(route: Route): void {
  setText(byId("summary"), route.summary);
  byId("doubts").replaceChildren(...route.doubts.map((doubt) => html("li", doubt)));
  const next = route.steps.findIndex((step) => !step.done);
  byId("step-list").replaceChildren(
    ...route.steps.map((step, index) =>
      Object.assign(html("li", unbroken(step.text)), {
        className: step.done ? "done" : "",
        ariaCurrent: index === next ? "step" : null,
      }),
    ),
  );
}

export function showDirections(building: Building, state: State, hasGoal: boolean, aloud: boolean): void {
  const { pose, guidance } = state;
  const route = guidance?.route;
  const underWay = Boolean(route) && guidance?.verdict !== "arrived";
  const warning = warnings.get(guidance?.verdict ?? "") ?? "";
  const message = guidance?.message ?? promptOf(building, state, hasGoal);

  byId("message").classList.toggle("caution", guidance?.caution ?? false);
  setText(byId("warning"), warning);
  if (setText(byId("message"), unbroken(message.replace(warning ? `${warning}. ` : "", ""))) && guidance) {
    if (warning || guidance.caution) {
      navigator.vibrate?.(warning ? [200, 100, 200] : 80);
    }
    if (aloud) {
      speechSynthesis.cancel();
      speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(message), { lang: "en" }));
    }
  }

  const floor = building.floors.find(({ id }) => id === pose?.floor);
  const place = pose ? `You: ${[pose.room, floor?.name].filter(Boolean).join(", ")}.` : "";
  setText(byId("position"), underWay ? `${place} ${route?.left} to ${route?.destination.name}.` : place);

  byId("step").hidden = !underWay;
  byId("destination").hidden = underWay;
  byId("show-steps").hidden = !route;
  if (route) {
    showRoute(route);
  }
}
