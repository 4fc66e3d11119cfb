/** One session in AR or VR. */
import * as three from "three";
import { MarkerPointing, sendRoom } from "./aligning";
import { Board, type Command } from "./board";
import type { Marker, SurveyChannel } from "./messages";
import { type PointerActions, Pointers, type Pointing, rayOf } from "./pointers";
import { dispose } from "./shapes";
import type { Stage } from "./stage";

/** What a session needs of the survey. */
export interface Host {
  stage: Stage;
  channel: SurveyChannel;
  markers: () => Marker[];
  commands: () => Command[];
  said: () => string;
  say: (text: string) => void;
  probe: (ray: three.Ray) => void;
  grab: PointerActions["grab"];
  ended: () => void;
}

export class Immersion {
  /** Where the head looks. */
  gaze = new three.Ray();
  private readonly board = new Board();
  private readonly pointers: Pointers;
  private pointing?: MarkerPointing;
  private wantsRoom = false;

  static async start(mode: XRSessionMode, host: Host): Promise<Immersion> {
    const optionalFeatures = ["hand-tracking", ...(mode === "immersive-ar" ? ["hit-test", "mesh-detection"] : [])];
    const session = await navigator.xr?.requestSession(mode, { requiredFeatures: ["local-floor"], optionalFeatures });
    if (!session) {
      throw new Error("This browser has no WebXR.");
    }
    await host.stage.renderer.xr.setSession(session);
    return new Immersion(session, await session.requestReferenceSpace("local-floor"), mode === "immersive-ar", host);
  }

  private constructor(
    private readonly session: XRSession,
    private readonly space: XRReferenceSpace,
    readonly isAugmented: boolean,
    private readonly host: Host,
  ) {
    const { stage, channel } = host;
    this.pointers = new Pointers(session, space, {
      select: (pointing) => this.select(pointing),
      grab: (ray) => (this.pointing || this.board.commandUnder(ray) ? undefined : host.grab(ray)),
    });
    stage.scene.add(this.board.shape, this.pointers.beams);
    stage.onImmersiveFrame = (frame) => this.update(frame);
    channel.send({ type: "forget" });
    host.say(isAugmented ? "First lay the model over the room." : "Select to read a temperature.");
    space.addEventListener("reset", () => {
      channel.send({ type: "forget" });
      host.say("The device has moved its origin. Lay the model over the room again.");
    });
    session.addEventListener("end", () => {
      stage.onImmersiveFrame = undefined;
      dispose(this.board.shape);
      dispose(this.pointers.beams);
      host.ended();
    });
  }

  get commands(): Command[] {
    const { pointing, host } = this;
    if (pointing) {
      return [
        { name: "Other marker", run: () => this.point(pointing, true) },
        { name: "Cancel", run: () => this.stopPointing("") },
      ];
    }
    const markers = { name: "Markers", run: () => this.point(new MarkerPointing(host.markers())) };
    const room = { name: "Match room", run: () => Object.assign(this, { wantsRoom: true }) };
    return [
      ...(this.isAugmented && host.markers().length > 1 ? [markers] : []),
      ...(this.isAugmented ? [room] : []),
      ...host.commands(),
      { name: "Leave", run: () => this.session.end() },
    ];
  }

  private point(pointing: MarkerPointing, skip = false): void {
    if (skip) {
      pointing.skip();
    }
    this.pointing = pointing;
    this.host.say(pointing.prompt(this.session.enabledFeatures?.includes("hit-test") ?? false));
  }

  private stopPointing(text: string): void {
    this.pointing = undefined;
    this.host.say(text);
  }

  private select(pointing: Pointing): void {
    const command = this.board.commandUnder(pointing.ray);
    if (command) {
      command.run();
    } else if (!this.pointing) {
      this.host.probe(pointing.ray);
    } else if (this.pointing.take(pointing, this.host.stage.world, this.host.channel)) {
      this.stopPointing("Aligning…");
    } else {
      this.point(this.pointing);
    }
  }

  private update(frame: XRFrame): void {
    const { host } = this;
    const head = frame.getViewerPose(this.space);
    if (head) {
      this.gaze = rayOf(head);
      this.board.follow(new three.Matrix4().fromArray(head.transform.matrix));
    }
    if (this.wantsRoom) {
      this.wantsRoom = false;
      const sent = sendRoom(frame, this.space, host.stage.world, host.channel);
      host.say(
        sent
          ? "Matching the room…"
          : "This device has no mesh of the room. Scan it in the device's settings, or use markers.",
      );
    }
    this.pointers.update(frame);
    this.board.show(host.said(), this.commands);
  }
}
