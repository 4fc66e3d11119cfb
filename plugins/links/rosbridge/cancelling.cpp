#include "cancelling.hpp"

#include "thermarover/ros/integers.hpp"

#include <QCborArray>
#include <utility>

namespace thermarover::ros {
namespace {

/// Milliseconds within which a message gets from the bridge to the navigation.
constexpr int longestInternalDelayMs = 1000;

/// Whether an actionlib goal has yet to end.
bool isLive(const QCborValue& status) {
    enum Code { Pending = 0, Active = 1, Preempting = 6, Recalling = 7 };
    const qint64 code = integerOf(status["status"]);
    return code == Pending || code == Active || code == Preempting || code == Recalling;
}

} // namespace

void Cancelling::prepare(bool ros1, const QString& server) {
    ros1_ = ros1;
    server_ = server;
    order_.reset();
}

void Cancelling::send(int order) {
    if (std::exchange(order_, order) != order) {
        passedOn_.invalidate();
    }
    lastSent_.start();
    if (ros1_) {
        // An empty id cancels all. actionlib also remembers an id that it does not know, for when that goal comes.
        bridge_.send({{"op", "publish"}, {"topic", server_ + "/cancel"}, {"msg", QJsonObject{}}});
        if (!openGoal_.isEmpty()) {
            bridge_.send({{"op", "publish"}, {"topic", server_ + "/cancel"}, {"msg", QJsonObject{{"id", openGoal_}}}});
        }
        bridge_.send({{"op", "call_service"}, {"id", callId()}, {"service", "/rosapi/get_time"}});
        return;
    }
    if (!openGoal_.isEmpty()) {
        bridge_.send({{"op", "cancel_action_goal"}, {"id", openGoal_}, {"action", server_}});
    }
    askNav2();
}

/// Without a goal's id the service cancels all, and lists those that there were.
void Cancelling::askNav2() {
    bridge_.send({{"op", "call_service"},
                  {"id", callId()},
                  {"service", server_ + "/_action/cancel_goal"},
                  {"type", "action_msgs/srv/CancelGoal"},
                  {"args", QJsonObject{}}});
}

std::optional<int> Cancelling::hear(const QCborValue& operation) {
    const bool answered =
        order_ && operation["op"].toString() == "service_response" && operation["id"].toString() == callId();
    if (answered && !passedOn_.isValid()) {
        passedOn_.start();
    }
    bool goalless = false;
    if (ros1_) {
        goalless = hearMoveBase(operation);
    } else {
        goalless = hearNav2(operation) && answered;
    }
    if (!goalless || !order_ || !cannotBeOvertaken()) {
        return std::nullopt;
    }
    openGoal_.clear();
    return std::exchange(order_, std::nullopt);
}

bool Cancelling::wasJustNow() const {
    return lastSent_.isValid() && !lastSent_.hasExpired(2 * longestInternalDelayMs);
}

bool Cancelling::hearMoveBase(const QCborValue& operation) {
    QCborArray statuses = operation["msg"]["status_list"].toArray();
    if (operation["topic"].toString() == server_ + "/result") {
        statuses = {operation["msg"]["status"]};
    }
    for (const QCborValue status : std::as_const(statuses)) {
        if (status["goal_id"]["id"].toString() == openGoal_ && !isLive(status)) {
            openGoal_.clear();
        }
    }
    return operation["topic"].toString() == server_ + "/status" &&
           std::none_of(statuses.cbegin(), statuses.cend(), [](const QCborValue& status) { return isLive(status); });
}

bool Cancelling::hearNav2(const QCborValue& operation) {
    constexpr int noError = 0;
    if (operation["op"].toString() == "action_result" && operation["id"].toString() == openGoal_) {
        openGoal_.clear();
        if (order_) {
            askNav2();
        }
    }
    // A bridge that may not call the hidden service leaves only our own goal's result to go by.
    if (!operation["result"].toBool()) {
        return openGoal_.isEmpty();
    }
    return integerOf(operation["values"]["return_code"]) == noError &&
           operation["values"]["goals_canceling"].toArray().isEmpty();
}

bool Cancelling::cannotBeOvertaken() const {
    return passedOn_.isValid() && (openGoal_.isEmpty() || passedOn_.hasExpired(longestInternalDelayMs));
}

} // namespace thermarover::ros
