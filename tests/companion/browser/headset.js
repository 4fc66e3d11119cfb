// An emulated headset in the room of browser_test.cpp, which stands at an angle to the headset's own origin.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { BoxGeometry, Matrix4, Quaternion, Vector3 } from "three";
import { expectNear, frames, picture, press, require, textOf, withPhone } from "./harness.js";

const worldFromRoom = new Matrix4()
  .makeRotationX(-Math.PI / 2)
  .multiply(new Matrix4().makeRotationZ(0.7).setPosition(-1.3, -4.4, 0));
const inWorld = (point) => new Vector3(...point).applyMatrix4(worldFromRoom);
const markers = new Map([
  [1, [2, 3, 3]],
  [2, [7, 2, 3]],
]);

/** The true room and its furniture, as a headset would have meshed them. */
const meshes = [
  [0, 0, 0, 8, 6, 3],
  [0, 4.2, 0, 0.7, 6, 2.1],
  [5, 0, 0, 7, 0.9, 0.75],
  [5.5, 4, 0, 6, 4.5, 3],
  [1.5, 0.5, 0, 2.3, 1.3, 1.1],
].map(([x0, y0, z0, x1, y1, z1]) => {
  const box = new BoxGeometry(x1 - x0, y1 - y0, z1 - z0).translate((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2);
  return { vertices: [...box.applyMatrix4(worldFromRoom).attributes.position.array], indices: [...box.index.array] };
});

function installHeadset(roomMeshes) {
  const { XRDevice, metaQuest3, NativeMesh, XRRigidTransform } = window.IWER;
  window.headset = new XRDevice(metaQuest3);
  window.headset.installRuntime({ forceInstall: true });
  window.headset.installSEM(
    class {
      environmentCanvas = Object.assign(document.createElement("canvas"), { width: 0, height: 0 });
      trackedPlanes = new Set();
      trackedMeshes = new Set(
        roomMeshes.map(
          ({ vertices, indices }) =>
            new NativeMesh(new XRRigidTransform(), new Float32Array(vertices), new Uint32Array(indices), "other"),
        ),
      );
      render() {}
      /** Of the ceiling. */
      computeHitTestResults(ray) {
        const along = (ray[13] - 3) / ray[9];
        return along > 0
          ? [[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ray[12] - along * ray[8], 3, ray[14] - along * ray[10], 1]]
          : [];
      }
    },
  );
  // three.js shows its scenes to the browser's developer tools.
  window.__THREE_DEVTOOLS__ = new EventTarget();
  window.__THREE_DEVTOOLS__.addEventListener("observe", ({ detail }) => {
    window.stage ??= detail.isScene ? detail : undefined;
  });
}

await withPhone([], async (page, links) => {
  let markersInModel;
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => {
      markersInModel ??=
        JSON.parse(payload.subarray(4, 4 + payload.readUInt32LE(0))).markers?.[0]?.position &&
        JSON.parse(payload.subarray(4)).markers;
    }),
  );
  const hand = inWorld([3.5, 2.5, 1.3]);
  const pose = async (part, from, to) => {
    const turn = new Quaternion().setFromRotationMatrix(new Matrix4().lookAt(from, to, new Vector3(0, 1, 0)));
    await page.evaluate(
      ([name, position, quaternion]) => {
        const posed = window.headset.controllers[name] ?? window.headset;
        posed.position.set(...position);
        posed.quaternion.set(...quaternion);
      },
      [part, from.toArray(), turn.toArray()],
    );
    await frames(page);
  };
  const trigger = async (value) => {
    await page.evaluate((held) => window.headset.controllers.right.updateButtonValue("trigger", held), value);
    await frames(page);
  };
  const select = async (target) => {
    await pose("right", hand, target);
    await trigger(1);
    await trigger(0);
  };
  const pressOnBoard = async (index) => {
    await frames(page, 12);
    const point = await page.evaluate(
      (place) => {
        const board = window.stage.getObjectByName("board");
        return board.localToWorld(board.position.clone().set(...place)).toArray();
      },
      [0.12 * (index % 4) - 0.18, -0.01 - 0.0456 * Math.floor(index / 4), 0],
    );
    await select(new Vector3(...point));
  };
  /** The farthest that the model has a corner of the room from where it truly is. */
  const alignmentError = async () => {
    await textOf(page, "reading", "Aligned");
    await page.waitForTimeout(1500);
    await frames(page);
    const worldFromModel = new Matrix4().fromArray(
      await page.evaluate(() => window.stage.children[0].children[0].matrixWorld.elements),
    );
    const [{ id, position }] = markersInModel;
    const shift = new Vector3(...position).sub(new Vector3(...markers.get(id)));
    const corners = [
      [0, 0, 0],
      [8, 0, 3],
      [8, 6, 0],
      [0, 6, 3],
    ];
    return Math.max(
      ...corners.map((at) => new Vector3(...at).add(shift).applyMatrix4(worldFromModel).distanceTo(inWorld(at))),
    );
  };
  const start = async (mode) => {
    await press(page, mode);
    await page.waitForFunction(() => window.stage.getObjectByName("board"));
    await page.evaluate(() => Object.assign(document.querySelector("main").style, { opacity: 0 }));
    await pose("head", inWorld([3.3, 2.4, 1.6]), inWorld([3.3, 6, 1.3]));
  };
  const leave = () => page.evaluate(() => window.headset.activeSession.end());
  const temperature = async (label) => Number((await textOf(page, "reading", label)).match(/[\d.]+/)[0]);

  const emulator = readFileSync(require.resolve("iwer").replace(/(lib|build)\/[^/]*$/, "build/iwer.js"), "utf8");
  await page.setViewportSize({ width: 640, height: 560 });
  await page.addInitScript(`${emulator}\n(${installHeadset})(${JSON.stringify(meshes)})`);
  await page.goto(links.inspector);
  await press(page, "Survey");
  // Each frame is drawn for both eyes, without a graphics card.
  await press(page, "Layers");
  await page.getByLabel("Detail").selectOption("Low");
  await press(page, "Close");
  await textOf(page, "scales", "Surfaces");

  await start("Start AR");
  await pressOnBoard(0);
  for (const [prompt, shake] of [
    [/marker 1/, [0.004, -0.005, 0]],
    [/marker 2/, [-0.003, 0.004, 0]],
  ]) {
    const id = Number((await textOf(page, "reading", prompt)).match(/\d+/)[0]);
    await select(inWorld(markers.get(id).map((metres, axis) => metres + shake[axis])));
  }
  const byMarkers = await alignmentError();
  expectNear(byMarkers, 0, 0.02, "The error by markers");
  await select(inWorld([8, 3, 2]));
  expectNear(await temperature(/^Surface/), 19 + 0.9 * 2 + 0.15 * 8, 0.25, "The east wall");
  await select(inWorld([3.3, 6, 1.5]));
  expectNear(await temperature(/against its surroundings/), 19 + 0.9 * 1.5 + 0.15 * 3.3 + 8, 0.25, "The hot spot");
  await picture(page, "ar");

  // The slice starts at 1.2 m, and is lowered by 0.6 m.
  await pressOnBoard(4);
  await pose("right", hand, inWorld([5.5, 2.5, 1.3]));
  await trigger(1);
  await pose("right", inWorld([3.5, 2.5, 0.7]), inWorld([5.5, 2.5, 0.7]));
  await trigger(0);
  assert.equal(await page.locator("#share").inputValue(), "20");
  await page.waitForTimeout(500);
  await select(inWorld([4.5, 2.5, 0]));
  expectNear(await temperature(/^Air/), 16 + 2 * 0.6, 0.3, "The air at the slice");
  await picture(page, "ar-slice");
  await leave();

  await start("Start AR");
  await pressOnBoard(1);
  const byRoom = await alignmentError();
  expectNear(byRoom, 0, 0.02, "The error by the room's mesh");
  await leave();

  await start("Start VR");
  await select(inWorld([3.5, 2.6, 3]));
  assert.ok((await temperature(/^Surface/)) > 21);
  await picture(page, "vr");
  console.log(`Aligned to ${byMarkers.toFixed(4)} m by markers, and ${byRoom.toFixed(4)} m by the room.`);
});
