#include "vehicle.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <QDateTime>
#include <QUuid>
#include <utility>

namespace thermarover::vda {
namespace {

/// Seconds within which a vehicle must show that it has taken an order.
constexpr double answerWithin = 15;
/// Characters that are kept of a text from the vehicle.
constexpr std::size_t longestText = 300;
/// Metres by which a vehicle may miss a node. The first node is only where it was last seen.
constexpr double startDeviation = 1;
constexpr double nodeDeviation = 0.25;

std::string describeError(const JsonValue& error) {
    return error.textOr("errorDescription", error["errorType"].text()).substr(0, longestText);
}

std::string newActionId() {
    return QUuid::createUuid().toString(QUuid::WithoutBraces).toStdString();
}

std::optional<JsonValue> actionIn(const JsonValue& state, const std::string& actionId) {
    for (const JsonValue& action : state.items("actionStates")) {
        if (action.textOr("actionId") == actionId) {
            return action;
        }
    }
    return std::nullopt;
}

bool hasEnded(const JsonValue& action) {
    return has({"FINISHED", "FAILED"}, action.textOr("actionStatus"));
}

Json parametersOf(const TaskCapture& capture) {
    Json parameters = Json::array({{{"key", "capture"}, {"value", taskActionNames(capture.action)}}});
    if (!capture.targets.empty()) {
        const auto toList = [](const CaptureTarget& target) {
            return Json::array({target.position.x, target.position.y, target.height});
        };
        parameters.push_back({{"key", "targets"}, {"value", jsonList(capture.targets, toList)}});
    }
    return parameters;
}

} // namespace

Vehicle::Vehicle(const LinkRequest& request, Outlet outlet) : outlet_(std::move(outlet)), floor_(request.floor()) {
    const Address& address = request.address;
    address.requireOptionsAmong({"floor", "lifts", "action", "ca", "certificate", "key"});
    captureAction_ = address.option("action").value_or("");
    QStringList levels = QString::fromStdString(address.path).split('/', Qt::SkipEmptyParts);
    if (address.host.empty() || levels.size() < 2 || address.path.find_first_of("+#$") != std::string::npos) {
        throw InputError(
            "the link's address names no broker and vehicle",
            "Write it like mqtt://broker/MAKER/SERIAL, or with the whole topic: mqtt://broker/uagv/v2/MAKER/SERIAL.");
    }
    serialNumber_ = levels.back().toStdString();
    manufacturer_ = levels[levels.size() - 2].toStdString();
    prefix_ = levels.join('/').toStdString() + "/";
    if (levels.size() == 2) {
        prefix_.insert(0, "uagv/v2/");
    }
    if (address.choice("lifts", {"no", "yes"}) == "yes") {
        for (const Node& node : request.site->network.nodes) {
            floors_.insert(node.floor);
        }
    }
}

std::vector<std::string> Vehicle::topics() const {
    return {prefix_ + "state", prefix_ + "visualization", prefix_ + "connection"};
}

void Vehicle::brokerChanged(bool up, const std::string& reason) {
    if (up) {
        setReady(false, "the broker has heard nothing of this vehicle");
        // A broker that has restarted has forgotten the vehicle, and a stop must not wait for its next regular state.
        if (const bool spokenBefore = !headerIds_.empty(); spokenBefore) {
            act("stateRequest", newActionId());
        }
    } else {
        setReady(false, reason);
    }
}

void Vehicle::hear(const std::string& topic, std::string_view payload) {
    try {
        const JsonValue content = JsonValue::parse(payload);
        if (const std::string version = content.textOr("version"); version.starts_with("2.")) {
            version_ = version;
        }
        if (topic.ends_with("/state")) {
            hearState(content);
        } else if (topic.ends_with("/connection")) {
            hearConnection(content);
        } else {
            hearPosition(content);
        }
    } catch (const std::exception& error) {
        outlet_.tell(message::Bad{topic.substr(topic.rfind('/') + 1) + ": " + error.what()});
    }
}

void Vehicle::take(const Order& order) {
    if (const auto* drive = std::get_if<order::Drive>(&order)) {
        drive_ = *drive;
        sent_ = false;
        taken_ = false;
        brokeSince_ = false;
        since_ = unixTime();
        sendOrder();
    } else if (const auto* cancel = std::get_if<order::Cancel>(&order)) {
        drive_.reset();
        demand(cancel->number, "cancelOrder");
    } else if (const auto* pause = std::get_if<order::Pause>(&order)) {
        paused_ = true;
        demand(pause->number, "startPause");
    } else if (const auto* resume = std::get_if<order::Resume>(&order)) {
        // A pause that someone else has ordered is not ours to end.
        if (paused_) {
            demand(resume->number, "stopPause");
        } else {
            outlet_.tell(message::Confirmation{resume->number});
        }
    }
}

/// Instant actions travel at most once, so one is sent until the vehicle lists it.
void Vehicle::demand(int order, const char* type) {
    if (!pending_ || pending_->order != order) {
        pending_ = {order, type, newActionId()};
    }
    if (!pending_->listed) {
        act(pending_->type, pending_->actionId);
    }
}

void Vehicle::followPending(const JsonValue& state) {
    const auto action = actionIn(state, pending_->actionId);
    const bool ended = action && hasEnded(*action);
    const bool driving = state.booleanOr("driving", false);
    bool done = false;
    if (pending_->type == "cancelOrder") {
        // A state from before an order that is still on its way shows no order either.
        done = !busy_ && !driving && (ended || unseenOrder_.empty());
    } else if (pending_->type == "startPause") {
        done = !driving && state.booleanOr("paused", ended);
    } else {
        done = !state.booleanOr("paused", !ended);
        paused_ = !done;
    }
    if (done) {
        outlet_.tell(message::Confirmation{std::exchange(pending_, std::nullopt)->order});
    } else if (ended) {
        // It has had no effect, as when the order came after its own cancellation.
        pending_ = {pending_->order, pending_->type, newActionId()};
    } else {
        pending_->listed = action.has_value();
    }
}

void Vehicle::checkTime() {
    if (!ready_ || paused_) {
        since_ = unixTime();
    }
    if (!drive_ || taken_ || unixTime() - since_ < answerWithin) {
        return;
    }
    // An order travels at most once too, so it takes several in a row to show that the vehicle does not want them.
    constexpr int mostUnanswered = 3;
    if (sent_ && ++unanswered_ < mostUnanswered) {
        end(GoalEnd::Interrupted);
    } else if (sent_) {
        end(GoalEnd::Refused, "it does not answer its order");
    } else {
        end(GoalEnd::Refused, "it is busy with another order");
    }
}

void Vehicle::hearConnection(const JsonValue& connection) {
    if (connection["connectionState"].text() != "ONLINE") {
        setReady(false, "the vehicle is not connected to the broker");
    } else if (!ready_) {
        act("stateRequest", newActionId());
    }
}

void Vehicle::hearState(const JsonValue& state) {
    const JsonValue battery = state["batteryState"];
    const message::Battery level{battery["batteryCharge"].number(0, 101) / 100, battery["charging"].boolean()};
    busy_ = !state["nodeStates"].items().empty() || !state["edgeStates"].items().empty();
    setReady(true);
    hearPosition(state);
    outlet_.tell(message::Battery{std::min(level.charge, 1.0), level.charging});

    std::set<std::string> errors;
    for (const JsonValue& error : state.items("errors")) {
        if (error["errorType"].text() != "noOrderToCancel") {
            errors.insert(describeError(error));
        }
    }
    if (const auto safety = state.find("safetyState"); safety && safety->textOr("eStop", "NONE") != "NONE") {
        errors.insert("its emergency stop is on");
    }
    for (const std::string& error : errors) {
        if (!error.empty() && !errors_.contains(error)) {
            outlet_.tell(message::Trouble{error});
        }
    }
    errors_ = errors;
    if (state.textOr("orderId") == unseenOrder_) {
        unseenOrder_.clear();
        unanswered_ = 0;
    }
    if (pending_) {
        followPending(state);
    }
    if (drive_ && sent_) {
        followOrder(state);
    } else if (drive_) {
        sendOrder();
    }
}

void Vehicle::hearPosition(const JsonValue& report) {
    const auto position = report.find("agvPosition");
    if (position && position->booleanOr("positionInitialized", true)) {
        mapId_ = (*position)["mapId"].text();
        if (floors_.contains(mapId_)) {
            floor_ = mapId_;
        }
        outlet_.tell(message::Place{
            floor_, {{(*position)["x"].number(), (*position)["y"].number()}, (*position)["theta"].number()}});
    }
}

void Vehicle::followOrder(const JsonValue& state) {
    taken_ = taken_ || state.textOr("orderId") == drive_->goal;
    for (const JsonValue& error : state.items("errors")) {
        const auto references = error.items("errorReferences");
        const bool ours = std::any_of(references.begin(), references.end(), [&](const JsonValue& each) {
            return each.textOr("referenceValue") == drive_->goal;
        });
        if (error.textOr("errorLevel") == "FATAL" || (ours && !taken_)) {
            end(GoalEnd::Refused, describeError(error));
            return;
        }
    }
    if (taken_ && !busy_) {
        const bool atEnd = state.textOr("orderId") == drive_->goal &&
                           state["lastNodeSequenceId"].number() == 2 * static_cast<double>(nodeCount() - 1);
        if (!atEnd) {
            end(GoalEnd::Failed, "it ended its order before the last waypoint");
        } else if (drive_->capture.action == TaskAction::None) {
            end(GoalEnd::Reached);
        } else {
            followCapture(state);
        }
    } else if (!taken_ && brokeSince_) {
        end(GoalEnd::Interrupted);
    }
}

void Vehicle::followCapture(const JsonValue& state) {
    const auto action = actionIn(state, drive_->goal + ".capture");
    if (!action || !hasEnded(*action)) {
        return;
    }
    const std::string result = action->textOr("resultDescription").substr(0, longestText);
    if (action->textOr("actionStatus") == "FINISHED") {
        end(GoalEnd::Reached, result);
    } else if (result.empty()) {
        end(GoalEnd::Failed, "its action " + captureAction_ + " failed");
    } else {
        end(GoalEnd::Failed, "its action " + captureAction_ + " failed: " + result);
    }
}

Json Vehicle::nodeAt(std::size_t point) const {
    const auto& [floor, position] = drive_->way[point];
    Json node{{"nodeId", fmt::format("{}.{}", drive_->goal, point)},
              {"sequenceId", 2 * point},
              {"released", true},
              {"nodePosition",
               {{"x", position.x},
                {"y", position.y},
                {"mapId", floors_.contains(floor) ? floor : mapId_},
                {"allowedDeviationXY", point == 0 ? startDeviation : nodeDeviation}}},
              {"actions", Json::array()}};
    if (point + 1 < nodeCount()) {
        return node;
    }
    if (drive_->heading) {
        node["nodePosition"]["theta"] = *drive_->heading;
    }
    if (drive_->capture.action != TaskAction::None) {
        node["actions"].push_back({{"actionId", drive_->goal + ".capture"},
                                   {"actionType", captureAction_},
                                   {"blockingType", "HARD"},
                                   {"actionParameters", parametersOf(drive_->capture)}});
    }
    return node;
}

/// Waits until a cancelled order has ended, since a vehicle refuses a new one before.
void Vehicle::sendOrder() {
    if (busy_ || !ready_) {
        return;
    }
    const auto nodeId = [&](std::size_t point) { return fmt::format("{}.{}", drive_->goal, point); };
    Json content{{"orderId", drive_->goal}, {"orderUpdateId", 0}, {"nodes", Json::array()}, {"edges", Json::array()}};
    for (std::size_t point = 0; point < nodeCount(); ++point) {
        content["nodes"].push_back(nodeAt(point));
        if (point > 0) {
            content["edges"].push_back({{"edgeId", nodeId(point) + "e"},
                                        {"sequenceId", 2 * point - 1},
                                        {"released", true},
                                        {"startNodeId", nodeId(point - 1)},
                                        {"endNodeId", nodeId(point)},
                                        {"maxSpeed", drive_->speed},
                                        {"actions", Json::array()}});
        }
    }
    sent_ = true;
    unseenOrder_ = drive_->goal;
    brokeSince_ = false;
    send("order", content);
}

void Vehicle::act(const std::string& type, const std::string& actionId) {
    const Json action{
        {"actionId", actionId}, {"actionType", type}, {"blockingType", type == "stateRequest" ? "NONE" : "HARD"}};
    Json content{{"actions", Json::array({action})}};
    // Vehicles of version 2.0 that are built on vda-5050-lib still want the name of version 1.
    if (version_.starts_with("2.0")) {
        content["instantActions"] = content["actions"];
    }
    send("instantActions", content);
}

void Vehicle::send(const char* topic, const Json& content) {
    Json whole{{"headerId", headerIds_[topic]++},
               {"timestamp", QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs).toStdString()},
               {"version", version_},
               {"manufacturer", manufacturer_},
               {"serialNumber", serialNumber_}};
    whole.update(content);
    outlet_.publish(prefix_ + topic, whole.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void Vehicle::end(GoalEnd how, const std::string& text) {
    outlet_.tell(message::GoalReport{std::exchange(drive_, std::nullopt)->goal, how, text});
}

void Vehicle::setReady(bool ready, const std::string& reason) {
    brokeSince_ = brokeSince_ || !ready;
    if (ready != ready_ || reason != whyNot_) {
        ready_ = ready;
        whyNot_ = reason;
        outlet_.tell(message::Connection{ready, reason});
        if (ready && captureAction_.empty()) {
            outlet_.tell(message::NoThermogram{"its link names no action for that",
                                               "Give the name of the vehicle's own action as action."});
        }
    }
}

} // namespace thermarover::vda
