/** Joins the wayfinding controls to the program, which does all the routing and guiding. */
import { Channel } from "../common/channel";
import { byId, choice, html, showTrouble } from "../common/dom";
import { Camera } from "./camera";
import { Compass } from "./compass";
import { showDirections } from "./directions";
import { FloorMap } from "./floor_map";
import type { Building, State, Trip, WayChannel, WayMessage } from "./messages";
import { Options } from "./options";
import { askForGoal, askForPlace } from "./place_search";
import { fillLegend, signOf } from "./signs";

export class Wayfinder {
  private readonly channel: WayChannel = new Channel(
    "way",
    (message) => this.receive(message),
    () => showTrouble("The connection is lost, so directions stand still. Trying again…"),
  );
  private readonly map = new FloorMap();
  private readonly compass = new Compass((heading) => this.map.setHeading(heading));
  private readonly camera = new Camera(this.channel);
  private readonly options = new Options(() => this.travel(this.trip));
  private building?: Building;
  private state?: State;
  private trip: Trip = {};

  constructor(private readonly opened: (building: Building) => void) {
    const on = (id: string, act: (building: Building) => void): void =>
      byId(id).addEventListener("click", () => {
        if (this.building) {
          Compass.askForSensors();
          act(this.building);
        }
      });
    on("destination", (building) => askForGoal("Where to?", building, (to) => this.travel({ to })));
    on("stop", (building) => askForGoal("Stop on the way at", building, (stop) => this.travel({ ...this.trip, stop })));
    on("here", (building) =>
      askForPlace(building, ({ floor, position }) => this.channel.send({ type: "here", floor, position })),
    );
    on("end", () => this.travel({}));
    on("step", () => this.channel.send({ type: "step" }));
    on("camera", ({ markers }) => (this.camera.isOn ? this.camera.stop() : this.camera.start(markers === "ceiling")));
  }

  private travel(trip: Trip): void {
    this.trip = trip;
    this.map.setOverview(false);
    this.channel.send({ type: "trip", ...trip, ...this.options.preferences });
  }

  private receive(message: WayMessage): void {
    switch (message.type) {
      case "building":
        this.open(message);
        break;
      case "state":
        this.show(message);
        break;
      case "seen":
        this.camera.goOn();
        if (message.heading !== null) {
          this.compass.set(message.heading);
        }
        break;
      case "refusal":
        this.camera.goOn();
        if (message.of === "trip") {
          this.trip = {};
        }
        showTrouble(message.text);
    }
  }

  /** The program has forgotten the trip, whether the building changed or the connection broke. */
  private open(building: Building): void {
    this.building = building;
    this.opened(building);
    this.map.setBuilding(building);
    this.options.setBuilding(building);
    this.camera.goOn();
    fillLegend(building);
    byId("camera").hidden = building.markers === null && !this.camera.isOn;
    const refuges = building.tags
      .filter(({ emergency }) => emergency)
      .map(({ tag }) => choice(signOf(tag).name, "", () => this.travel({ to: { tag }, emergency: true })));
    byId("refuges").replaceChildren(
      ...(refuges.length ? refuges : [html("li", "No exit is marked in this building's map.")]),
    );
    const pose = this.state?.pose;
    if (pose) {
      this.channel.send({
        type: "here",
        floor: pose.floor,
        position: pose.position,
        heading: pose.heading ?? undefined,
      });
    }
    this.travel(this.trip);
  }

  private show(state: State): void {
    if (JSON.stringify(state.pose) !== JSON.stringify(this.state?.pose)) {
      this.compass.set(state.pose?.heading ?? null);
    }
    this.state = state;
    if (state.guidance?.route?.stops.length === 0) {
      this.trip.stop = undefined;
    }
    showTrouble("");
    this.map.setState(state);
    if (this.building) {
      showDirections(this.building, state, this.trip.to !== undefined, this.options.speaks);
    }
  }
}
