/** Gathers what the program needs to lay the model over the room: two markers pointed at, or the room's mesh. */
import * as three from "three";
import type { Marker, Pointed, SurveyChannel } from "./messages";
import type { Pointing } from "./pointers";

export class MarkerPointing {
  private index = 0;
  private first?: Pointed;

  constructor(private markers: Marker[]) {}

  /** What to do, given whether the device can tell where a ray meets the room. */
  prompt(hasHitTest: boolean): string {
    const { id, room, ceiling } = this.marker;
    const name = `the middle of marker ${id}, on the ${ceiling ? "ceiling" : "wall"}${room && ` in ${room}`}`;
    return hasHitTest || ceiling ? `Point at ${name}, and select.` : `Touch ${name}, and select.`;
  }

  skip(): void {
    this.index = (this.index + 1) % this.markers.length;
  }

  /** Sends the pair, and says so, once it is the second. */
  take({ ray, hit }: Pointing, world: three.Object3D, channel: SurveyChannel): boolean {
    const { id, ceiling, position } = this.marker;
    const overhead = new three.Plane(new three.Vector3(0, 1, 0), -position[2]);
    const point = hit ?? (ceiling ? ray.intersectPlane(overhead, new three.Vector3()) : ray.origin);
    if (!point) {
      return false;
    }
    const pointed: Pointed = { id, position: world.worldToLocal(point.clone()).toArray() };
    if (this.first) {
      channel.send({ type: "markers", first: this.first, second: pointed });
      return true;
    }
    this.first = pointed;
    this.markers = this.markers.filter((marker) => marker.id !== id);
    this.index %= this.markers.length;
    return false;
  }

  private get marker(): Marker {
    return this.markers[this.index] as Marker;
  }
}

/** Says whether the device has seen enough of the room to send. */
export function sendRoom(
  frame: XRFrame,
  space: XRReferenceSpace,
  world: three.Object3D,
  channel: SurveyChannel,
): boolean {
  const mostBytes = 15e6;
  const points: number[] = [];
  const faces: number[] = [];
  for (const { meshSpace, vertices, indices } of frame.detectedMeshes ?? []) {
    const pose = frame.getPose(meshSpace, space);
    if (pose && 4 * (points.length + faces.length + vertices.length + indices.length) < mostBytes) {
      const worldFromMesh = world.matrixWorld
        .clone()
        .invert()
        .multiply(new three.Matrix4().fromArray(pose.transform.matrix));
      for (const index of indices) {
        faces.push(points.length / 3 + index);
      }
      const point = new three.Vector3();
      for (let at = 0; at < vertices.length; at += 3) {
        points.push(...point.fromArray(vertices, at).applyMatrix4(worldFromMesh));
      }
    }
  }
  const head = { type: "room", points: points.length / 3, faces: faces.length / 3 } as const;
  return faces.length > 0 && channel.send(head, new Float32Array(points), new Uint32Array(faces));
}
