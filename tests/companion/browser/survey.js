// The ordinary 3D view of the room of browser_test.cpp, and its model as glTF.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { cli, expectAccessible, expectNear, folder, press, project, require, textOf, withPhone } from "./harness.js";

for (const ending of ["glb", "gltf"]) {
  cli("findings", project, "--mesh", `${folder}/model.${ending}`);
  const bytes = new Uint8Array(readFileSync(`${folder}/model.${ending}`));
  const { issues, info } = await require("gltf-validator").validateBytes(bytes);
  assert.deepEqual(
    issues.messages.filter(({ severity }) => severity < 2),
    [],
  );
  assert.ok(info.totalTriangleCount > 10_000);
}
cli("findings", project, "--note", "1=Behind the sofa");
cli("scans", project, "--patches", "Room");

await withPhone([], async (page, links) => {
  await page.addInitScript(() => {
    window.SpeechRecognition = class {
      start() {
        window.say = (transcript) => this.onresult({ results: [[{ transcript }]] });
      }
    };
  });
  await page.goto(links.inspector);
  await press(page, "Survey");
  await textOf(page, "scales", "Surfaces");
  await expectAccessible(page, "survey");

  await press(page, "Findings");
  await expectAccessible(page, "findings");
  await press(page, /against its surroundings/);
  await press(page, "Probe middle");
  const reading = await textOf(page, "reading", /^Surface/);
  expectNear(Number(reading.split(" ")[1]), 19 + 0.9 * 1.5 + 0.15 * 3.3 + 8, 0.3, "The hot spot");
  await expectAccessible(page, "hot-spot");
  assert.match(reading, /Finding 1: /);
  await press(page, "About it");
  assert.match(await textOf(page, "finding-facts", "Behind the sofa"), /Area0\.\d+ m²Status\w+Trend/);
  await textOf(page, "thermogram-note", "has no thermogram");
  await press(page, "Close");
  // The view is 2.5 m from the wall, and the spot is 0.6 m wide.
  const { width, height } = await page.locator("#canvas").boundingBox();
  await page.locator("#canvas").tap({ position: { x: width / 2 + 0.17 * height, y: height / 2 } });
  await textOf(page, "reading", /^Surface 2[01][\d.]+ °C$/);

  await page.reload();
  await press(page, "Survey");
  await press(page, "Layers");
  await page.getByLabel("Patches").check();
  await page.getByLabel("Streamlines").check();
  await page.getByLabel("Surfaces").uncheck();
  await textOf(page, "scales", "Planar patches");
  await expectAccessible(page, "layers");
  await press(page, "Close");
  await press(page, "Listen");
  await page.evaluate(() => window.say("Show the slice"));
  await page.evaluate(() => window.say("up"));
  assert.equal(await page.getByRole("slider").inputValue(), "50");
  await expectAccessible(page, "air");
  await page.locator("#canvas").tap();
  expectNear(Number((await textOf(page, "reading", /^Air temperature/)).split(" ")[2]), 19, 0.3, "The air at 1.5 m");
});
