#include "thermarover/ros/topics.hpp"

#include "thermarover/core/text.hpp"

#include <QCborArray>

namespace thermarover::ros {
namespace {

/// The message types that can serve in a role, the preferred one first.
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
         {"std_msgs/Float32", "std_msgs/Float64"},
         // A compressed thermal image is mostly a JPEG.
         {"sensor_msgs/Image", "sensor_msgs/CompressedImage"},
         {"sensor_msgs/CameraInfo"},
         {"std_msgs/Float32", "std_msgs/Float64", "std_msgs/Int32", "std_msgs/UInt32", "std_msgs/Int16",
          "std_msgs/UInt16"}}};
    return types.at(static_cast<std::size_t>(role));
}

bool mentions(const std::string& topic, std::initializer_list<const char*> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return lowerCase(topic).find(word) != std::string::npos; });
}

bool soundsThermal(const std::string& topic) {
    return mentions(topic, {"therm", "lwir", "lepton", "boson", "optris", "radiometric"});
}

/// image_transport publishes an image's CameraInfo beside its plain topic.
std::string lensBeside(const std::string& image) {
    std::filesystem::path topic = image;
    if (topic.filename().string().starts_with("compressed")) {
        topic = topic.parent_path();
    }
    return topic.replace_filename("camera_info").string();
}

/// Candidates for a role are ordered by these members in turn, the likeliest first.
struct RankedTopic {
    bool misleading = false;
    bool outsideNamespace = false;
    int doubt = 0;
    std::ptrdiff_t typeRank = 0;
    std::size_t nameLength = 0;
    std::string name;

    auto operator<=>(const RankedTopic&) const = default;
};

} // namespace

Topics::Topics(Address address, const QCborValue& answer) : address_(std::move(address)) {
    const QCborArray names = answer["values"]["topics"].toArray();
    // ROS 2 writes its types with "/msg/".
    ros1_ = !names.empty();
    for (qsizetype topic = 0; topic < names.size(); ++topic) {
        QString type = answer["values"]["types"][topic].toString();
        if (type.contains("/msg/")) {
            ros1_ = false;
        }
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
    if (const auto version = address_.option("ros")) {
        return *version == "1";
    }
    return ros1_;
}

std::string Topics::typeOf(const std::string& topic) const {
    if (!types_.contains(topic)) {
        return {};
    }
    return types_.at(topic);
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
        if (*given == "none") {
            return {};
        }
        return *given;
    }
    const auto all = offered(role);
    if (!all.empty() && !isMisleading(all.front(), role)) {
        return all.front();
    }
    return {};
}

std::string Topics::typeFor(Role role) const {
    const std::string topic = chosen(role);
    if (types_.contains(topic)) {
        return types_.at(topic);
    }
    if (role == Role::Image || role == Role::Thermal) {
        return mentions(topic, {"/compressed"}) ? "sensor_msgs/CompressedImage" : "sensor_msgs/Image";
    }
    return typesFor(role).front();
}

QString Topics::named(const QString& name) const {
    return "/" + (QString::fromStdString(address_.option("namespace").value_or("")) + "/" + name)
                     .split('/', Qt::SkipEmptyParts)
                     .join('/');
}

bool Topics::isMisleading(const std::string& topic, Role role) const {
    const bool depth = mentions(topic, {"depth/image", "compresseddepth"});
    switch (role) {
    case Role::Imu:
        return false;
    // A bare number could be anything.
    case Role::AirSpeed:
        return !mentions(topic, {"air_speed", "airspeed"});
    case Role::CarbonDioxide:
        return !mentions(topic, {"co2", "carbon_dioxide"});
    case Role::Thermal:
        // Whoever gives a scale has a thermal camera, whatever it is called.
        return !soundsThermal(topic) && (depth || !address_.option("thermal_scale"));
    case Role::ThermalLens:
        return chosen(Role::Thermal).empty() || (topic != lensBeside(chosen(Role::Thermal)) && !soundsThermal(topic));
    case Role::Image:
        return depth || topic == chosen(Role::Thermal) || (soundsThermal(topic) && !chosen(Role::Thermal).empty());
    case Role::Lens:
        return topic == chosen(Role::ThermalLens);
    default:
        // These are goals, a planner's internal data, or the temperature of a part of the robot.
        return mentions(
            topic, {"goal", "initialpose", "tf_static", "costmap", "cost_cloud", "particle", "imu", "cpu", "motor"});
    }
}

int Topics::doubtAbout(const std::string& topic, Role role) const {
    if (role == Role::Thermal) {
        int doubt = 0;
        if (!soundsThermal(topic)) {
            doubt += 2;
        }
        // Such an image is coloured for viewing, and holds no temperatures.
        if (mentions(topic, {"color", "colour", "rgb", "palette", "view", "mono8", "8bit", "agc"})) {
            doubt += 1;
        }
        return doubt;
    }
    // These are what a mapper or a filter has made of the sweeps.
    if (role == Role::Cloud && mentions(topic, {"map", "registered", "filtered", "voxel", "ground", "obstacle"})) {
        return 1;
    }
    if (role == Role::Lens && topic != lensBeside(chosen(Role::Image))) {
        return 1;
    }
    if (role == Role::ThermalLens && topic != lensBeside(chosen(Role::Thermal))) {
        return 1;
    }
    return 0;
}

std::vector<std::string> Topics::offered(Role role) const {
    const std::string own = QString(named("") + "/").replace("//", "/").toStdString();
    const std::vector<std::string> wanted = typesFor(role);
    std::vector<RankedTopic> ranked;
    for (const auto& [topic, type] : types_) {
        const auto rank = std::find(wanted.begin(), wanted.end(), type);
        if (rank != wanted.end() && (own == "/" || topic.starts_with(own) || topic == "/tf")) {
            ranked.push_back({isMisleading(topic, role), !topic.starts_with(own), doubtAbout(topic, role),
                              rank - wanted.begin(), topic.size(), topic});
        }
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> topics;
    for (const RankedTopic& each : ranked) {
        topics.push_back(each.name);
    }
    return topics;
}

} // namespace thermarover::ros
