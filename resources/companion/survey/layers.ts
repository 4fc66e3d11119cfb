/** The model's layers, their switches and their colour scales. */
import type * as three from "three";
import { byId, html } from "../common/dom";
import { type LayerName, type Legend, layerNames } from "./messages";
import { dispose, materialsOf } from "./shapes";
import type { Stage } from "./stage";

function scaleOf({ title, low, high, colours, distinct }: Legend): HTMLElement {
  const bar = html("div");
  const stops = colours.map((colour, index) => {
    if (distinct) {
      return `rgb(${colour.join()}) ${(100 * index) / colours.length}% ${(100 * (index + 1)) / colours.length}%`;
    }
    return `rgb(${colour.join()})`;
  });
  bar.style.background = `linear-gradient(to right, ${stops.join()})`;
  const scale = html("div", title, bar, html("div", html("span", low), html("span", high)));
  scale.className = "scale";
  return scale;
}

const switchOf = (name: LayerName): HTMLInputElement => byId(`layer-${name}`);

export class Layers {
  private readonly layers = new Map<LayerName, { shape: three.Object3D; legend?: Legend }>();
  private seeThrough = false;

  constructor(private readonly stage: Stage) {
    byId("layers").addEventListener("change", () => this.refresh());
  }

  has(name: LayerName): boolean {
    return this.layers.has(name);
  }

  shows(name: LayerName): boolean {
    return this.has(name) && switchOf(name).checked;
  }

  /** Of the layers that are shown, each once. */
  get legends(): Legend[] {
    const shown = layerNames.flatMap((name) => (this.shows(name) && this.layers.get(name)?.legend) || []);
    return [...new Map(shown.map((legend) => [legend.title, legend])).values()];
  }

  set(name: LayerName, shape: three.Object3D, legend?: Legend): void {
    const old = this.layers.get(name);
    this.layers.set(name, { shape, legend });
    this.stage.model.add(shape);
    this.refresh();
    if (old) {
      dispose(old.shape);
    }
  }

  clear(): void {
    for (const { shape } of this.layers.values()) {
      dispose(shape);
    }
    this.layers.clear();
    this.refresh();
  }

  switch(name: LayerName, on = !this.shows(name)): void {
    switchOf(name).checked = on;
    this.refresh();
  }

  /** In AR the room must stay in sight, for nobody to walk into things. */
  setSeeThrough(seeThrough: boolean): void {
    this.seeThrough = seeThrough;
    this.refresh();
  }

  private refresh(): void {
    for (const name of layerNames) {
      switchOf(name).disabled = !this.has(name);
    }
    for (const [name, { shape }] of this.layers) {
      shape.visible = this.shows(name);
      for (const material of name === "findings" ? [] : materialsOf(shape)) {
        material.needsUpdate = material.transparent !== this.seeThrough;
        Object.assign(material, { transparent: this.seeThrough, opacity: this.seeThrough ? 0.6 : 1 });
      }
    }
    byId("slice-row").hidden = !this.shows("slice");
    byId("scales").replaceChildren(...this.legends.map(scaleOf));
    this.stage.redraw();
  }
}
