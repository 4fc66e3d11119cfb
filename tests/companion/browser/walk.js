// A visitor goes from the sample building's reception to its kitchen, by the markers on the ceiling.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { cli, expectAccessible, expectNear, folder, frames, press, project, textOf, withPhone } from "./harness.js";

const doubleTapMs = 650;
const hostileName = "<script>alert(1)</script>";
cli("edit", project, "name", "Workshop", hostileName);
const { network, marker_map } = JSON.parse(readFileSync(`${project}/project.json`, "utf8"));

/** A camera on the screen's side, held flat, and a voice. */
function fakeDevices() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 480, height: 640 });
  // Drawn without the emulated graphics card, which a busy machine starves.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  let tag;
  setInterval(() => {
    context.reset();
    context.fillStyle = "#b9b6ae";
    context.fillRect(0, 0, 480, 640);
    if (tag) {
      context.translate(260, 290);
      context.rotate(-tag.turn);
      context.drawImage(tag.picture, -34, -34, 68, 68);
    }
  }, 40);
  window.lookAt = async (png, turn) => {
    const cells = await createImageBitmap(new Blob([new Uint8Array(png)]));
    tag = {
      picture: await createImageBitmap(cells, { resizeWidth: 200, resizeHeight: 200, resizeQuality: "pixelated" }),
      turn,
    };
  };
  navigator.mediaDevices.getUserMedia = async () => canvas.captureStream();
  window.spoken = [];
  speechSynthesis.speak = ({ text }) => window.spoken.push(text);
}

const away = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

await withPhone(["--https"], async (page, links) => {
  let state;
  let stateCame = () => {};
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => {
      const head = JSON.parse(payload.subarray(4, 4 + payload.readUInt32LE(0)));
      if (head.type === "state") {
        state = head;
        stateCame();
      }
    }),
  );
  const nextState = async (cause) => {
    const silence = new Error(`No new state came after ${JSON.stringify(state?.pose)}.`);
    const came = new Promise((resolve, reject) => {
      stateCame = resolve;
      setTimeout(() => reject(silence), 60_000).unref();
    });
    await cause();
    await came;
    await frames(page);
    return state.guidance;
  };
  let lastSeen;
  /** Shows each marker that hangs over a straight way. */
  const walk = async (from, to) => {
    const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const side = (point) => (point[0] - from[0]) * Math.sin(heading) - (point[1] - from[1]) * Math.cos(heading);
    const passed = marker_map.markers
      .filter((it) => it.floor === "L1" && Math.abs(side(it.anchor)) < 0.5)
      .filter((it) => Math.max(away(it.anchor, from), away(it.anchor, to)) < away(from, to) + 0.5)
      .sort((a, b) => away(a.anchor, from) - away(b.anchor, from));
    const said = [];
    for (const marker of passed.filter(({ id }) => id !== lastSeen)) {
      const sight = [[...readFileSync(`${folder}/${marker.id}.png`)], heading - marker.facing];
      said.push(await nextState(() => page.evaluate((args) => window.lookAt(...args), sight)));
      lastSeen = marker.id;
    }
    return said;
  };
  const verdictsOf = (said) => said.map(({ verdict }) => verdict);

  await page.addInitScript(fakeDevices);
  await page.goto(links.visitor);
  await textOf(page, "message", "Where would you like to go?");
  assert.equal(await page.getByRole("button", { name: "Survey" }).count(), 0);
  await expectAccessible(page, "start");

  for (const sheet of ["Help", "Legend", "Emergency", "Options"]) {
    await press(page, sheet);
    await expectAccessible(page, sheet.toLowerCase());
    if (sheet === "Options") {
      await page.getByLabel("Speak the directions").check();
      await page.getByLabel("How you get about").selectOption("Manual wheelchair");
      const options = await page.getByRole("dialog").textContent();
      assert.match(options, /wheelchair/i);
      assert.doesNotMatch(options, /robot/i);
    }
    await press(page, "Close");
  }

  await press(page, "Where to?");
  await page.getByLabel("Search").fill("script");
  assert.ok((await textOf(page, "found", "alert")).startsWith(hostileName));
  assert.equal(await page.locator("script").count(), 1);
  await page.getByLabel("Search").fill("KIT");
  await expectAccessible(page, "search");
  await press(page, /^Kitchen/);
  await textOf(page, "message", "Where are you?");

  await press(page, "Camera");
  const start = await walk([19, 2.5], [19, 6.1]);
  assert.ok(start.some(({ caution }) => caution));
  assert.match(await textOf(page, "position", "to Kitchen"), /^You: Corridor, Ground floor/);
  assert.match(await textOf(page, "message", /right/i), /turn right/i);
  await expectAccessible(page, "turn");

  assert.equal(verdictsOf(await walk([19, 6.1], [15, 6.1]))[0], "wrong-turn");
  await textOf(page, "warning", "Wrong turn");
  await expectAccessible(page, "wrong-turn");

  assert.ok(!verdictsOf(await walk([15, 6.1], [23.8, 6.1])).includes("wrong-turn"));
  const [x0, y0, x1, y1] = (await page.locator("#map .ahead").getAttribute("d")).match(/-?\d+/g).map(Number);
  expectNear(Math.atan2(x1 - x0, y0 - y1), 0, 0.2, "The way ahead, from straight up");
  assert.match(await page.locator("#map .travelled").getAttribute("d"), /L/);

  const nodes = new Map(network.nodes.map((node) => [node.id, node]));
  const lane = network.edges.find(({ from, to }) => {
    const ends = [nodes.get(from), nodes.get(to)];
    return (
      ends.every(({ floor, x }) => floor === "L1" && Math.abs(x - 30.9) < 0.6) &&
      (ends[0].y - 12) * (ends[1].y - 12) < 0
    );
  });
  assert.equal((await nextState(() => cli("edit", project, "block", lane.from, lane.to))).verdict, "detour");
  await textOf(page, "warning", "Detour");
  await expectAccessible(page, "detour");
  await press(page, "Route");
  await expectAccessible(page, "route");
  await press(page, "Close");

  const corners = [
    [23.8, 6.1],
    [7.1, 6.1],
    [7.1, 15.9],
    [30.9, 15.9],
  ];
  for (let leg = 1; leg < corners.length; ++leg) {
    assert.ok(!verdictsOf(await walk(corners[leg - 1], corners[leg])).includes("wrong-turn"), `leg ${leg}`);
  }
  await press(page, "Camera");
  for (let step = 0; step < 5 && state.guidance.verdict !== "arrived"; ++step) {
    await page.waitForTimeout(doubleTapMs);
    await nextState(() => press(page, "Next step"));
  }
  assert.equal(state.guidance.verdict, "arrived");
  assert.match(await page.evaluate(() => window.spoken.at(-1)), /Kitchen/);

  await press(page, "I am at…");
  await page.getByLabel("Search").fill("script");
  await page.keyboard.press("Enter");
  await textOf(page, "position", `You: ${hostileName},`);
  await press(page, "Emergency");
  await press(page, "Defibrillator");
  await textOf(page, "position", "to Reception");
  await page.setViewportSize({ width: 320, height: 568 });
  await press(page, "Whole floor");
  await expectAccessible(page, "small");
});
