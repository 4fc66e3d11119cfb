#include "rosbridge_plugin.hpp"

#include "facilities.hpp"
#include "robot.hpp"

#include <QEventLoop>
#include <QThread>

namespace thermarover {
namespace {

class RosbridgeLink : public Link {
public:
    explicit RosbridgeLink(const LinkRequest& request)
        : traits_{.robots = {request.robot},
                  .needsSteering = request.address.option("steer").has_value(),
                  .confirmsOrders = true,
                  .docks = request.address.option("dock").has_value(),
                  .switchesMaps = request.address.option("maps").has_value()},
          robot_(new ros::RosRobot(request)) {
        robot_->moveToThread(&thread_);
        QObject::connect(&thread_, &QThread::started, robot_, &ros::RosRobot::open);
        QObject::connect(&thread_, &QThread::finished, robot_, &QObject::deleteLater);
        thread_.start();
    }

    ~RosbridgeLink() override {
        // Behind the orders that wait, so that a last Cancel still goes out.
        QMetaObject::invokeMethod(
            robot_, [this] { thread_.quit(); }, Qt::QueuedConnection);
        thread_.wait();
    }

    LinkTraits traits() const override { return traits_; }
    Messages receive(double /*now*/) override { return robot_->inbox().take(); }

    bool send(const std::string& /*robot*/, const Order& order) override {
        const int connection = robot_->connection();
        if (connection != 0) {
            QMetaObject::invokeMethod(
                robot_, [robot = robot_, order, connection] { robot->take(order, connection); }, Qt::QueuedConnection);
        }
        return connection != 0;
    }

    bool setPose(const std::string& /*robot*/, const message::Place& place) override {
        if (robot_->connection() == 0 || traits_.needsSteering) {
            return false;
        }
        return QMetaObject::invokeMethod(
            robot_, [robot = robot_, place] { robot->setPose(place); }, Qt::QueuedConnection);
    }

private:
    LinkTraits traits_;
    QThread thread_;
    ros::RosRobot* robot_;
};

} // namespace

std::unique_ptr<Link> RosbridgePlugin::open(const LinkRequest& request) const {
    return std::make_unique<RosbridgeLink>(request);
}

std::unique_ptr<Facilities> RosbridgePlugin::openFacilities(const LinkRequest& request) const {
    return ros::facilitiesAt(request.address);
}

std::vector<TopicChoice> RosbridgePlugin::discover(const Address& address, const Progress& progress) const {
    QEventLoop loop;
    ros::Bridge bridge(address);
    QCborValue answer;
    QString reason = "its bridge does not list its topics";
    connect(&bridge, &ros::Bridge::connected, &loop, [&] { bridge.send(ros::Topics::request()); });
    connect(&bridge, &ros::Bridge::lost, &loop, [&](const QString& why) {
        reason = why;
        loop.quit();
    });
    connect(&bridge, &ros::Bridge::received, &loop, [&](const QCborValue& operation) {
        if (ros::Topics::isAnswer(operation)) {
            answer = operation;
            loop.quit();
        }
    });
    constexpr int answerWithinMs = 10000;
    constexpr int pollIntervalMs = 50;
    const QDeadlineTimer deadline(answerWithinMs);
    QTimer watch;
    watch.callOnTimeout([&] {
        if (progress.isCancelled() || deadline.hasExpired()) {
            loop.quit();
        }
    });
    watch.start(pollIntervalMs);
    bridge.open();
    loop.exec();
    progress.throwIfCancelled();
    if (!std::as_const(answer)["values"]["topics"].isArray()) {
        throw InputError("the robot at " + address.host + " cannot be asked: " + reason.toStdString(),
                         "Check that rosbridge_server and rosapi run on it.");
    }
    return ros::Topics(address, answer).choices();
}

} // namespace thermarover
