/** Joins the wayfinding controls to the program, which does all the routing. */
import { Channel, linkHasEnded } from "../common/channel";
import { byId, choice, html, showTrouble } from "../common/dom";
import { Camera } from "./camera";
import { Compass } from "./compass";
import { showDirections } from "./directions";
import { FloorMap } from "./floor_map";
import { Journey } from "./journey";
import type { Building, Goal, Moment, Place, State, Trip, WayChannel, WayMessage, WayRequest } from "./messages";
import { Options } from "./options";
import { askForGoal, askForPlace } from "./place_search";
import { fillLegend, signOf } from "./signs";

/** A second tap within this time is a slip of the finger. */
const doubleTapMs = 600;
const mostStops = 10;

export class Wayfinder {
  private readonly channel: WayChannel = new Channel(
    "way",
    (message) => this.receive(message),
    (hasEnded) => showTrouble(hasEnded ? linkHasEnded : "There is no connection. Your steps still work."),
  );
  private readonly map = new FloorMap();
  private readonly compass = new Compass((heading) => this.map.setHeading(heading));
  private readonly camera = new Camera(this.channel);
  private readonly options = new Options(() => this.travel(this.journey.rest));
  private readonly journey = new Journey();
  private building?: Building;
  private serial = 0;
  private steppedAt = Number.NEGATIVE_INFINITY;
  /** Whether the question about stairs has been put on this trip. */
  private hasAsked = false;
  /** Whether the traveller has named their place, and not been seen or stepped since. */
  private isPlaceNamed = false;

  constructor(private readonly opened: (building: Building) => void) {
    const on = (id: string, act: (building: Building) => void): void =>
      byId(id).addEventListener("click", () => {
        if (this.building) {
          Compass.askForSensors();
          act(this.building);
        }
      });
    const { journey } = this;
    on("destination", (building) => askForGoal("Where to?", building, (to) => this.goTo(to)));
    on("stop", (building) =>
      askForGoal("Stop on the way at", building, (goal, name) =>
        this.travel({ ...journey.trip, stops: [...journey.stopsLeft, { ...goal, name }] }),
      ),
    );
    on("skip", () => this.removeStop(journey.state.guidance?.unreachableStop ?? -1));
    on("here", (building) => askForPlace(building, (place) => this.standAt(place)));
    on("end", () => this.travel({}));
    on("step", () => this.stepTo(journey.nextMoment));
    on("step-back", () => this.stepTo(journey.previousMoment));
    on("stairs-yes", ({ withStairs }) => this.options.chooseProfile(withStairs));
    on("stairs-no", ({ withoutStairs }) => this.options.chooseProfile(withoutStairs));
    on("camera", ({ markers }) => (this.camera.isOn ? this.camera.stop() : this.camera.start(markers === "ceiling")));
  }

  goTo(to: Goal, emergency = false): void {
    this.hasAsked = false;
    this.travel({ to, emergency });
  }

  /** Says whether it could be sent. */
  private ask(request: WayRequest): boolean {
    return this.channel.send({ ...request, serial: ++this.serial });
  }

  private travel(trip: Trip): void {
    const { options } = this;
    this.journey.begin(trip);
    this.map.setOverview(false);
    // In an emergency a dislike of stairs is no limit, so it must be known whether it is more than that.
    const mayBeUnable =
      !options.hasProfile || (trip.emergency === true && options.preferences.avoid.includes("stairs"));
    this.ask({ type: "trip", ...trip, ...options.preferences, ask: mayBeUnable && !this.hasAsked });
    this.show();
  }

  private removeStop(index: number): void {
    this.travel({ ...this.journey.trip, stops: this.journey.stopsLeft.filter((_, other) => other !== index) });
  }

  private standAt({ floor, position, name }: Place): void {
    this.isPlaceNamed = true;
    if (this.journey.hasArrived) {
      this.travel({});
    }
    this.ask({ type: "here", floor, position, named: true });
    this.journey.placeAt({ floor, position, heading: null, room: name });
    this.show();
  }

  private stepTo(moment?: Moment): void {
    const route = this.journey.state.guidance?.route;
    if (!moment || !route || performance.now() - this.steppedAt < doubleTapMs) {
      return;
    }
    this.steppedAt = performance.now();
    this.isPlaceNamed = false;
    this.journey.goTo(moment);
    const { floor, position } = moment.pose;
    this.ask({ type: "step", route: route.id, along: moment.along, floor, position });
    this.compass.set(moment.pose.heading);
    this.show();
  }

  private receive(message: WayMessage): void {
    switch (message.type) {
      case "building":
        this.open(message);
        break;
      case "state":
        this.takeState(message);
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
          this.journey.begin({});
          this.show();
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
      .map(({ tag }) => choice(signOf(tag).name, "", () => this.goTo({ tag }, true)));
    byId("refuges").replaceChildren(
      ...(refuges.length ? refuges : [html("li", "No exit is marked in this building's map.")]),
    );
    const { pose } = this.journey.state;
    if (pose && building.floors.some(({ id }) => id === pose.floor)) {
      const { floor, position, heading } = pose;
      this.ask({ type: "here", floor, position, heading: heading ?? undefined, named: this.isPlaceNamed });
    }
    this.travel(this.journey.rest);
  }

  private takeState(state: State): void {
    // One that was made before the latest tap would undo that tap.
    if (state.serial !== this.serial) {
      return;
    }
    const { journey } = this;
    if (JSON.stringify(state.pose) !== JSON.stringify(journey.state.pose)) {
      this.compass.set(state.pose?.heading ?? null);
    }
    if (journey.hasArrived && !state.guidance) {
      journey.begin({});
    }
    journey.setState(state);
    showTrouble("");
    this.show();
    if (state.guidance?.asksStairs && !this.hasAsked) {
      this.hasAsked = true;
      byId<HTMLDialogElement>("stairs").showModal();
    }
  }

  private show(): void {
    this.map.setState(this.journey.state);
    byId("stop").hidden = this.journey.stopsLeft.length >= mostStops || this.journey.hasArrived;
    if (this.building) {
      showDirections(this.building, this.journey, this.options.speaks, (index) => this.removeStop(index));
    }
  }
}
