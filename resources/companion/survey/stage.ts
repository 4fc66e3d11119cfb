/** The renderer, the frames of the world and the model, and the ordinary 3D view. */
import * as three from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { byId } from "../common/dom";
import type { Triple } from "./messages";

// Colours come as they are to be seen, and nothing is lit.
three.ColorManagement.enabled = false;

export class Stage {
  readonly canvas = byId<HTMLCanvasElement>("canvas");
  readonly renderer = new three.WebGLRenderer({ canvas: this.canvas, antialias: true, alpha: true });
  readonly scene = new three.Scene();
  readonly camera = new three.PerspectiveCamera(55, 1, 0.05, 1000);
  /** The device's own frame, turned so that z is up. */
  readonly world = new three.Group();
  readonly model = new three.Group();
  onImmersiveFrame?: (frame: XRFrame) => void;

  private readonly orbit = new OrbitControls(this.camera, this.canvas);
  private readonly aligned = new three.Object3D();
  private stale = true;
  private lastTime = 0;
  private afterDrawing?: () => void;

  constructor() {
    this.renderer.outputColorSpace = three.LinearSRGBColorSpace;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.xr.enabled = true;
    this.world.rotation.x = -Math.PI / 2;
    this.scene.add(this.world.add(this.model));
    this.orbit.addEventListener("change", () => this.redraw());
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.renderer.setAnimationLoop((time, frame) => this.draw(time, frame));
  }

  redraw(then?: () => void): void {
    this.stale = true;
    this.afterDrawing = then ?? this.afterDrawing;
  }

  resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth > 0 && !this.renderer.xr.isPresenting) {
      this.renderer.setSize(clientWidth, clientHeight, false);
      Object.assign(this.camera, { fov: 55, aspect: clientWidth / clientHeight }).updateProjectionMatrix();
      this.redraw();
    }
  }

  /** Looks at a point of the model, from a step away from it. */
  lookAt(target: Triple, step: Triple): void {
    const point = new three.Vector3(...target);
    this.camera.position.copy(this.model.localToWorld(point.clone().add(new three.Vector3(...step))));
    this.orbit.target.copy(this.model.localToWorld(point));
    this.orbit.update();
  }

  showAll([x, y, z]: Triple): void {
    const away = (0.62 * Math.hypot(x, y, z)) / Math.min(1, this.camera.aspect);
    this.lookAt([0, 0, z / 3], [0.6 * away, -1.1 * away, 1.1 * away]);
  }

  /** For those who cannot drag. Tilting goes round through a few heights. */
  move(turn: number, tilt: number, zoom: number): void {
    const step = new three.Spherical().setFromVector3(this.camera.position.clone().sub(this.orbit.target));
    step.set(step.radius * zoom, (step.phi + tilt) % (tilt ? 2.4 : Math.PI), step.theta + turn).makeSafe();
    this.camera.position.setFromSpherical(step).add(this.orbit.target);
    this.orbit.update();
  }

  /** Through a point of the view, from -1 to 1. */
  rayThrough(x: number, y: number): three.Ray {
    const caster = new three.Raycaster();
    caster.setFromCamera(new three.Vector2(x, y), this.camera);
    return caster.ray;
  }

  inModel(ray: three.Ray): three.Ray {
    this.model.updateWorldMatrix(true, false);
    return ray.clone().applyMatrix4(this.model.matrixWorld.clone().invert());
  }

  /** The model glides there, since a jump before one's eyes is unpleasant. */
  align(yaw: number, shift: Triple): void {
    this.aligned.rotation.z = yaw;
    this.aligned.position.fromArray(shift);
  }

  unalign(): void {
    this.align(0, [0, 0, 0]);
    this.glide(1);
  }

  private glide(share: number): void {
    this.model.position.lerp(this.aligned.position, share);
    this.model.quaternion.slerp(this.aligned.quaternion, share);
  }

  private draw(time: number, frame?: XRFrame): void {
    if (frame) {
      this.glide(1 - Math.exp(-Math.max(time - this.lastTime, 0) / 120));
      this.onImmersiveFrame?.(frame);
    }
    this.lastTime = time;
    if (frame || (this.stale && this.canvas.clientWidth > 0)) {
      this.stale = false;
      this.renderer.render(this.scene, this.camera);
      this.afterDrawing?.();
      this.afterDrawing = undefined;
    }
  }
}
