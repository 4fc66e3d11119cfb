#pragma once

#include "thermarover/link/provider.hpp"

#include <QCborValue>
#include <QJsonObject>

namespace thermarover::ros {

enum class Role {
    Tf,
    Pose,
    Odometry,
    Battery,
    Laser,
    Cloud,
    Imu,
    Image,
    Lens,
    Temperature,
    Humidity,
    Light,
    AirSpeed,
    Thermal,
    ThermalLens,
    CarbonDioxide
};
inline constexpr EnumNames<Role, 16> roleNames{{"tf", "pose", "odometry", "battery", "laser", "cloud", "imu", "image",
                                                "lens", "temperature", "humidity", "light", "airspeed", "thermal",
                                                "thermal_lens", "co2"}};

/// What a robot publishes, and which of it is used for what.
class Topics {
public:
    /// Without an answer to `request`, the usual names are tried.
    explicit Topics(Address address, const QCborValue& answer = {});

    /// For a bag, with the types by topic.
    Topics(Address address, std::map<std::string, std::string> types)
        : address_(std::move(address)), types_(std::move(types)) {}

    static QJsonObject request();
    static bool isAnswer(const QCborValue& operation);

    bool isRos1() const;

    /// Without "msg/", as ROS 1 writes it and ROS 2 accepts it. Empty if it is not known.
    std::string typeOf(const std::string& topic) const;

    std::vector<TopicChoice> choices() const;

    /// The topic that the address names, or else the likeliest one. Empty for none.
    std::string chosen(Role role) const;
    std::string typeFor(Role role) const;

    /// A name in the robot's namespace.
    QString named(const QString& name) const;

private:
    std::vector<std::string> offered(Role role) const;
    /// Whether a topic of the right type holds something else, going by its name.
    bool isMisleading(const std::string& topic, Role role) const;
    /// Of two topics that could both serve, the one with less doubt is the likelier.
    int doubtAbout(const std::string& topic, Role role) const;

    Address address_;
    std::map<std::string, std::string> types_;
    bool ros1_ = false;
};

} // namespace thermarover::ros
