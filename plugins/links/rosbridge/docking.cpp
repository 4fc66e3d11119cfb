#include "docking.hpp"

#include "thermarover/ros/integers.hpp"

#include <utility>

namespace thermarover::ros {
namespace {

/// Undocking gives no feedback, and a robot's own routine may search for its dock for a while.
constexpr int longestSilentManoeuvreMs = 180000;

} // namespace

Docking::Docking(Bridge& bridge, const Address& address, QObject* parent)
    : QObject(parent),
      bridge_(bridge),
      servers_{{DockAction::Dock, QString::fromStdString(address.option("dock").value_or(""))},
               {DockAction::Undock, QString::fromStdString(address.option("undock").value_or(""))}},
      byNav2_(address.option("dock") == "nav2"),
      dockId_(QString::fromStdString(address.option("dock_id").value_or(""))),
      deadline_(new QTimer(this)) {
    if (const QString dock = servers_[DockAction::Dock]; !dock.isEmpty() && !byNav2_ && !dock.startsWith('/')) {
        throw InputError("the link's option dock is neither nav2 nor a service",
                         "Write dock=nav2, or dock=/dock&undock=/undock.");
    }
    deadline_->setSingleShot(true);
    connect(deadline_, &QTimer::timeout, this, [this] {
        cancel();
        cancelled_ = false;
        end(GoalEnd::Failed, server_ + " does not answer");
    });
}

void Docking::prepare(const Topics& topics) {
    if (byNav2_) {
        servers_ = {{DockAction::Dock, topics.named("dock_robot")}, {DockAction::Undock, topics.named("undock_robot")}};
    }
    end(GoalEnd::Interrupted);
}

void Docking::begin(const order::Drive& drive) {
    open_ = QString::fromStdString(drive.goal);
    server_ = servers_[drive.manoeuvre];
    cancelled_ = false;
    deadline_->start(longestSilentManoeuvreMs);
    if (server_.isEmpty()) {
        // Without a service for that, it leaves its dock by driving off.
        end(GoalEnd::Reached);
    } else if (!byNav2_) {
        bridge_.send({{"op", "call_service"}, {"id", open_}, {"service", server_}});
    } else if (drive.manoeuvre == DockAction::Undock) {
        bridge_.send({{"op", "send_action_goal"},
                      {"id", open_},
                      {"action", server_},
                      {"action_type", "nav2_msgs/action/UndockRobot"},
                      {"args", QJsonObject{}}});
    } else {
        const QString id = drive.dockName.empty() ? dockId_ : QString::fromStdString(drive.dockName);
        bridge_.send({{"op", "send_action_goal"},
                      {"id", open_},
                      {"action", server_},
                      {"action_type", "nav2_msgs/action/DockRobot"},
                      {"args", QJsonObject{{"use_dock_id", true}, {"dock_id", id}, {"navigate_to_staging_pose", true}}},
                      {"feedback", true}});
    }
}

void Docking::cancel() {
    cancelled_ = true;
    if (!byNav2_) {
        return;
    }
    if (isBusy()) {
        bridge_.send({{"op", "cancel_action_goal"}, {"id", open_}, {"action", server_}});
    }
    // This also reaches a goal from an earlier connection.
    for (const auto& entry : servers_) {
        bridge_.send({{"op", "call_service"},
                      {"id", "cancel-docking"},
                      {"service", entry.second + "/_action/cancel_goal"},
                      {"type", "action_msgs/srv/CancelGoal"},
                      {"args", QJsonObject{}}});
    }
}

bool Docking::hear(const QCborValue& operation) {
    constexpr int succeeded = 4;
    if (!isBusy() || operation["id"].toString() != open_) {
        return false;
    }
    const QString op = operation["op"].toString();
    if (op != "action_result" && op != "service_response") {
        deadline_->start();
        return op == "action_feedback";
    }
    const QCborValue values = operation["values"];
    const bool ranToEnd = operation["result"].toBool() && (!byNav2_ || integerOf(operation["status"]) == succeeded);
    if (ranToEnd && values["success"].toBool(true)) {
        end(GoalEnd::Reached);
    } else if (cancelled_) {
        end(GoalEnd::Interrupted);
    } else {
        QString why = values.toString(values["error_msg"].toString(values["message"].toString()));
        if (why.isEmpty()) {
            why = QString("%1 failed with code %2").arg(server_).arg(integerOf(values["error_code"]));
        }
        end(GoalEnd::Failed, why);
    }
    return true;
}

void Docking::end(GoalEnd how, const QString& text) {
    deadline_->stop();
    if (isBusy()) {
        Q_EMIT ended({std::exchange(open_, {}).toStdString(), how, text.toStdString()});
    }
}

} // namespace thermarover::ros
