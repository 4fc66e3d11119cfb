/** A headset shows no page, so words and buttons are on a board that floats below the line of sight. */
import * as three from "three";

export interface Command {
  name: string;
  run: () => void;
  isOn?: boolean;
}

const [width, height] = [800, 420];
const [columns, rowHeight, buttonsTop] = [4, 76, 190];

function wrapped(context: CanvasRenderingContext2D, text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width < width - 40) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

export class Board {
  private readonly canvas = Object.assign(document.createElement("canvas"), { width, height });
  private readonly texture = new three.CanvasTexture(this.canvas);
  readonly shape = new three.Mesh(
    new three.PlaneGeometry(0.48, (0.48 * height) / width),
    new three.MeshBasicMaterial({ map: this.texture, depthTest: false, transparent: true }),
  );
  private commands: Command[] = [];
  private shown = "";

  constructor() {
    Object.assign(this.shape, { name: "board", renderOrder: 3 });
  }

  show(text: string, commands: Command[]): void {
    this.commands = commands;
    const context = this.canvas.getContext("2d");
    const content = JSON.stringify([text, commands]);
    if (!context || content === this.shown) {
      return;
    }
    this.shown = content;
    context.clearRect(0, 0, width, height);
    context.fillStyle = "#15171ce6";
    context.fillRect(0, 0, width, buttonsTop + rowHeight * Math.ceil(commands.length / columns));
    Object.assign(context, {
      fillStyle: "#fff",
      font: `${text.length > 120 ? 26 : 36}px sans-serif`,
      textAlign: "left",
    });
    for (const [row, line] of wrapped(context, text).entries()) {
      context.fillText(line, 20, 46 + row * (text.length > 120 ? 32 : 42));
    }
    Object.assign(context, { font: "30px sans-serif", textAlign: "center" });
    for (const [index, { name, isOn }] of commands.entries()) {
      const [x, y] = [((index % columns) * width) / columns, buttonsTop + Math.floor(index / columns) * rowHeight];
      context.fillStyle = isOn ? "#1a5cb0" : "#46505e";
      context.fillRect(x + 5, y, width / columns - 10, rowHeight - 8);
      context.fillStyle = "#fff";
      context.fillText(name, x + width / columns / 2, y + 45, width / columns - 20);
    }
    this.texture.needsUpdate = true;
  }

  follow(head: three.Matrix4): void {
    const place = new three.Vector3(0, -0.33, -0.9).applyMatrix4(head);
    this.shape.position.lerp(place, this.shape.position.distanceTo(place) > 0.6 ? 1 : 0.15);
    this.shape.lookAt(new three.Vector3().setFromMatrixPosition(head));
  }

  commandUnder(ray: three.Ray): Command | undefined {
    const uv = new three.Raycaster(ray.origin, ray.direction).intersectObject(this.shape)[0]?.uv;
    const row = uv ? Math.floor(((1 - uv.y) * height - buttonsTop) / rowHeight) : -1;
    return uv && row >= 0 ? this.commands[row * columns + Math.floor(uv.x * columns)] : undefined;
  }
}
