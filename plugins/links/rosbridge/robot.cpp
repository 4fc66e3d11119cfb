#include "robot.hpp"

#include <utility>

namespace thermarover::ros {
namespace {

/// After this long without a list of topics from rosapi, the usual names are used.
constexpr int discoveryTimeoutMs = 3000;
/// The camera is triggered this often until its first thermogram has come.
constexpr int firstImageRetryMs = 2000;
/// Characters that are kept of an error text from the robot.
constexpr int longestErrorText = 300;

Address checked(const Address& address) {
    std::vector<std::string> options = senseOptions();
    options.insert(options.end(), {"ros", "steer", "trigger", "encoding", "ca"});
    address.requireOptionsAmong(options);
    address.choice("ros", {"2", "1"});
    address.choice("encoding", {"cbor", "json"});
    return address;
}

/// The least time between two messages of a topic, in milliseconds.
int throttleRateOf(Role role) {
    switch (role) {
    case Role::Odometry:
        return 40;
    case Role::Pose:
    case Role::Laser:
    case Role::Cloud:
        return 90;
    case Role::Image:
    case Role::Thermal:
        return 200;
    default:
        return 500;
    }
}

} // namespace

RosRobot::RosRobot(const LinkRequest& request)
    : address_(checked(request.address)),
      name_(request.robot),
      senses_(request),
      bridge_(new Bridge(address_, this)),
      goals_(new Goals(*bridge_, request.floor(), senses_.mapFrame(), this)),
      discovery_(new QTimer(this)),
      firstImage_(new QTimer(this)) {
    connect(firstImage_, &QTimer::timeout, this, &RosRobot::trigger);
    discovery_->setSingleShot(true);
    connect(discovery_, &QTimer::timeout, this, [this] { subscribe(Topics(address_)); });
    connect(bridge_, &Bridge::connected, this, [this] {
        bridge_->send(Topics::request());
        discovery_->start(discoveryTimeoutMs);
    });
    connect(bridge_, &Bridge::lost, this, [this](const QString& reason) {
        discovery_->stop();
        goals_->linkLost();
        connection_ = 0;
        if (reason != std::exchange(lastLoss_, reason)) {
            tell(message::Connection{false, reason.toStdString()});
        }
    });
    connect(bridge_, &Bridge::received, this, &RosRobot::hear);
    connect(bridge_, &Bridge::unreadable, this,
            [this](const QString& what) { tell(message::Bad{what.toStdString()}); });
    connect(goals_, &Goals::ended, this, [this](const message::GoalReport& report) { tell(report); });
    connect(goals_, &Goals::confirmed, this, [this](int order) { tell(message::Confirmation{order}); });
}

void RosRobot::take(const Order& order, int forConnection) {
    const auto* velocity = std::get_if<order::Velocity>(&order);
    const auto topic = address_.option("steer");
    if (forConnection != connection_) {
        if (const auto* drive = std::get_if<order::Drive>(&order)) {
            tell(message::GoalReport{drive->goal, GoalEnd::Interrupted});
        }
    } else if (velocity != nullptr && topic) {
        QJsonObject twist{{"linear", QJsonObject{{"x", velocity->speed}, {"y", 0}, {"z", 0}}},
                          {"angular", QJsonObject{{"x", 0}, {"y", 0}, {"z", velocity->turnRate}}}};
        if (stampedVelocity_) {
            twist = QJsonObject{{"twist", twist}};
        }
        bridge_->send({{"op", "publish"}, {"topic", QString::fromStdString(*topic)}, {"msg", twist}});
    } else if (std::holds_alternative<order::Scan>(order)) {
        trigger();
    } else if (velocity == nullptr) {
        goals_->take(order);
    }
}

void RosRobot::trigger() {
    if (const auto service = address_.option("trigger")) {
        bridge_->send({{"op", "call_service"}, {"id", "trigger"}, {"service", QString::fromStdString(*service)}});
    }
}

void RosRobot::subscribe(const Topics& topics) {
    discovery_->stop();
    roles_.clear();
    const bool cbor = address_.choice("encoding", {"cbor", "json"}) == "cbor";
    const auto listen = [&](Role role, const QString& topic) {
        const bool bulky = role == Role::Laser || role == Role::Cloud || role == Role::Image || role == Role::Thermal;
        QJsonObject operation{{"op", "subscribe"},
                              {"id", topic},
                              {"topic", topic},
                              {"type", QString::fromStdString(topics.typeFor(role))}};
        // Several nodes publish transforms, and an IMU's readings are summed, so none of those may be dropped.
        if (role != Role::Tf && role != Role::Imu) {
            operation.insert("throttle_rate", throttleRateOf(role));
            operation.insert("queue_length", 1);
        }
        if (bulky && cbor) {
            operation.insert("compression", "cbor");
        }
        roles_[topic] = role;
        bridge_->send(operation);
    };
    for (const std::string& name : roleNames.all()) {
        const Role role = *roleNames.find(name);
        if (const QString topic = QString::fromStdString(topics.chosen(role)); !topic.isEmpty()) {
            listen(role, topic);
            if (role == Role::Tf) {
                listen(role, topic + "_static");
            }
        }
    }
    if (const auto topic = address_.option("steer")) {
        stampedVelocity_ = topics.typeOf(*topic) == "geometry_msgs/TwistStamped";
        bridge_->send({{"op", "advertise"},
                       {"topic", QString::fromStdString(*topic)},
                       {"type", stampedVelocity_ ? "geometry_msgs/TwistStamped" : "geometry_msgs/Twist"}});
    } else {
        goals_->prepare(topics);
    }
    if (topics.chosen(Role::Thermal).empty()) {
        tell(message::NoThermogram{"none of its topics is known to be a thermal camera's",
                                   "Name the topic of its radiometric images as thermal."});
    }
    // A camera that waits for its trigger must show that it works before a round can start.
    firstImage_->start(firstImageRetryMs);
    lastLoss_.clear();
    connection_ = ++connections_;
    tell(message::Connection{true});
}

void RosRobot::hear(const QCborValue& operation) {
    const QString op = operation["op"].toString();
    const auto role = roles_.find(operation["topic"].toString());
    if (Topics::isAnswer(operation) && discovery_->isActive()) {
        subscribe(Topics(address_, operation));
    } else if (op == "status" && operation["level"].toString() == "error") {
        tell(message::Trouble{operation["msg"].toString().left(longestErrorText).toStdString()});
    } else if (op == "service_response" && operation["id"].toString() == "trigger") {
        if (!operation["result"].toBool() || !operation["values"]["success"].toBool(true)) {
            const QString why = operation["values"].toString(operation["values"]["message"].toString());
            tell(message::NoThermogram{"its trigger service fails: " + why.left(longestErrorText).toStdString(),
                                       "Check the service that its link names as trigger."});
        }
    } else if (op.isEmpty()) {
        tell(message::Bad{"a message without an operation"});
    } else if (!goals_->hear(operation) && op == "publish" && role != roles_.end()) {
        try {
            const QCborValue content = operation["msg"];
            const double now = unixTime();
            double time = now;
            if (role->second == Role::Odometry) {
                time = senses_.timeOf(content, now);
            }
            for (Message::Body& body : senses_.take(role->second, content, now)) {
                if (std::holds_alternative<message::Thermogram>(body)) {
                    firstImage_->stop();
                }
                inbox_.put({name_, time, std::move(body)});
            }
        } catch (const std::runtime_error& error) {
            tell(message::Bad{role->first.toStdString() + ": " + error.what()});
        }
    }
}

void RosRobot::tell(Message::Body body) {
    inbox_.put({name_, unixTime(), std::move(body)});
}

} // namespace thermarover::ros
