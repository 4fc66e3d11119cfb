/** The sheet in which a place is found by its name, its floor or what is there. */
import { byId, choice } from "../common/dom";
import type { Building, Goal, Place } from "./messages";
import { signOf } from "./signs";

const mostListed = 60;
const otherWords = new Map([
  ["restroom", "toilet wc lavatory bathroom washroom loo"],
  ["lift", "elevator"],
  ["defibrillator", "aed"],
]);

interface Entry {
  title: string;
  detail: string;
  tags: string[];
  choose: () => void;
}

function plain(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();
}

function search(title: string, entries: Entry[]): void {
  const input = byId<HTMLInputElement>("search");
  const list = (): void => {
    const words = plain(input.value).split(/\s+/);
    const found = entries.filter((entry) => {
      const text = plain([entry.title, entry.detail, ...entry.tags.map((tag) => otherWords.get(tag))].join(" "));
      return words.every((word) => text.includes(word.replace(/(?<=..)(ies|s)$/, "")));
    });
    const startsSo = (entry: Entry): number => Number(plain(entry.title).startsWith(plain(input.value.trim())));
    found.sort((a, b) => startsSo(b) - startsSo(a));
    byId("found").replaceChildren(...found.slice(0, mostListed).map((it) => choice(it.title, it.detail, it.choose)));
    byId("found-count").textContent =
      found.length > mostListed ? `${mostListed} of ${found.length}. Type to find others.` : `${found.length} found`;
  };
  input.value = "";
  input.oninput = list;
  input.onkeydown = (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      byId("found").querySelector("button")?.click();
    }
  };
  byId("places-title").textContent = title;
  list();
  byId<HTMLDialogElement>("places").showModal();
}

function placesOf(building: Building, choose: (place: Place) => void): Entry[] {
  const floors = new Map(building.floors.map((floor) => [floor.id, floor.name]));
  return building.places
    .map((place) => ({
      title: place.name,
      detail: [floors.get(place.floor), ...place.landmarks.map((tag) => signOf(tag).name)].join(" · "),
      tags: place.landmarks,
      choose: () => choose(place),
    }))
    .sort((a, b) => a.title.localeCompare(b.title, undefined, { numeric: true }));
}

export function askForPlace(building: Building, choose: (place: Place) => void): void {
  search("Where are you?", placesOf(building, choose));
}

export function askForGoal(title: string, building: Building, choose: (goal: Goal, name: string) => void): void {
  const nearest = building.tags.map(({ tag }) => {
    const name = `Nearest ${signOf(tag).name.toLowerCase()}`;
    return { title: name, detail: "", tags: [tag], choose: () => choose({ tag }, name) };
  });
  search(title, [...nearest, ...placesOf(building, ({ node, name }) => choose({ node }, name))]);
}
