/** Makes three.js objects of what the program sends. */
import * as three from "three";
import type { Finding, Layer, Live, Points, Triple } from "./messages";

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

function geometryOf(points: Points, body: ArrayBuffer, offset: number): three.BufferGeometry {
  const geometry = new three.BufferGeometry();
  geometry.setAttribute(
    "position",
    new three.BufferAttribute(new Uint16Array(body, offset, 3 * points.count), 3, true),
  );
  geometry.boundingSphere = new three.Sphere(new three.Vector3(0.5, 0.5, 0.5), 1);
  return geometry;
}

function placed<Shape extends three.Object3D>(shape: Shape, points: Points): Shape {
  shape.position.fromArray(points.corner);
  shape.scale.setScalar(points.size);
  return shape;
}

function dots(geometry: three.BufferGeometry, look: three.PointsMaterialParameters): three.Points {
  return new three.Points(geometry, new three.PointsMaterial({ size: 2, sizeAttenuation: false, ...look }));
}

export function layerShape({ name, points, faces }: Layer, body: ArrayBuffer): three.Object3D {
  const geometry = geometryOf(points, body, 0);
  const coloursAt = padded(6 * points.count);
  geometry.setAttribute("color", new three.BufferAttribute(new Uint8Array(body, coloursAt, 3 * points.count), 3, true));
  if (faces === 0) {
    return placed(dots(geometry, { vertexColors: true }), points);
  }
  geometry.setIndex(
    new three.BufferAttribute(new Uint32Array(body, coloursAt + padded(3 * points.count), 3 * faces), 1),
  );
  // Walls are drawn from the room's side only, so that one can look in from outside.
  const side = name === "slice" ? three.DoubleSide : three.FrontSide;
  const material = new three.MeshBasicMaterial({ vertexColors: true, side });
  if (name === "patches") {
    Object.assign(material, { polygonOffset: true, polygonOffsetFactor: -4, polygonOffsetUnits: -4 });
  }
  return placed(new three.Mesh(geometry, material), points);
}

export function ball(radius: number, color: number): three.Mesh {
  const material = new three.MeshBasicMaterial({ color, depthTest: false, transparent: true });
  return Object.assign(new three.Mesh(new three.SphereGeometry(radius, 16, 8), material), { renderOrder: 2 });
}

function numberPlate(text: string, at: Triple): three.Sprite {
  const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
  const context = canvas.getContext("2d");
  if (context) {
    context.arc(32, 32, 30, 0, 2 * Math.PI);
    context.fillStyle = "#fff";
    context.fill();
    context.stroke();
    Object.assign(context, { fillStyle: "#000", font: "bold 38px sans-serif", textAlign: "center" });
    context.fillText(text, 32, 46, 52);
  }
  const map = new three.CanvasTexture(canvas);
  const plate = new three.Sprite(new three.SpriteMaterial({ map, depthTest: false, sizeAttenuation: false }));
  plate.position.fromArray(at);
  plate.center.set(-0.2, -0.2);
  plate.scale.setScalar(0.05);
  return plate;
}

export function findingsShape(findings: Finding[]): three.Object3D {
  const group = new three.Group();
  for (const { number, centre, outline } of findings) {
    const ring = new three.BufferGeometry().setFromPoints(outline.map((point) => new three.Vector3(...point)));
    const pen = new three.LineBasicMaterial({ color: 0xffffff, depthTest: false, transparent: true });
    group.add(new three.LineLoop(ring, pen), numberPlate(String(number), centre));
  }
  return group;
}

/** The live map, the sweep and the robot. Their materials last, so that no frame compiles a shader. */
export class LiveShape extends three.Group {
  private readonly map = dots(new three.BufferGeometry(), { color: 0x4a8fe0, size: 1.5 });
  private readonly sweep = dots(new three.BufferGeometry(), { color: 0xf07d1a });
  private readonly robot = ball(0.2, 0x19a34a);

  constructor() {
    super();
    this.add(this.map, this.sweep, this.robot);
  }

  show(live: Live, body: ArrayBuffer): void {
    for (const [shape, points, offset] of [
      [this.map, live.map, 0],
      [this.sweep, live.sweep, padded(6 * live.map.count)],
    ] as const) {
      shape.geometry.dispose();
      placed(shape, points).geometry = geometryOf(points, body, offset);
    }
    this.robot.position.fromArray(live.robot);
  }
}

export function materialsOf(shape: three.Object3D): three.Material[] {
  const materials: three.Material[] = [];
  shape.traverse((part) => {
    if ("material" in part && part.material instanceof three.Material) {
      materials.push(part.material);
    }
  });
  return materials;
}

export function dispose(shape: three.Object3D): void {
  shape.removeFromParent();
  shape.traverse((part) => {
    if ("geometry" in part && part.geometry instanceof three.BufferGeometry) {
      part.geometry.dispose();
    }
  });
  for (const material of materialsOf(shape)) {
    if (material instanceof three.SpriteMaterial) {
      material.map?.dispose();
    }
    material.dispose();
  }
}
