#include "robot.hpp"

#include "poses.hpp"

#include "thermarover/ros/integers.hpp"

#include <QCborArray>
#include <QJsonArray>
#include <utility>

namespace thermarover::ros {
namespace {

/// After this long without a list of topics from rosapi, the usual names are used.
constexpr int discoveryTimeoutMs = 3000;
/// A robot's nodes start one by one, and often after its bridge.
constexpr int rediscoveryIntervalMs = 2000;
constexpr int delayWatchIntervalMs = 250;
/// The camera is triggered this often until its first thermogram has come.
constexpr int firstImageRetryMs = 2000;
/// Characters that are kept of an error text from the robot.
constexpr int longestErrorText = 300;

Address checked(const Address& address) {
    std::vector<std::string> options = senseOptions();
    options.insert(options.end(), {"ros", "steer", "trigger", "encoding", "ca", "dock", "undock", "dock_id", "maps"});
    address.requireOptionsAmong(options);
    address.choice("ros", {"2", "1"});
    address.pairs("maps");
    return address;
}

} // namespace

RosRobot::RosRobot(const LinkRequest& request)
    : address_(checked(request.address)),
      name_(request.robot),
      senses_(request),
      bridge_(new Bridge(address_, this)),
      goals_(new Goals(*bridge_, request.floor(), senses_.mapFrame(), this)),
      docking_(new Docking(*bridge_, address_, this)),
      subscriptions_(*bridge_, address_),
      discovery_(new QTimer(this)),
      rediscovery_(new QTimer(this)),
      firstImage_(new QTimer(this)),
      delayWatch_(new QTimer(this)) {
    connectBridge();
    connect(firstImage_, &QTimer::timeout, this, &RosRobot::trigger);
    connect(delayWatch_, &QTimer::timeout, this, &RosRobot::watchDelay);
    discovery_->setSingleShot(true);
    connect(discovery_, &QTimer::timeout, this, [this] { follow(Topics(address_)); });
    connect(rediscovery_, &QTimer::timeout, this, [this] { bridge_->send(Topics::request()); });
    connect(goals_, &Goals::ended, this, [this](const message::GoalReport& report) { tell(report); });
    connect(docking_, &Docking::ended, this, [this](const message::GoalReport& report) { tell(report); });
    connect(goals_, &Goals::confirmed, this, [this](int order) {
        // The order is repeated, and so is confirmed again when the manoeuvre has ended.
        if (!docking_->isBusy()) {
            tell(message::Confirmation{order});
        }
    });
    connect(goals_, &Goals::takenOver, this, [this](const QString& how) {
        // A robot's own docking may give the navigation goals.
        if (!docking_->isBusy()) {
            tell(message::Control{true, how.toStdString()});
        }
    });
}

void RosRobot::connectBridge() {
    connect(bridge_, &Bridge::connected, this, [this] {
        subscriptions_.reset();
        stampDelay_ = 0;
        bridge_->send(Topics::request());
        discovery_->start(discoveryTimeoutMs);
        rediscovery_->start(rediscoveryIntervalMs);
        delayWatch_->start(delayWatchIntervalMs);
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
}

void RosRobot::take(const Order& order, int forConnection) {
    const auto* velocity = std::get_if<order::Velocity>(&order);
    const auto topic = address_.option("steer");
    const auto* drive = std::get_if<order::Drive>(&order);
    if (forConnection != connection_) {
        if (drive != nullptr) {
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
    } else if (drive != nullptr && drive->manoeuvre != DockAction::None) {
        docking_->begin(*drive);
    } else if (velocity == nullptr) {
        if (std::holds_alternative<order::Cancel>(order) || std::holds_alternative<order::Pause>(order)) {
            docking_->cancel();
        }
        goals_->take(order);
    }
}

void RosRobot::trigger() {
    if (const auto service = address_.option("trigger")) {
        bridge_->send({{"op", "call_service"}, {"id", "trigger"}, {"service", QString::fromStdString(*service)}});
    }
}

void RosRobot::setPose(const message::Place& place) {
    const auto maps = address_.pairs("maps");
    if (place.floor == senses_.floor()) {
        publishPose(place.pose);
    } else if (maps.contains(place.floor)) {
        arrival_ = place;
        bridge_->send({{"op", "call_service"},
                       {"id", "load-map"},
                       {"service", mapService_},
                       {"args", QJsonObject{{"map_url", QString::fromStdString(maps.at(place.floor))}}}});
    } else {
        tell(message::Trouble{"its link names no map for " + place.floor});
    }
}

void RosRobot::publishPose(const Pose2& pose) {
    // The variances with which RViz gives a pose: half a metre and fifteen degrees.
    constexpr std::array<double, 6> variances{0.25, 0.25, 0, 0, 0, 0.0685};
    QJsonArray covariance;
    for (std::size_t row = 0; row < variances.size(); ++row) {
        for (std::size_t column = 0; column < variances.size(); ++column) {
            covariance.append(row == column ? variances[row] : 0);
        }
    }
    const QJsonObject message{{"header", headerIn(senses_.mapFrame())},
                              {"pose", QJsonObject{{"pose", poseMessageOf(pose)}, {"covariance", covariance}}}};
    bridge_->send({{"op", "publish"}, {"topic", poseTopic_}, {"msg", message}});
}

/// Takes the first list of topics of a connection, and each later one.
void RosRobot::follow(const Topics& topics) {
    discovery_->stop();
    subscriptions_.follow(topics);
    const auto steering = address_.option("steer");
    const bool isFirst = connection_ == 0;
    if (steering) {
        const bool stamped = topics.typeOf(*steering) == "geometry_msgs/TwistStamped";
        if (isFirst || (stamped && !stampedVelocity_)) {
            stampedVelocity_ = stamped;
            bridge_->send({{"op", "advertise"},
                           {"topic", QString::fromStdString(*steering)},
                           {"type", stamped ? "geometry_msgs/TwistStamped" : "geometry_msgs/Twist"}});
        }
    } else if (isFirst || topics.isRos1() != goals_->isRos1()) {
        // A list without topics does not show the version of ROS.
        goals_->prepare(topics);
        docking_->prepare(topics);
        poseTopic_ = topics.named("initialpose");
        mapService_ = topics.named(topics.isRos1() ? "change_map" : "map_server/load_map");
        bridge_->send(
            {{"op", "advertise"}, {"topic", poseTopic_}, {"type", "geometry_msgs/PoseWithCovarianceStamped"}});
    }
    if (!isFirst) {
        return;
    }
    if (!subscriptions_.has(Role::Thermal)) {
        tell(message::NoThermogram{"none of its topics is known to be a thermal camera's",
                                   "Name the topic of its radiometric images as thermal."});
    }
    // A camera that waits for its trigger must show that it works before a round can start.
    firstImage_->start(firstImageRetryMs);
    lastLoss_.clear();
    connection_ = ++connections_;
    tell(message::Connection{true});
}

void RosRobot::watchDelay() {
    // Seconds. A smaller change is not worth a message.
    constexpr double leastChange = 0.25;
    // In a radio gap nothing is late, and nothing would be gained by asking for less.
    if (!std::exchange(isFlowing_, false)) {
        return;
    }
    subscriptions_.pace(delay());
    if (std::abs(delay() - toldDelay_) > leastChange) {
        toldDelay_ = delay();
        tell(message::Delay{toldDelay_});
    }
}

void RosRobot::hear(const QCborValue& operation) {
    isFlowing_ = true;
    const QString op = operation["op"].toString();
    if (op.isEmpty()) {
        tell(message::Bad{"a message without an operation"});
    } else if (op == "status" && operation["level"].toString() == "error") {
        // A bridge without rosapi says so each time that it is asked.
        if (operation["id"].toString() != "topics" || connection_ == 0) {
            tell(message::Trouble{operation["msg"].toString().left(longestErrorText).toStdString()});
        }
    } else if (docking_->hear(operation) || goals_->hear(operation)) {
        return;
    } else if (op == "service_response") {
        hearService(operation);
    } else if (const auto role = subscriptions_.roleOf(operation["topic"].toString()); role && op == "publish") {
        hearTopic(*role, operation);
    }
}

void RosRobot::hearService(const QCborValue& response) {
    const QString id = response["id"].toString();
    const QCborValue values = response["values"];
    const bool called = response["result"].toBool();
    const std::string why = values.toString(values["message"].toString()).left(longestErrorText).toStdString();
    if (Topics::isAnswer(response) && (connection_ == 0 || !values["topics"].toArray().isEmpty())) {
        follow(Topics(address_, response));
    } else if (id == "trigger" && (!called || !values["success"].toBool(true))) {
        tell(message::NoThermogram{"its trigger service fails: " + why,
                                   "Check the service that its link names as trigger."});
    } else if (id == "load-map" && arrival_) {
        const message::Place place = *std::exchange(arrival_, std::nullopt);
        if (!called || integerOf(values["result"], -1) != 0) {
            tell(message::Trouble{"it cannot load the map of " + place.floor + ". " + why});
            return;
        }
        senses_.setFloor(place.floor);
        goals_->setFloor(place.floor);
        publishPose(place.pose);
    }
}

void RosRobot::hearTopic(Role role, const QCborValue& operation) {
    try {
        const QCborValue content = operation["msg"];
        const double now = unixTime();
        std::vector<Message::Body> bodies = senses_.take(role, content, now);
        if (role == Role::Odometry) {
            stampDelay_ = now - senses_.timeOf(content, now);
        } else if (role == Role::Tf) {
            stampDelay_ = now - senses_.timeOfTransforms(now).value_or(now - stampDelay_);
        }
        if (role == Role::Tf && senses_.hasLocalisationStopped() != lost_) {
            lost_ = !lost_;
            tell(message::Localisation{lost_});
        }
        const double time = now - delay();
        for (Message::Body& body : bodies) {
            if (std::holds_alternative<message::Thermogram>(body)) {
                firstImage_->stop();
            }
            inbox_.put({name_, time, std::move(body)});
        }
    } catch (const std::runtime_error& error) {
        tell(message::Bad{operation["topic"].toString().toStdString() + ": " + error.what()});
    }
}

void RosRobot::tell(Message::Body body) {
    inbox_.put({name_, unixTime(), std::move(body)});
}

} // namespace thermarover::ros
