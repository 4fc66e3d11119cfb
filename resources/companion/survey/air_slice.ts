/** Where the airflow is cut. It asks for one slice at a time, however fast a hand moves. */
import * as three from "three";
import { byId } from "../common/dom";
import type { Scene, SurveyChannel } from "./messages";

export class AirSlice {
  private readonly slider = byId<HTMLInputElement>("share");
  private readonly axis = byId<HTMLSelectElement>("axis");
  private readonly quantity = byId<HTMLSelectElement>("quantity");
  private air: Scene["air"] = null;
  private waiting = false;
  private asked = "";

  constructor(private readonly channel: SurveyChannel) {
    for (const control of [this.slider, this.axis, this.quantity]) {
      control.oninput = () => this.ask();
    }
  }

  get share(): number {
    return this.slider.valueAsNumber / 100;
  }

  set share(share: number) {
    this.slider.valueAsNumber = 100 * share;
    this.ask();
  }

  open(air: Scene["air"]): void {
    this.air = air;
    this.axis.disabled = !air;
    this.quantity.disabled = !air;
    this.waiting = false;
    this.asked = "";
    this.ask();
  }

  turn(): void {
    this.axis.selectedIndex = (this.axis.selectedIndex + 1) % this.axis.length;
    this.ask();
  }

  /** How much of the room a step in the model crosses, across the slice. */
  shareOf(step: three.Vector3): number {
    const axis = Number(this.axis.value);
    return step.dot(new three.Vector3(...(this.air?.axes[axis] ?? []))) / (this.air?.size[axis] ?? 1);
  }

  answered(): void {
    setTimeout(() => {
      this.waiting = false;
      this.ask();
    }, 50);
  }

  private ask(): void {
    const look = { quantity: this.quantity.value, axis: Number(this.axis.value), share: this.share };
    if (this.air && !this.waiting && JSON.stringify(look) !== this.asked) {
      this.asked = JSON.stringify(look);
      this.waiting = this.channel.send({ type: "air", ...look });
    }
  }
}
