#include "support/stand_ins/stand_in_bridge.hpp"

#include "support/common/buildings.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <QCborArray>
#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QJsonDocument>
#include <QSslKey>
#include <QThread>

namespace thermarover::test {
namespace {

QJsonObject quaternionOf(double yaw) {
    return {{"x", 0}, {"y", 0}, {"z", std::sin(yaw / 2)}, {"w", std::cos(yaw / 2)}};
}

enum class RoomRole { GrowingDamp, MendedSocket, Sound };

/// Whether the simulator treats the site's only room that way in the month after `time`.
bool playsRole(const Site& site, RoomRole role, double time) {
    const auto first = simulatedDefects(site, time);
    const auto next = simulatedDefects(site, time + simulatedMonth);
    switch (role) {
    case RoomRole::GrowingDamp:
        return !first.empty() && !next.empty() && next[0].halfWidth > first[0].halfWidth;
    case RoomRole::MendedSocket:
        return !first.empty() && next.empty() && first[0].kelvin > 0;
    case RoomRole::Sound:
        break;
    }
    return first.empty() && next.empty();
}

} // namespace

StandInBridge::StandInBridge(std::map<QString, QString> offered, const std::filesystem::path& certificate,
                             const std::filesystem::path& key)
    : server_({}, key.empty() ? QWebSocketServer::NonSecureMode : QWebSocketServer::SecureMode) {
    if (!key.empty()) {
        QSslConfiguration tls;
        tls.setPeerVerifyMode(QSslSocket::VerifyNone);
        tls.setLocalCertificate(QSslCertificate(QByteArray::fromStdString(readBytes(certificate))));
        tls.setPrivateKey(QSslKey(QByteArray::fromStdString(readBytes(key)), QSsl::Rsa));
        server_.setSslConfiguration(tls);
    }
    server_.listen(QHostAddress::LocalHost);
    topics = std::move(offered);
    const auto take = [this](const QString& text) {
        const QJsonObject operation = heard_.emplace_back(QJsonDocument::fromJson(text.toUtf8()).object());
        if (operation["service"] == "/rosapi/topics") {
            QJsonArray names;
            QJsonArray types;
            for (const auto& topic : topics) {
                names.append(topic.first);
                types.append(topic.second);
            }
            send({{"op", "service_response"},
                  {"id", operation["id"]},
                  {"result", true},
                  {"values", QJsonObject{{"topics", names}, {"types", types}}}});
        } else if (operation["op"] == "call_service" && answersServices) {
            send({{"op", "service_response"},
                  {"id", operation["id"]},
                  {"result", true},
                  {"values", QJsonObject{{"return_code", 0}, {"goals_canceling", QJsonArray()}}}});
        } else if (onOperation) {
            onOperation(operation);
        }
    };
    connect(&server_, &QWebSocketServer::newConnection, this, [this, take] {
        socket_ = server_.nextPendingConnection();
        connect(socket_, &QWebSocket::textMessageReceived, this, take);
        connect(socket_, &QWebSocket::disconnected, socket_, &QObject::deleteLater);
    });
}

std::string StandInBridge::address() const {
    const std::string scheme = server_.secureMode() == QWebSocketServer::SecureMode ? "wss" : "ws";
    return scheme + "://127.0.0.1:" + std::to_string(server_.serverPort());
}

void StandInBridge::send(const QJsonObject& operation) {
    sendText(QJsonDocument(operation).toJson(QJsonDocument::Compact));
}

void StandInBridge::sendText(const QString& text) {
    if (socket_) {
        socket_->sendTextMessage(text);
    }
}

void StandInBridge::sendBytes(const QByteArray& bytes) {
    if (socket_) {
        socket_->sendBinaryMessage(bytes);
    }
}

void StandInBridge::publishCbor(const QString& topic, const QCborMap& message) {
    sendBytes(QCborMap{{QString("op"), "publish"}, {QString("topic"), topic}, {QString("msg"), message}}
                  .toCborValue()
                  .toCbor());
}

void StandInBridge::hangUp() {
    std::exchange(socket_, nullptr)->abort();
}

std::vector<QJsonObject> StandInBridge::heard(const QString& op, const QString& topic) const {
    std::vector<QJsonObject> found;
    std::copy_if(heard_.begin(), heard_.end(), std::back_inserter(found), [&](const QJsonObject& each) {
        return each["op"] == op && (topic.isEmpty() || each["topic"] == topic);
    });
    return found;
}

QJsonObject transformOf(const QString& parent, const QString& child, const Pose2& pose, double z) {
    const QJsonObject transform{{"translation", QJsonObject{{"x", pose.position.x}, {"y", pose.position.y}, {"z", z}}},
                                {"rotation", quaternionOf(pose.yaw)}};
    return {{"transforms",
             QJsonArray{QJsonObject{
                 {"header", QJsonObject{{"frame_id", parent}}}, {"child_frame_id", child}, {"transform", transform}}}}};
}

QJsonObject odometryOf(const Pose2& pose) {
    const QJsonObject inner{{"position", QJsonObject{{"x", pose.position.x}, {"y", pose.position.y}, {"z", 0}}},
                            {"orientation", quaternionOf(pose.yaw)}};
    return {{"header", QJsonObject{{"frame_id", "odom"}}}, {"pose", QJsonObject{{"pose", inner}}}};
}

QCborMap cloudMessageOf(const std::vector<Offset3>& points, const QString& frame) {
    QJsonArray fields;
    for (const char* name : {"intensity", "x", "y", "z"}) {
        fields.append(QJsonObject{{"name", name}, {"offset", 4 * fields.size()}, {"datatype", 7}, {"count", 1}});
    }
    QByteArray data;
    for (const Offset3& point : points) {
        data.append(4, '\0').append(reinterpret_cast<const char*>(point.data()), sizeof(point));
    }
    QCborMap message = QCborMap::fromJsonObject({{"header", QJsonObject{{"frame_id", frame}}},
                                                 {"height", 1},
                                                 {"width", static_cast<int>(points.size())},
                                                 {"fields", fields},
                                                 {"is_bigendian", false},
                                                 {"point_step", 16},
                                                 {"row_step", data.size()}});
    message[QString("data")] = data;
    return message;
}

bool pumpUntil(const std::function<bool()>& done, const std::function<void()>& work) {
    const QDeadlineTimer patience(60'000);
    while (!done()) {
        if (patience.hasExpired()) {
            return false;
        }
        if (work) {
            work();
        } else {
            QThread::msleep(2);
        }
        QCoreApplication::processEvents();
    }
    return true;
}

Project ringProject(int robots) {
    FloorPlan plan = solidPlan({22, 17});
    fill(plan, {{1, 4.2}, {21, 12.8}});
    fill(plan, {{3, 6.2}, {19, 10.8}}, shade::unknown);
    const auto addRoomBelow = [&](const char* name, double x) {
        fill(plan, {{x - 1.5, 1}, {x + 1.5, 4}});
        fill(plan, {{x - 0.45, 3.5}, {x + 0.45, 4.5}});
        plan.labels.push_back({name, {x, 2.5}});
    };
    const auto addRoomAbove = [&](const char* name, double x) {
        fill(plan, {{x - 1.5, 13}, {x + 1.5, 16}});
        fill(plan, {{x - 0.45, 12.5}, {x + 0.45, 13.5}});
        plan.labels.push_back({name, {x, 14.5}});
    };
    addRoomBelow("Dock", 5);
    addRoomBelow("Kitchen", 11);
    addRoomBelow("Office", 17);
    addRoomAbove("Library", 17);
    addRoomAbove("Store", 5);

    Project project;
    addFloors(project, {.floors = {{.plan = plan}}}, "Ring");
    buildProjectNetwork(project);
    project.round.depot = nodeCalled(project.network, "Dock").id;
    project.round.tasks.clear();
    for (const char* name : {"Kitchen", "Office", "Library", "Store"}) {
        project.round.tasks.push_back(nodeCalled(project.network, name).id);
    }
    project.round.taskTime = 5;
    setFleetSize(project.round, robots);
    allocateRound(project);
    return project;
}

Project faultyRing(int robots, double time) {
    Project project = ringProject(robots);
    setAction(project.round, TaskAction::Panorama);
    project.round.taskTime = 0;
    project.allocation.reset();
    Site site = *siteOf(project);
    int serial = 0;
    const std::array roles{RoomRole::GrowingDamp, RoomRole::MendedSocket, RoomRole::Sound, RoomRole::Sound};
    for (std::size_t index = 0; index < roles.size(); ++index) {
        const std::string& task = project.round.tasks.at(index);
        Room& room = *std::ranges::find(project.network.rooms, task, &Room::node);
        do {
            room.name = "Room " + std::to_string(++serial);
            site.network.rooms = {room};
        } while (!playsRole(site, roles[index], time));
        project.network.findNode(task)->name = room.name;
    }
    return project;
}

} // namespace thermarover::test
