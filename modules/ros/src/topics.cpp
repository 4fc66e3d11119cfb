#include "thermarover/ros/topics.hpp"

#include <QCborArray>

namespace thermarover::ros {
namespace {

/// The better first.
std::vector<std::string> typesFor(Role role) {
    static const std::array<std::vector<std::string>, roleNames.names.size()> types{
        {{"tf2_msgs/TFMessage", "tf/tfMessage"},
         {"geometry_msgs/PoseWithCovarianceStamped", "geometry_msgs/PoseStamped"},
         {"nav_msgs/Odometry"},
         {"sensor_msgs/BatteryState"},
         {"sensor_msgs/LaserScan"},
         {"sensor_msgs/PointCloud2", "velodyne_msgs/VelodyneScan"},
         {"sensor_msgs/Imu"},
         {"sensor_msgs/CompressedImage", "sensor_msgs/Image"},
         {"sensor_msgs/CameraInfo"},
         {"sensor_msgs/Temperature"},
         {"sensor_msgs/RelativeHumidity"},
         {"sensor_msgs/Illuminance"},
         {"std_msgs/Float32", "std_msgs/Float64"}}};
    return types.at(static_cast<std::size_t>(role));
}

/// Topics of the right type that hold something else: where to go, a planner's workings, or the heat of a chip.
bool isMisleading(const std::string& topic, Role role) {
    // A bare number could be anything.
    if (role == Role::AirSpeed) {
        return topic.find("air_speed") == std::string::npos && topic.find("airspeed") == std::string::npos;
    }
    constexpr std::array words{"goal",  "initialpose", "tf_static", "costmap", "cost_cloud", "particle",
                               "Depth", "depth/image", "imu",       "cpu",     "motor"};
    return role != Role::Imu && std::any_of(words.begin(), words.end(),
                                            [&](const char* word) { return topic.find(word) != std::string::npos; });
}

} // namespace

Topics::Topics(Address address, const QCborValue& answer) : address_(std::move(address)) {
    const QCborArray names = answer["values"]["topics"].toArray();
    for (qsizetype topic = 0; topic < names.size(); ++topic) {
        QString type = answer["values"]["types"][topic].toString();
        ros1_ = (topic == 0 || ros1_) && !type.contains("/msg/");
        types_[names[topic].toString().toStdString()] = type.replace("/msg/", "/").toStdString();
    }
    if (names.empty()) {
        for (const auto& [name, role] : {std::pair("tf", Role::Tf),
                                         {"odom", Role::Odometry},
                                         {"battery_state", Role::Battery},
                                         {"scan", Role::Laser}}) {
            types_[named(name).toStdString()] = typesFor(role).front();
        }
    }
}

QJsonObject Topics::request() {
    return {{"op", "call_service"}, {"id", "topics"}, {"service", "/rosapi/topics"}};
}

bool Topics::isAnswer(const QCborValue& operation) {
    return operation["op"].toString() == "service_response" && operation["id"].toString() == "topics";
}

bool Topics::isRos1() const {
    return address_.option("ros") ? address_.option("ros") == "1" : ros1_;
}

std::string Topics::typeOf(const std::string& topic) const {
    return types_.contains(topic) ? types_.at(topic) : "";
}

std::vector<TopicChoice> Topics::choices() const {
    std::vector<TopicChoice> all;
    for (const std::string& role : roleNames.all()) {
        all.push_back({role, offered(*roleNames.find(role))});
    }
    return all;
}

std::string Topics::chosen(Role role) const {
    if (const auto given = address_.option(roleNames(role))) {
        return *given == "none" ? "" : *given;
    }
    const auto all = offered(role);
    return all.empty() || isMisleading(all.front(), role) ? "" : all.front();
}

std::string Topics::typeFor(Role role) const {
    const std::string topic = chosen(role);
    return types_.contains(topic)                                   ? types_.at(topic)
           : role == Role::Image && !topic.ends_with("/compressed") ? typesFor(role).back()
                                                                    : typesFor(role).front();
}

QString Topics::named(const QString& name) const {
    return "/" + (QString::fromStdString(address_.option("namespace").value_or("")) + "/" + name)
                     .split('/', Qt::SkipEmptyParts)
                     .join('/');
}

std::vector<std::string> Topics::offered(Role role) const {
    const std::string own = QString(named("") + "/").replace("//", "/").toStdString();
    const std::vector<std::string> wanted = typesFor(role);
    std::vector<std::tuple<bool, bool, std::ptrdiff_t, std::size_t, std::string>> ranked;
    for (const auto& [topic, type] : types_) {
        const auto rank = std::find(wanted.begin(), wanted.end(), type);
        if (rank != wanted.end() && (own == "/" || topic.starts_with(own) || topic == "/tf")) {
            ranked.emplace_back(isMisleading(topic, role), !topic.starts_with(own), rank - wanted.begin(), topic.size(),
                                topic);
        }
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> topics;
    std::transform(ranked.begin(), ranked.end(), std::back_inserter(topics),
                   [](const auto& each) { return std::get<4>(each); });
    return topics;
}

} // namespace thermarover::ros
