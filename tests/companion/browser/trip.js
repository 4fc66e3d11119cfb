// A visitor of the sample building has an emergency, loses the network, reloads, and changes their stops.
import assert from "node:assert/strict";
import { once } from "node:events";
import { expectAccessible, linksOf, press, serve, textOf, withPhone } from "./harness.js";

const doubleTapMs = 650;
const refusedConnections = /WebSocket|Failed to load resource/;

async function visit(page, links, server) {
  let heard = "";
  /** While it is a list, what the page sends waits in it, as on a network that has stalled. */
  let stalled = null;
  await page.routeWebSocket(/way$/, (socket) => {
    const program = socket.connectToServer();
    socket.onMessage((message) => (stalled ? stalled.push(() => program.send(message)) : program.send(message)));
    program.onMessage((message) => {
      heard += message.toString();
      socket.send(message);
    });
  });
  const pick = async (button, words) => {
    await press(page, button);
    await page.getByLabel("Search").fill(words);
    await page.keyboard.press("Enter");
  };
  const says = (words) => textOf(page, "message", words);
  const step = async (button = "Next step") => {
    await page.waitForTimeout(doubleTapMs);
    await press(page, button);
    return page.locator("#message").textContent();
  };
  const stepUntil = async (words) => {
    for (let steps = 0; !words.test(await step()); ++steps) {
      assert.ok(steps < 20, `It never says ${words}`);
    }
  };
  const expectInSight = async (name, button) => {
    for (const [width, height] of [
      [320, 568],
      [568, 320],
    ]) {
      await page.setViewportSize({ width, height });
      await expectAccessible(page, `${name}-${width}`);
      for (const id of ["message", button]) {
        const box = await page.locator(`#${id}`).boundingBox();
        const scrolled = await page.evaluate(() => scrollY);
        assert.ok(box.y + scrolled + box.height <= height, `${name}: ${id} is out of sight at ${width} by ${height}`);
      }
    }
    await page.setViewportSize({ width: 320, height: 568 });
  };
  const leaveDirectorsOffice = async () => {
    await pick("I am at…", "Director");
    await textOf(page, "position", "You: Director");
    await press(page, "Emergency");
    await press(page, "Exit");
  };

  await page.goto(links.visitor);
  await says("Where would you like to go?");
  await leaveDirectorsOffice();
  await page.getByRole("heading", { name: "Can you use stairs?" }).waitFor();
  await expectAccessible(page, "stairs");
  await press(page, "No");
  await textOf(page, "show-profile", "Manual wheelchair");
  await textOf(page, "cautions", "leads to a shelter");
  await step();
  await expectInSight("shelter", "step");
  await stepUntil(/arrived at Upper stairs\. It is a shelter.*Wait here/);

  await press(page, /^Options/);
  assert.match(await page.getByRole("dialog").textContent(), /^(?!.*Spot).*Pushing a robot/s);
  await page.getByLabel("How you get about").selectOption("Walking");
  await page.getByLabel("Avoid doors that open by hand").check();
  await press(page, "Close");
  await leaveDirectorsOffice();
  await textOf(page, "cautions", "This way has doors that open by hand.");
  await pick("I am at…", "Reception");
  await press(page, "Route");
  await press(page, "End route");
  await pick("Where to?", "Kitchen");
  await says("The ways there have doors that open by hand.");
  await press(page, /^Options/);
  await page.getByLabel("Avoid doors that open by hand").uncheck();
  await page.getByLabel("How you get about").selectOption("Manual wheelchair");
  await press(page, "Close");
  await textOf(page, "position", "to Kitchen");
  assert.doesNotMatch(await page.locator("#step-list").textContent(), /2 doors/);
  await step();
  await pick("I am at…", "Corridor Ground");
  await textOf(page, "position", "to Kitchen");
  assert.equal(await page.locator("#warning").textContent(), "");

  await press(page, "Route");
  await press(page, "End route");
  await pick("I am at…", "Workshop");
  await pick("Where to?", "Director");
  for (const stop of ["toilets", "Library", "Archive"]) {
    await press(page, "Route");
    await pick("Add a stop", stop);
  }
  await says("Your stop Archive cannot be reached");
  await expectInSight("skip", "skip");
  await press(page, "Skip this stop");
  await press(page, "Route");
  await expectAccessible(page, "stops");
  await press(page, "Remove the stop Library");
  await press(page, "Close");
  await textOf(page, "step-list", /^(?!.*Stop at Library).*Stop at/);
  await step();
  const before = await textOf(page, "position", "to Director");
  await page.reload();
  assert.equal(await textOf(page, "position", "to Director"), before);
  await page.goto("about:blank");
  await page.goBack();
  assert.equal(await textOf(page, "position", "to Director"), before);
  assert.match(await page.locator("#stop-list").textContent(), /^Stop 1: Nearest restroomRemove$/);

  stalled = [];
  await stepUntil(/Take the lift up/);
  await step("Previous step");
  await page.waitForTimeout(doubleTapMs);
  await page.getByRole("button", { name: "Next step" }).dblclick();
  await says("Take the lift up");
  const waiting = stalled;
  stalled = null;
  for (const send of waiting) {
    send();
  }
  await page.waitForTimeout(doubleTapMs);
  assert.match(await page.locator("#message").textContent(), /Take the lift up/);

  server.kill();
  await once(server, "exit");
  await textOf(page, "trouble", "no connection");
  await step();
  await textOf(page, "position", "First floor");
  await pick("I am at…", "Upper lift");
  const again = serve("--port", String(links.port));
  await linksOf(again);
  assert.match(await textOf(page, "position", "to Director"), /^You: Upper lift/);
  await stepUntil(/arrived at Director/);
  await pick("I am at…", "Reception");
  await says("Where would you like to go?");
  assert.doesNotMatch(heard, /Finding 2|"finding"|correct the lane|\(manual-door\)|[ .]n\d+\b/);

  again.kill();
  await once(again, "exit");
  const renewed = serve("--port", String(links.port), "--new-links");
  await textOf(page, "trouble", "This link has ended");
  renewed.kill();
}

await withPhone([], visit, refusedConnections);
