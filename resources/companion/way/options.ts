/** The traveller's profile and preferences, which the phone remembers. */
import { byId, capitalised } from "../common/dom";
import type { Building, Preferences } from "./messages";

const storageKey = "thermarover-options";

export class Options {
  private readonly profile = byId<HTMLSelectElement>("profile");
  private readonly boxes = [...byId("options").querySelectorAll("input")];
  private profiles: Building["profiles"] = [];
  private wanted?: string;

  constructor(private readonly changed: () => void) {
    byId("speak-row").hidden = !("speechSynthesis" in window);
    this.recall();
    byId("options").onchange = ({ target }) => {
      if (target === this.profile) {
        this.wanted = this.profile.value;
      }
      this.apply();
    };
  }

  /** Whether the traveller has said how they get about. */
  get hasProfile(): boolean {
    return this.profile.value !== "";
  }

  chooseProfile(name: string): void {
    this.profile.value = name;
    this.wanted = name;
    this.apply();
  }

  get speaks(): boolean {
    return byId<HTMLInputElement>("speak").checked;
  }

  get preferences(): Preferences {
    return {
      profile: this.profile.value,
      avoid: this.boxes.filter((box) => box.name === "avoid" && box.checked).map((box) => box.value),
      fewestTurns: byId<HTMLInputElement>("fewest-turns").checked,
    };
  }

  setBuilding({ profiles }: Building): void {
    this.profiles = profiles;
    this.profile.replaceChildren(
      new Option("Ask me when it matters", ""),
      ...profiles.map(({ name }) => new Option(capitalised(name), name, false, name === this.wanted)),
    );
    this.showNeeds();
  }

  private apply(): void {
    this.showNeeds();
    this.remember();
    this.changed();
  }

  private showNeeds(): void {
    const chosen = this.profiles.find(({ name }) => name === this.profile.value);
    byId("needs").textContent = chosen?.needs ?? "";
    byId("show-profile").textContent = chosen ? `Options: ${capitalised(chosen.name)}` : "Options";
  }

  private remember(): void {
    const ticked = this.boxes.filter((box) => box.checked).map((box) => box.id || box.value);
    try {
      localStorage.setItem(storageKey, JSON.stringify({ profile: this.wanted, ticked }));
    } catch {
      // A browser without storage keeps them until the page is closed.
    }
  }

  private recall(): void {
    try {
      const kept: { profile?: string; ticked?: string[] } = JSON.parse(localStorage.getItem(storageKey) ?? "{}");
      this.wanted = kept.profile;
      for (const box of this.boxes) {
        box.checked = kept.ticked?.includes(box.id || box.value) ?? false;
      }
    } catch {
      // Then it starts with the usual ones.
    }
  }
}
