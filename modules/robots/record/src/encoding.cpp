#include "encoding.hpp"

#include "bulk.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::record {
namespace {

constexpr std::array<std::string_view, std::variant_size_v<Message::Body>> kindNames{
    "place",   "odometry",     "battery", "laser",      "cloud",         "inertia",      "station",
    "picture", "reading",      "goal",    "connection", "bad",           "trouble",      "status",
    "task",    "mission",      "alert",   "thermogram", "no-thermogram", "confirmation", "capture",
    "control", "localisation", "delay",   "roster"};

/// Names the members of each kind of message once, for both FieldWriter and FieldReader.
template <typename Archive>
struct FieldLister {
    void operator()(message::Place& place) const {
        listPose(place.pose);
        field("floor", place.floor);
        field("marker", place.marker);
    }

    void operator()(message::Odometry& odometry) const { listPose(odometry.pose); }

    void operator()(message::Battery& battery) const {
        field("charge", battery.charge);
        field("charging", battery.charging);
    }

    void operator()(message::Reading& reading) const {
        field("quantity", reading.quantity, quantityNames);
        field("value", reading.value);
    }

    void operator()(message::GoalReport& report) const {
        field("goal", report.goal);
        field("end", report.end, goalEndNames);
        field("text", report.text);
    }

    void operator()(message::NoThermogram& fault) const {
        field("cause", fault.cause);
        field("remedy", fault.remedy);
    }

    void operator()(message::Connection& connection) const {
        field("up", connection.up);
        field("text", connection.text);
    }

    void operator()(message::Control& control) const {
        field("by_person", control.byPerson);
        field("text", control.text);
        field("ends_by_itself", control.endsByItself);
    }

    void operator()(message::Roster& roster) const {
        field("robots", roster.robots);
        field("longest_silence", roster.longestSilence);
        field("simulated", roster.simulated);
    }

    void operator()(message::Localisation& localisation) const { field("lost", localisation.lost); }
    void operator()(message::Delay& delay) const { field("seconds", delay.seconds); }
    void operator()(message::Confirmation& confirmation) const { field("order", confirmation.order); }
    void operator()(message::Bad& bad) const { field("text", bad.text); }
    void operator()(message::Trouble& trouble) const { field("text", trouble.text); }

    void operator()(message::Status& status) const {
        field("activity", status.activity, activityNames);
        field("way", status.way);
        field("arrivals", status.arrivals);
        field("back", status.back);
        field.optional("stop", status.stop, stopStateNames);
        field.flag("taken_out", status.takenOut);
    }

    void operator()(message::Task& task) const {
        field("node", task.node);
        field("name", task.name);
        field("state", task.state, taskStateNames);
        field("reason", task.reason);
    }

    void operator()(message::Mission& mission) const {
        field("phase", mission.phase, missionPhaseNames);
        field("round", mission.round);
        field("next_round", mission.nextRound);
        field("blocked", mission.blocked);
        field.optional("duration", mission.duration);
        field.optional("name", mission.name);
    }

    void operator()(message::Alert& alert) const {
        field("id", alert.id);
        field("kind", alert.kind, alertKindNames);
        field("text", alert.text);
        field("acknowledged", alert.acknowledged);
        field.flag("over", alert.over);
    }

    /// The other kinds are bulky (bulk.hpp), or are not recorded.
    template <typename Other>
    void operator()(Other& /*body*/) const {}

    void listPose(Pose2& pose) const {
        field("x", pose.position.x);
        field("y", pose.position.y);
        field("yaw", pose.yaw);
    }

    Archive& field;
};

struct FieldWriter {
    template <typename Value>
    void operator()(const char* name, const Value& value) {
        json[name] = value;
    }
    template <typename Enum, std::size_t Count>
    void operator()(const char* name, Enum value, const EnumNames<Enum, Count>& names) {
        (*this)(name, names(value));
    }
    void operator()(const char* name, const std::optional<int>& value) {
        if (value) {
            json[name] = *value;
        }
    }
    void operator()(const char* name, const std::vector<Waypoint>& way) {
        json[name] = nlohmann::json::array();
        for (const auto& [floor, position] : way) {
            json[name].push_back({floor, roundedToMillimetre(position.x), roundedToMillimetre(position.y)});
        }
    }

    void optional(const char* name, const auto&... value) { (*this)(name, value...); }

    /// A flag is left out unless it is set.
    void flag(const char* name, bool value) {
        if (value) {
            json[name] = true;
        }
    }

    nlohmann::json json = nlohmann::json::object();
};

struct FieldReader {
    template <typename Value>
    void operator()(const char* name, Value& value) {
        json.at(name).get_to(value);
    }
    template <typename Enum, std::size_t Count>
    void operator()(const char* name, Enum& value, const EnumNames<Enum, Count>& names) {
        value = names.find(json.at(name).get<std::string>()).value();
    }
    void operator()(const char* name, std::optional<int>& value) {
        if (json.contains(name)) {
            value = json.at(name).get<int>();
        }
    }
    void operator()(const char* name, std::vector<Waypoint>& way) {
        for (const auto& point : json.at(name)) {
            way.push_back({point.at(0).get<std::string>(), {point.at(1).get<double>(), point.at(2).get<double>()}});
        }
    }

    void optional(const char* name, auto&... value) {
        if (json.contains(name)) {
            (*this)(name, value...);
        }
    }

    void flag(const char* name, bool& value) const { value = json.value(name, false); }

    nlohmann::json json;
};

template <std::size_t Index = 0>
Message::Body emptyBody(std::string_view kind) {
    if constexpr (Index < kindNames.size()) {
        if (kind == kindNames[Index]) {
            return Message::Body(std::in_place_index<Index>);
        }
        return emptyBody<Index + 1>(kind);
    }
    throw std::runtime_error("an unknown kind");
}

} // namespace

Encoded encode(const Message::Body& body) {
    Message::Body copy = body;
    FieldWriter writer;
    std::visit(FieldLister<FieldWriter>{writer}, copy);
    Encoded encoded{std::string(kindNames.at(body.index())),
                    writer.json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)};
    if (const auto* laser = std::get_if<message::Laser>(&body)) {
        encoded.data = coarsened(bytesOfLaser(laser->points));
    } else if (const auto* cloud = std::get_if<message::Cloud>(&body)) {
        encoded.data = coarsened(bytesOfCloud(*cloud->points));
    } else if (const auto* picture = std::get_if<message::Picture>(&body)) {
        encoded.data = jpegOf(*picture);
    } else if (const auto* thermogram = std::get_if<message::Thermogram>(&body)) {
        encodeInto(*thermogram, encoded);
    } else if (const auto* capture = std::get_if<message::Capture>(&body)) {
        encodeInto(*capture, encoded);
    }
    return encoded;
}

Message::Body decode(const Encoded& encoded) {
    try {
        Message::Body body = emptyBody(encoded.kind);
        FieldReader reader{nlohmann::json::parse(encoded.json)};
        std::visit(FieldLister<FieldReader>{reader}, body);
        if (auto* laser = std::get_if<message::Laser>(&body)) {
            laser->points = laserOf(encoded.data);
        } else if (auto* cloud = std::get_if<message::Cloud>(&body)) {
            cloud->points = cloudOf(encoded.data);
        } else if (auto* picture = std::get_if<message::Picture>(&body)) {
            *picture = pictureOf(encoded.data);
        } else if (std::holds_alternative<message::Thermogram>(body)) {
            body = thermogramOf(encoded);
        } else if (std::holds_alternative<message::Capture>(body)) {
            body = captureOf(encoded);
        }
        return body;
    } catch (const std::exception&) {
        return message::Bad{"a damaged entry of the record"};
    }
}

} // namespace thermarover::record
