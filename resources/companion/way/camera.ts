/** Sends the camera's pictures in grey, one at a time. The program finds the markers in them. */
import { byId, showTrouble } from "../common/dom";
import type { WayChannel } from "./messages";

const longestSide = 800;
const pause = 150;

export class Camera {
  private readonly video = byId<HTMLVideoElement>("preview");
  private readonly canvas = document.createElement("canvas");
  private stream?: MediaStream;
  private front = false;
  private waiting = false;
  private timer = 0;
  private awake?: WakeLockSentinel;

  constructor(private readonly channel: WayChannel) {}

  get isOn(): boolean {
    return this.stream !== undefined;
  }

  /** The camera on the screen's side sees the ceiling while its owner reads the map. */
  async start(front: boolean): Promise<void> {
    try {
      const facingMode = front ? "user" : "environment";
      const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode, width: { ideal: 1280 } } });
      this.stop();
      this.stream = stream;
      const [track] = stream.getVideoTracks();
      this.front = (track?.getSettings().facingMode ?? facingMode) === "user";
      track?.addEventListener("ended", () => this.stop());
      this.video.srcObject = stream;
      this.showSwitch();
      await this.video.play();
    } catch {
      this.stop();
      showTrouble("The camera cannot be used. Allow it in the browser, or choose “I am at…”.");
      return;
    }
    this.timer = setInterval(() => this.sendPicture(), pause);
    this.awake = await navigator.wakeLock?.request("screen").catch(() => undefined);
  }

  stop(): void {
    clearInterval(this.timer);
    for (const track of this.stream?.getTracks() ?? []) {
      track.stop();
    }
    this.stream = undefined;
    this.awake?.release();
    this.showSwitch();
  }

  /** The last picture has been answered, or never will be. */
  goOn(): void {
    this.waiting = false;
  }

  private showSwitch(): void {
    this.video.hidden = !this.isOn;
    byId("camera").setAttribute("aria-pressed", String(this.isOn));
  }

  private sendPicture(): void {
    const { videoWidth, videoHeight } = this.video;
    const context = this.canvas.getContext("2d", { willReadFrequently: true });
    if (this.waiting || videoWidth === 0 || !context) {
      return;
    }
    const scale = Math.min(1, longestSide / Math.max(videoWidth, videoHeight));
    const [width, height] = [Math.round(videoWidth * scale), Math.round(videoHeight * scale)];
    Object.assign(this.canvas, { width, height });
    context.drawImage(this.video, 0, 0, width, height);
    const { data } = context.getImageData(0, 0, width, height);
    const green = new Uint8Array(width * height);
    for (let pixel = 0; pixel < green.length; ++pixel) {
      green[pixel] = data[4 * pixel + 1] ?? 0;
    }
    this.waiting = this.channel.send({ type: "frame", width, height, front: this.front }, green);
  }
}
