/** All that is known of one finding. */
import { byId, html } from "../common/dom";
import type { Finding, SurveyChannel, Thermogram } from "./messages";

export class FindingSheet {
  private readonly canvas = byId<HTMLCanvasElement>("thermogram");
  private finding?: Finding;

  constructor(private readonly channel: SurveyChannel) {
    byId("show-finding").onclick = () => this.open();
  }

  /** Offers the sheet for this finding, or for none. */
  choose(finding?: Finding): void {
    this.finding = finding;
    byId("show-finding").hidden = !finding;
  }

  showThermogram({ number, width, height, outline = [], range }: Thermogram, body: ArrayBuffer): void {
    const context = this.canvas.getContext("2d");
    if (number !== this.finding?.number || !context) {
      return;
    }
    if (width === 0) {
      byId("thermogram-note").textContent = "The project has no thermogram of it.";
      return;
    }
    Object.assign(this.canvas, { width, height, hidden: false });
    const colours = new Uint8Array(body);
    const picture = context.createImageData(width, height);
    picture.data.fill(255);
    for (let pixel = 0; pixel < width * height; ++pixel) {
      picture.data.set(colours.subarray(3 * pixel, 3 * pixel + 3), 4 * pixel);
    }
    context.putImageData(picture, 0, 0);
    context.strokeStyle = "#35e06a";
    context.beginPath();
    for (const [x, y] of outline) {
      context.lineTo(x, y);
    }
    context.closePath();
    context.stroke();
    byId("thermogram-note").textContent = `The colours run from ${range}.`;
  }

  private open(): void {
    if (!this.finding) {
      return;
    }
    const { number, title, text, facts, node } = this.finding;
    byId("finding-title").textContent = title;
    byId("finding-text").textContent = text;
    byId("finding-facts").replaceChildren(...facts.flatMap(([name, value]) => [html("dt", name), html("dd", value)]));
    Object.assign(byId("guide-there"), { value: node, hidden: node === "" });
    this.canvas.hidden = true;
    byId("thermogram-note").textContent = "Its thermogram is being fetched…";
    this.channel.send({ type: "thermogram", finding: number });
    byId<HTMLDialogElement>("finding").showModal();
  }
}
