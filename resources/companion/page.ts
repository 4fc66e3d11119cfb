import { byId, showTrouble } from "./common/dom";
import { Wayfinder } from "./way/wayfinder";

for (const button of document.querySelectorAll<HTMLElement>("[data-opens]")) {
  button.addEventListener("click", () => byId<HTMLDialogElement>(button.dataset.opens ?? "").showModal());
}
for (const button of document.querySelectorAll("[data-closes]")) {
  button.addEventListener("click", () => button.closest("dialog")?.close());
}

const wayfinder = new Wayfinder((building) => {
  document.title = `${building.name} · Thermarover`;
  byId("building").textContent = building.name;
  byId("switch").hidden = !building.inspector;
  byId("survey-help").hidden = !building.inspector;
});

function showView(toSurvey: boolean): void {
  byId("way").hidden = toSurvey;
  byId("survey").hidden = !toSurvey;
  byId("switch").textContent = toSurvey ? "Wayfinding" : "Survey";
  if (toSurvey) {
    // It is large, and only an inspector's link can fetch it.
    import("./survey.js").catch(() => showTrouble("The 3D view cannot start. It needs a browser with WebGL 2."));
  }
}

byId("switch").onclick = () => showView(!byId("way").hidden);

const guideThere = byId<HTMLButtonElement>("guide-there");
guideThere.addEventListener("click", () => {
  showView(false);
  wayfinder.goTo({ node: guideThere.value });
});
