#include "encoding.hpp"

#include <nlohmann/json.hpp>

#include <QBuffer>
#include <QImage>
#include <cstring>

namespace thermarover::record {
namespace {

constexpr std::array<std::string_view, std::variant_size_v<Message::Body>> kindNames{
    "place", "odometry",   "battery", "laser",   "cloud",  "inertia", "station", "picture", "reading",
    "goal",  "connection", "bad",     "trouble", "status", "task",    "mission", "alert"};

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
            [&](message::Connection& m) { field("up", m.up)("text", m.text); },
            [&](message::Bad& m) { field("text", m.text); }, [&](message::Trouble& m) { field("text", m.text); },
            [&](message::Status& m) {
                field("activity", m.activity, activityNames)("way", m.way)("arrivals", m.arrivals)("back", m.back);
            },
            [&](message::Task& m) {
                field("node", m.node)("name", m.name)("state", m.state, taskStateNames)("reason", m.reason);
            },
            [&](message::Mission& m) {
                field("phase", m.phase, missionPhaseNames)("round", m.round)("next_round", m.nextRound)("blocked",
                                                                                                        m.blocked);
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

    void flag(const char* name, bool& value) const { value = json.value(name, false); }

    nlohmann::json json;
};

template <typename Item>
std::string bytesOf(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

template <typename Item>
std::vector<Item> itemsOf(const std::string& bytes) {
    std::vector<Item> items(bytes.size() / sizeof(Item));
    std::copy_n(bytes.data(), items.size() * sizeof(Item), reinterpret_cast<char*>(items.data()));
    return items;
}

std::string jpegOf(const message::Picture& picture) {
    QBuffer buffer;
    QImage(picture.pixels->data(), picture.width, picture.height, picture.width * picture.channels,
           picture.channels == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888)
        .save(&buffer, "JPEG", 70);
    return buffer.data().toStdString();
}

message::Picture pictureOf(const std::string& jpeg) {
    QImage image = QImage::fromData(QByteArrayView(jpeg), "JPEG");
    if (image.isNull()) {
        throw std::runtime_error("not a picture");
    }
    const int channels = image.format() == QImage::Format_Grayscale8 ? 1 : 3;
    image.convertTo(channels == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888);
    auto pixels = std::make_shared<std::vector<std::uint8_t>>();
    for (int row = 0; row < image.height(); ++row) {
        pixels->insert(pixels->end(), image.constScanLine(row), image.constScanLine(row) + image.width() * channels);
    }
    return {image.width(), image.height(), channels, pixels};
}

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
        std::vector<std::array<float, 2>> points;
        for (const Point2 point : laser->points) {
            points.push_back({static_cast<float>(point.x), static_cast<float>(point.y)});
        }
        encoded.data = bytesOf(points);
    } else if (const auto* cloud = std::get_if<message::Cloud>(&body)) {
        encoded.data = bytesOf(cloud->points->offsets);
    } else if (const auto* picture = std::get_if<message::Picture>(&body)) {
        encoded.data = jpegOf(*picture);
    }
    return encoded;
}

Message::Body decode(const Encoded& encoded) {
    try {
        Message::Body body = emptyBody(encoded.kind);
        FieldReader reader{nlohmann::json::parse(encoded.json)};
        describe(reader, body);
        if (auto* laser = std::get_if<message::Laser>(&body)) {
            for (const auto& [x, y] : itemsOf<std::array<float, 2>>(encoded.data)) {
                laser->points.push_back({x, y});
            }
        } else if (auto* cloud = std::get_if<message::Cloud>(&body)) {
            PointCloud points{.offsets = itemsOf<Offset3>(encoded.data)};
            std::erase_if(points.offsets,
                          [](const Offset3& point) { return !std::isfinite(point[0] + point[1] + point[2]); });
            cloud->points = std::make_shared<const PointCloud>(std::move(points));
        } else if (auto* picture = std::get_if<message::Picture>(&body)) {
            *picture = pictureOf(encoded.data);
        }
        return body;
    } catch (const std::exception&) {
        return message::Bad{"a damaged entry of the record"};
    }
}

} // namespace thermarover::record
