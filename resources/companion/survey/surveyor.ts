/** Joins the survey's controls and views to the program, which measures and aligns. */
import * as three from "three";
import { Channel, linkHasEnded } from "../common/channel";
import { byId, capitalised, choice, html, setText } from "../common/dom";
import { AirSlice } from "./air_slice";
import type { Command } from "./board";
import { FindingSheet } from "./finding_sheet";
import { Immersion } from "./immersion";
import { Layers } from "./layers";
import {
  type Finding,
  type Layer,
  type Live,
  layerNames,
  type Scene,
  type Scenes,
  type SurveyChannel,
  type SurveyMessage,
  type Triple,
} from "./messages";
import { ball, findingsShape, LiveShape, layerShape } from "./shapes";
import { Stage } from "./stage";
import { offerListening } from "./voice";

export class Surveyor {
  private readonly stage = new Stage();
  private readonly channel: SurveyChannel = new Channel(
    "survey",
    (message, body) => this.receive(message, body),
    (hasEnded) => this.say(hasEnded ? linkHasEnded : "The connection is lost. Trying again…"),
  );
  private readonly layers = new Layers(this.stage);
  private readonly slice = new AirSlice(this.channel);
  private readonly sheet = new FindingSheet(this.channel);
  private readonly scenes = byId<HTMLSelectElement>("scene");
  private readonly probed = ball(0.03, 0x35e06a);
  private scene?: Scene;
  private framed = "";
  private live?: LiveShape;
  private immersion?: Immersion;

  constructor() {
    this.stage.model.add(Object.assign(this.probed, { visible: false }));
    this.scenes.onchange = () => this.open();
    byId("detail").addEventListener("change", () => this.open());
    this.offerControls();
    this.offerImmersion("immersive-ar");
    this.offerImmersion("immersive-vr");
    offerListening(
      () => [
        ...(this.immersion?.commands ?? this.commands()),
        { name: "probe", run: () => this.probe(this.immersion?.gaze ?? this.stage.rayThrough(0, 0)) },
        { name: "up", run: () => Object.assign(this.slice, { share: this.slice.share + 0.1 }) },
        { name: "down", run: () => Object.assign(this.slice, { share: this.slice.share - 0.1 }) },
      ],
      (text) => this.say(text),
    );
  }

  private offerControls(): void {
    const { stage } = this;
    const actions: Record<string, () => void> = {
      left: () => stage.move(0.4, 0, 1),
      right: () => stage.move(-0.4, 0, 1),
      tilt: () => stage.move(0, 0.5, 1),
      in: () => stage.move(0, 0, 0.7),
      out: () => stage.move(0, 0, 1 / 0.7),
      probe: () => this.probe(stage.rayThrough(0, 0)),
    };
    for (const button of document.querySelectorAll<HTMLElement>("[data-does]")) {
      button.onclick = actions[button.dataset.does ?? ""] ?? null;
    }
    stage.canvas.onpointerdown = (down) => {
      stage.canvas.onclick = ({ offsetX, offsetY }) => {
        const { clientWidth, clientHeight } = stage.canvas;
        if (Math.hypot(offsetX - down.offsetX, offsetY - down.offsetY) < 6) {
          this.probe(stage.rayThrough((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight));
        }
      };
    };
  }

  private async offerImmersion(mode: XRSessionMode): Promise<void> {
    byId(mode).onclick = () =>
      this.immerse(mode).catch((error: Error) => this.say(`The device did not start that view: ${error.message}`));
    byId(mode).hidden = !(await navigator.xr?.isSessionSupported(mode).catch(() => false));
  }

  private async immerse(mode: XRSessionMode): Promise<void> {
    const { stage, channel, layers, slice } = this;
    // As if the slice were held by a stick of two metres.
    const tipOf = (ray: three.Ray): three.Vector3 => stage.inModel(ray).at(2, new three.Vector3());
    this.immersion = await Immersion.start(mode, {
      stage,
      channel,
      markers: () => this.scene?.markers ?? [],
      commands: () => this.commands(),
      said: () =>
        byId("reading").textContent || layers.legends.map((it) => `${it.title}: ${it.low} to ${it.high}.`).join(" "),
      say: (text) => this.say(text),
      probe: (ray) => this.probe(ray),
      grab: (from) => {
        const start = slice.share;
        const drag = (to: three.Ray): void => {
          slice.share = start + slice.shareOf(tipOf(to).sub(tipOf(from)));
        };
        return layers.shows("slice") ? drag : undefined;
      },
      ended: () => {
        this.immersion = undefined;
        this.say("");
        layers.setSeeThrough(false);
        stage.unalign();
        stage.resize();
        stage.showAll(this.scene?.size ?? [5, 5, 3]);
      },
    });
    layers.setSeeThrough(this.immersion.isAugmented);
  }

  private commands(): Command[] {
    const { layers } = this;
    const switches = layerNames
      .filter((name) => layers.has(name))
      .map((name) => ({ name: capitalised(name), isOn: layers.shows(name), run: () => layers.switch(name) }));
    return layers.shows("slice") ? [...switches, { name: "Turn slice", run: () => this.slice.turn() }] : switches;
  }

  private say(text: string): void {
    setText(byId("reading"), text);
  }

  private open(): void {
    const points = Number(byId<HTMLSelectElement>("detail").value);
    this.channel.send({ type: "open", scene: this.scenes.value, points });
  }

  private probe(ray: three.Ray): void {
    const { origin, direction } = this.stage.inModel(ray);
    const [surfaces, slice] = [this.layers.shows("surfaces"), this.layers.shows("slice")];
    this.channel.send({ type: "probe", start: origin.toArray(), direction: direction.toArray(), surfaces, slice });
  }

  private receive(message: SurveyMessage, body: ArrayBuffer): void {
    switch (message.type) {
      case "scenes":
        this.listScenes(message);
        break;
      case "scene":
        this.showScene(message);
        break;
      case "layer":
        this.showLayer(message, body);
        break;
      case "live":
        this.showLive(message, body);
        break;
      case "reading":
        this.showReading(message.text, message.point, message.finding);
        break;
      case "thermogram":
        this.sheet.showThermogram(message, body);
        break;
      case "aligned":
        this.stage.align(message.yaw, message.shift);
        this.say("Aligned. Select to read a temperature.");
        break;
      case "refusal":
        this.slice.answered();
        this.say(message.text);
    }
  }

  private listScenes({ scenes }: Scenes): void {
    const chosen = this.scenes.value;
    this.scenes.replaceChildren(
      ...scenes.map(
        ({ id, name, simulated }) => new Option(simulated ? `${name} (simulated)` : name, id, false, id === chosen),
      ),
    );
    if (scenes.length > 0) {
      this.open();
    } else {
      this.layers.clear();
      this.say("This project has no scan or airflow yet.");
    }
  }

  private showScene(scene: Scene): void {
    this.scene = scene;
    this.live = undefined;
    this.probed.visible = false;
    this.sheet.choose(undefined);
    this.layers.clear();
    if (scene.findings.length > 0) {
      this.layers.set("findings", findingsShape(scene.findings));
    }
    const items = scene.findings.map((finding) => choice(finding.title, finding.text, () => this.showFinding(finding)));
    byId("finding-list").replaceChildren(...(items.length > 0 ? items : [html("li", "There are none here.")]));
    this.slice.open(scene.air);
    this.say(
      scene.air?.converged === false
        ? "The airflow did not converge, so its figures are not to be relied on."
        : "Tap the model for a temperature.",
    );
    if (this.framed !== this.scenes.value && !this.immersion) {
      this.framed = this.scenes.value;
      this.stage.showAll(scene.size);
    }
  }

  private showLayer(layer: Layer, body: ArrayBuffer): void {
    const isAllThereIs = layer.name === "slice" && !this.layers.has("slice") && !this.layers.has("surfaces");
    this.layers.set(layer.name, layerShape(layer, body), layer.legend);
    if (isAllThereIs) {
      this.layers.switch("slice", true);
    }
    if (layer.name === "slice") {
      this.slice.answered();
    }
  }

  private showLive(live: Live, body: ArrayBuffer): void {
    if (!this.live) {
      this.live = new LiveShape();
      this.layers.set("surfaces", this.live);
      this.say("Blue is the map, orange the last sweep, green the robot.");
    }
    this.live.show(live, body);
    this.stage.redraw(() => this.channel.send({ type: "drawn" }));
  }

  private showFinding(finding: Finding): void {
    const { title, text, centre, normal } = finding;
    this.stage.lookAt(centre, [2.5 * normal[0], 2.5 * normal[1] - 0.01, 2.5 * normal[2]]);
    this.say(`${title}. ${text}`);
    this.sheet.choose(finding);
  }

  private showReading(text: string, point?: Triple, number?: number): void {
    this.probed.visible = point !== undefined;
    this.probed.position.fromArray(point ?? [0, 0, 0]);
    const finding = this.scene?.findings.find((each) => each.number === number);
    this.say(finding ? `${text}. ${finding.title}. ${finding.text}` : text);
    this.sheet.choose(finding);
    this.stage.redraw();
  }
}
