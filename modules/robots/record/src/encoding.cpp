#include "encoding.hpp"

#include "bulk.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::record {
namespace {

constexpr std::array<std::string_view, std::variant_size_v<Message::Body>> kindNames{
    "place",   "odometry", "battery", "laser",      "cloud",         "inertia",      "station",
    "picture", "reading",  "goal",    "connection", "bad",           "trouble",      "status",
    "task",    "mission",  "alert",   "thermogram", "no-thermogram", "confirmation", "capture"};

/// Names the members of each kind once, for both writing and reading.
template <typename Archive>
void describe(Archive& field, Message::Body& body) {
    const auto pose = [&](Pose2& value) { field("x", value.position.x)("y", value.position.y)("yaw", value.yaw); };
    std::visit(
        Overloaded{
            [&](message::Place& m) { pose(m.pose), field("floor", m.floor)("marker", m.marker); },
            [&](message::Odometry& m) { pose(m.pose); },
            [&](message::Battery& m) { field("charge", m.charge)("charging", m.charging); },
            [&](message::Reading& m) { field("quantity", m.quantity, quantityNames)("value", m.value); },
            [&](message::GoalReport& m) { field("goal", m.goal)("end", m.end, goalEndNames)("text", m.text); },
            [&](message::NoThermogram& m) { field("cause", m.cause)("remedy", m.remedy); },
            [&](message::Confirmation& m) { field("order", m.order); },
            [&](message::Connection& m) { field("up", m.up)("text", m.text); },
            [&](message::Bad& m) { field("text", m.text); }, [&](message::Trouble& m) { field("text", m.text); },
            [&](message::Status& m) {
                field("activity", m.activity, activityNames)("way", m.way)("arrivals", m.arrivals)("back", m.back);
                field.sinceFormat2("stop", m.stop, stopStateNames);
            },
            [&](message::Task& m) {
                field("node", m.node)("name", m.name)("state", m.state, taskStateNames)("reason", m.reason);
            },
            [&](message::Mission& m) {
                field("phase", m.phase, missionPhaseNames)("round", m.round)("next_round", m.nextRound)("blocked",
                                                                                                        m.blocked);
                field.sinceFormat2("duration", m.duration);
            },
            [&](message::Alert& m) {
                field("id", m.id)("kind", m.kind, alertKindNames)("text", m.text)("acknowledged", m.acknowledged);
                field.flag("over", m.over);
            },
            [](auto&) {}},
        body);
}

struct FieldWriter {
    template <typename Value>
    FieldWriter& operator()(const char* name, const Value& value) {
        json[name] = value;
        return *this;
    }
    template <typename Enum, std::size_t Count>
    FieldWriter& operator()(const char* name, Enum value, const EnumNames<Enum, Count>& names) {
        return (*this)(name, names(value));
    }
    FieldWriter& operator()(const char* name, const std::optional<int>& value) {
        return value ? (*this)(name, *value) : *this;
    }
    FieldWriter& operator()(const char* name, const std::vector<Waypoint>& way) {
        json[name] = nlohmann::json::array();
        for (const auto& [floor, position] : way) {
            json[name].push_back({floor, roundedToMillimetre(position.x), roundedToMillimetre(position.y)});
        }
        return *this;
    }

    void sinceFormat2(const char* name, const auto&... value) { (*this)(name, value...); }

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
    FieldReader& operator()(const char* name, Value& value) {
        json.at(name).get_to(value);
        return *this;
    }
    template <typename Enum, std::size_t Count>
    FieldReader& operator()(const char* name, Enum& value, const EnumNames<Enum, Count>& names) {
        value = names.find(json.at(name).get<std::string>()).value();
        return *this;
    }
    FieldReader& operator()(const char* name, std::optional<int>& value) {
        return json.contains(name) ? (*this)(name, value.emplace()) : *this;
    }
    FieldReader& operator()(const char* name, std::vector<Waypoint>& way) {
        for (const auto& point : json.at(name)) {
            way.push_back({point.at(0).get<std::string>(), {point.at(1).get<double>(), point.at(2).get<double>()}});
        }
        return *this;
    }

    void sinceFormat2(const char* name, auto&... value) {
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
        return kind == kindNames[Index] ? Message::Body(std::in_place_index<Index>) : emptyBody<Index + 1>(kind);
    }
    throw std::runtime_error("an unknown kind");
}

} // namespace

Encoded encode(const Message::Body& body) {
    Message::Body copy = body;
    FieldWriter writer;
    describe(writer, copy);
    Encoded encoded{std::string(kindNames.at(body.index())),
                    writer.json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)};
    if (const auto* laser = std::get_if<message::Laser>(&body)) {
        encoded.data = bytesOfLaser(laser->points);
    } else if (const auto* cloud = std::get_if<message::Cloud>(&body)) {
        encoded.data = bytesOfCloud(*cloud->points);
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
        describe(reader, body);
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
