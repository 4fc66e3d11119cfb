// Our own reading of a vehicle of VDA 5050 3.0, which npm's virtual one does not speak. It is at each order's end at
// once, and is slow to cancel. What it sends and gets is held against the standard's schemas.
// Usage: node vehicle3.cjs BROKER_URL X Y [SCHEMA_FOLDER]. It ends when its standard input closes.
const fs = require("node:fs");
const mqtt = require("mqtt");
const Ajv = require("ajv/dist/2020");

const [brokerUrl, x, y, schemas] = process.argv.slice(2);
process.stdin.on("end", () => process.exit()).resume();

const prefix = "vda5050/v3/Verified/verify-1/";
const validator = new Ajv({ strict: false, validateFormats: false });
for (const name of schemas ? ["order", "instantActions", "state"] : []) {
  // Some of the published schemas have a comma after their last member.
  const text = fs.readFileSync(`${schemas}/${name}.schema`, "utf8").replace(/,(\s*[}\]])/g, "$1");
  validator.addSchema(JSON.parse(text), name);
}

function check(name, message) {
  if (validator.getSchema(name) && !validator.validate(name, message)) {
    console.log(name, "invalid:", validator.errorsText());
  }
}

const state = {
  orderId: "",
  orderUpdateId: 0,
  lastNodeId: "",
  lastNodeSequenceId: 0,
  nodeStates: [],
  edgeStates: [],
  actionStates: [],
  instantActionStates: [],
  driving: false,
  paused: false,
  mobileRobotPosition: { x: Number(x), y: Number(y), theta: 0, mapId: "hall", localized: true },
  powerSupply: { stateOfCharge: 90, charging: true },
  operatingMode: "AUTOMATIC",
  errors: [],
  safetyState: { activeEmergencyStop: "NONE", fieldViolation: false },
};
const factsheet = {
  physicalParameters: { maximumSpeed: 1.5 },
  protocolLimits: { maximumArrayLengths: { "order.nodes": 2 } },
  protocolFeatures: { mobileRobotActions: [{ actionType: "startCharging" }, { actionType: "stopCharging" }] },
};

const client = mqtt.connect(brokerUrl);
let headerId = 0;
function publish(name, content, retain = false) {
  const header = { headerId: headerId++, timestamp: new Date().toISOString(), version: "3.0.0" };
  const message = { ...header, manufacturer: "Verified", serialNumber: "verify-1", ...content };
  check(name, message);
  client.publish(prefix + name, JSON.stringify(message), { retain });
}

function takeOrder(order) {
  const last = order.nodes.at(-1);
  const isCancelling = state.instantActionStates.some((action) => action.actionStatus === "RUNNING");
  const isTooMuch = order.nodes.length > 2 || order.edges.some((edge) => !(edge.maximumSpeed <= 1.5));
  console.log(isCancelling || isTooMuch || state.powerSupply.charging ? "order refused" : "order taken");
  Object.assign(state, { orderId: order.orderId, lastNodeId: last.nodeId, lastNodeSequenceId: last.sequenceId });
  Object.assign(state.mobileRobotPosition, { x: last.nodePosition.x, y: last.nodePosition.y });
}

function takeAction({ actionId, actionType, actionParameters }) {
  console.log(actionType);
  if (state.instantActionStates.some((action) => action.actionId === actionId)) return;
  const listed = { actionId, actionType, actionStatus: "FINISHED" };
  state.instantActionStates.push(listed);
  if (actionType === "factsheetRequest") publish("factsheet", factsheet);
  if (actionType === "clearInstantActions") state.instantActionStates = [listed];
  if (actionType.endsWith("Charging")) state.powerSupply.charging = actionType === "startCharging";
  if (actionType === "initializePosition") {
    for (const { key, value } of actionParameters) if (key !== "lastNodeId") state.mobileRobotPosition[key] = value;
  }
  if (actionType === "cancelOrder") {
    listed.actionStatus = "RUNNING";
    setTimeout(() => {
      listed.actionStatus = "FINISHED";
      publish("state", state);
    }, 150);
  }
}

client.on("message", (topic, payload) => {
  const name = topic.slice(prefix.length);
  const message = JSON.parse(payload);
  check(name, message);
  if (name === "order") takeOrder(message);
  else message.actions.forEach(takeAction);
  publish("state", state);
});
client.subscribe([`${prefix}order`, `${prefix}instantActions`], () => {
  publish("connection", { connectionState: "ONLINE" }, true);
  console.log("listening");
});
