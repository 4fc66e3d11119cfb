// vda-5050-lib's virtual vehicle, and a listener that holds what it is sent against the standard's schemas.
// Usage: node vehicle.cjs BROKER_URL SERIAL X Y [SCHEMA_FOLDER]. Each line of its standard input is what a
// person does at the vehicle: "mode MANUAL", "pause" or "unpause". It ends when that closes.
const fs = require("node:fs");
const readline = require("node:readline");
const mqtt = require("mqtt");
const Ajv = require("ajv/dist/2020");
const { AgvController, VirtualAgvAdapter } = require("vda-5050-lib");

const [brokerUrl, serialNumber, x, y, schemas] = process.argv.slice(2);

const validator = new Ajv({ strict: false, validateFormats: false });
const names = ["order", "instantActions"];
for (const name of schemas ? names : []) {
  validator.addSchema(JSON.parse(fs.readFileSync(`${schemas}/${name}.schema`, "utf8")), name);
}

function verdictOn(name, message) {
  if (!schemas) return "unchecked";
  if (validator.validate(name, message)) return "valid";
  return `invalid: ${validator.errorsText()}`;
}

const listener = mqtt.connect(brokerUrl, { reconnectPeriod: 100 });
listener.on("error", () => {});
listener.on("message", (topic, payload) => {
  const name = topic.split("/").pop();
  const message = JSON.parse(payload);
  const verdict = verdictOn(name, message);
  console.log(name === "order" ? `order ${message.orderId}` : message.actions[0].actionType, verdict);
  for (const edge of message.edges ?? []) console.log("speed", edge.maxSpeed);
});

// The library has no public hook for the instant actions that reach a vehicle.
class TellingVehicle extends AgvController {
  _processInstantActions(message) {
    console.log("the vehicle got", (message.actions ?? message.instantActions)[0].actionType);
    super._processInstantActions(message);
  }
}

const vehicle = new TellingVehicle(
  { manufacturer: "Virtual", serialNumber },
  { interfaceName: "uagv", vdaVersion: "2.0.0", transport: { brokerUrl, reconnectPeriod: 100 } },
  { agvAdapterType: VirtualAgvAdapter, publishVisualizationInterval: 100 },
  {
    initialPosition: { mapId: "hall", x: Number(x), y: Number(y), theta: 0, lastNodeId: "0" },
    vehicleSpeed: 5,
    tickRate: 50,
  },
);
listener.subscribe(
  names.map((name) => `uagv/v2/Virtual/${serialNumber}/${name}`),
  () => vehicle.start().then(() => console.log("ready")),
);

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [verb, mode] = line.split(" ");
    if (verb === "mode") vehicle.updateOperatingMode(mode, true);
    else vehicle.updatePausedState(verb === "pause", true);
  })
  .on("close", () => process.exit());
