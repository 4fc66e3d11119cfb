// An inspector reads a finding of the sample building, and is guided to it.
import { expectAccessible, press, textOf, withPhone } from "./harness.js";

await withPhone([], async (page, links) => {
  await page.goto(links.inspector);
  await press(page, "I am at…");
  await press(page, /^Reception/);
  await press(page, "Survey");
  await textOf(page, "scales", "Surfaces");
  await press(page, "Findings");
  await press(page, /^Finding \d+: /);
  await press(page, "About it");
  await textOf(page, "thermogram-note", /from [\d.]+ °C to [\d.]+ °C/);
  await textOf(page, "finding-facts", /Trend(New|Grown|Same|Shrunk)/);
  await expectAccessible(page, "finding");
  await press(page, "Guide me there");
  await textOf(page, "position", /^You: Reception.* m to /);
});
