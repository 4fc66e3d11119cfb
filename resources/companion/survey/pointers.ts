/** Controllers, pinching hands and fingers on a screen, as rays that select and drag. */
import * as three from "three";
import { dispose } from "./shapes";

export interface Pointing {
  ray: three.Ray;
  /** Where it meets the real room, if the device can tell. */
  hit?: three.Vector3;
}

export interface PointerActions {
  select: (pointing: Pointing) => void;
  /** Gives what is to be called as the ray moves on, if there is anything to drag. */
  grab: (from: three.Ray) => ((to: three.Ray) => void) | undefined;
}

interface Pointer {
  beam: three.Line;
  hitSource?: XRHitTestSource;
  hit?: three.Vector3;
  pressedAt?: three.Ray;
  drag?: (to: three.Ray) => void;
}

export function rayOf(pose: XRPose): three.Ray {
  return new three.Ray().applyMatrix4(new three.Matrix4().fromArray(pose.transform.matrix));
}

export class Pointers {
  readonly beams = new three.Group();
  private readonly pointers = new Map<XRInputSource, Pointer>();
  private touchHits?: XRTransientInputHitTestSource;

  constructor(
    private readonly session: XRSession,
    private readonly space: XRReferenceSpace,
    private readonly actions: PointerActions,
  ) {
    session.addEventListener("selectstart", ({ frame, inputSource }) => {
      this.pointerOf(inputSource).pressedAt = this.rayIn(frame, inputSource);
    });
    session.addEventListener("select", ({ frame, inputSource }) => {
      const { drag, hit } = this.pointerOf(inputSource);
      const ray = this.rayIn(frame, inputSource);
      if (ray && !drag) {
        actions.select({ ray, hit });
      }
    });
    session.addEventListener("selectend", ({ inputSource }) => {
      Object.assign(this.pointerOf(inputSource), { pressedAt: undefined, drag: undefined });
    });
    this.ifPossible(async () => {
      this.touchHits = await session.requestHitTestSourceForTransientInput?.({ profile: "generic-touchscreen" });
    });
  }

  /** Hit tests are answered only in drawn frames, so the last answer is kept for the moment of selecting. */
  update(frame: XRFrame): void {
    const sources = [...this.session.inputSources];
    for (const [source, { beam, hitSource }] of this.pointers) {
      if (!sources.includes(source)) {
        hitSource?.cancel();
        dispose(beam);
        this.pointers.delete(source);
      }
    }
    const touches = this.touchHits ? frame.getHitTestResultsForTransientInput(this.touchHits) : [];
    for (const source of sources) {
      const pointer = this.pointerOf(source);
      const results = pointer.hitSource
        ? frame.getHitTestResults(pointer.hitSource)
        : touches.find(({ inputSource }) => inputSource === source)?.results;
      const hit = results?.[0]?.getPose(this.space);
      pointer.hit = hit ? rayOf(hit).origin : undefined;
      const ray = this.rayIn(frame, source);
      pointer.beam.visible = ray !== undefined && source.targetRayMode === "tracked-pointer";
      if (ray) {
        this.aim(pointer, ray);
      }
    }
  }

  private aim(pointer: Pointer, ray: three.Ray): void {
    pointer.beam.geometry.setFromPoints([ray.origin, pointer.hit ?? ray.at(5, new three.Vector3())]);
    const from = pointer.pressedAt;
    if (from) {
      const tremor = 0.06;
      if (from.direction.angleTo(ray.direction) > tremor || from.origin.distanceTo(ray.origin) > tremor) {
        pointer.drag ??= this.actions.grab(from);
      }
      pointer.drag?.(ray);
    }
  }

  private pointerOf(source: XRInputSource): Pointer {
    const known = this.pointers.get(source);
    if (known) {
      return known;
    }
    const pen = new three.LineBasicMaterial({ color: 0x5fe0ff });
    const pointer: Pointer = { beam: new three.Line(new three.BufferGeometry(), pen) };
    Object.assign(pointer.beam, { frustumCulled: false, visible: false });
    this.beams.add(pointer.beam);
    this.pointers.set(source, pointer);
    if (source.targetRayMode !== "screen") {
      this.ifPossible(async () => {
        pointer.hitSource = await this.session.requestHitTestSource?.({ space: source.targetRaySpace });
      });
    }
    return pointer;
  }

  private rayIn(frame: XRFrame, source: XRInputSource): three.Ray | undefined {
    const pose = frame.getPose(source.targetRaySpace, this.space);
    return pose ? rayOf(pose) : undefined;
  }

  /** Not every device has hit tests, and pointing works without. */
  private ifPossible(request: () => Promise<void>): void {
    request().catch(() => undefined);
  }
}
