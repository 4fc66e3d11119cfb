/** A socket to the program, which opens again by itself. The packets are described in docs/companion.md. */

export interface Refusal {
  type: "refusal";
  of: string;
  text: string;
}

export const linkHasEnded = "This link has ended. Ask for a new one, or scan a newer code.";

/** A socket does not say why it was refused, but a request does. */
async function hasLinkEnded(): Promise<boolean> {
  try {
    const reply = await fetch("page.css", { cache: "no-store", signal: AbortSignal.timeout(3000) });
    return reply.status === 403;
  } catch {
    return false;
  }
}

export class Channel<Incoming, Outgoing> {
  private socket: WebSocket;
  private pause = 0;

  constructor(
    private readonly name: string,
    private readonly receive: (head: Incoming, body: ArrayBuffer) => void,
    private readonly lost: (hasEnded: boolean) => void,
  ) {
    this.socket = this.open();
  }

  /** Says whether it could be sent. */
  send(head: Outgoing, ...body: ArrayBufferView[]): boolean {
    if (this.socket.readyState !== WebSocket.OPEN) {
      return false;
    }
    const text = new TextEncoder().encode(JSON.stringify(head));
    const length = Math.ceil(text.length / 4) * 4;
    const packet = new Uint8Array(body.reduce((sum, part) => sum + part.byteLength, 4 + length));
    new DataView(packet.buffer).setUint32(0, length, true);
    packet.fill(32, 4, 4 + length).set(text, 4);
    let at = 4 + length;
    for (const part of body) {
      packet.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
      at += part.byteLength;
    }
    this.socket.send(packet);
    return true;
  }

  private open(): WebSocket {
    const socket = new WebSocket(new URL(this.name, location.href).href.replace(/^http/, "ws"));
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
      this.pause = 0;
      const length = new DataView(data).getUint32(0, true);
      this.receive(JSON.parse(new TextDecoder().decode(new Uint8Array(data, 4, length))), data.slice(4 + length));
    };
    socket.onclose = async () => {
      this.lost(false);
      if (await hasLinkEnded()) {
        this.lost(true);
        return;
      }
      this.pause = Math.min(2 * this.pause + 500, 8000);
      setTimeout(() => {
        this.socket = this.open();
      }, this.pause);
    };
    return socket;
  }
}
