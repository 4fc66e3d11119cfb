#pragma once

#include "thermarover/project/project.hpp"

#include <QCborMap>
#include <QJsonArray>
#include <QJsonObject>
#include <QPointer>
#include <QWebSocket>
#include <QWebSocketServer>

namespace thermarover::test {

/// Our own reading of the rosbridge protocol, on loopback. It is no proof that a real server agrees.
class StandInBridge : public QObject {
public:
    /// With a certificate and key it speaks wss.
    explicit StandInBridge(std::map<QString, QString> offered, const std::filesystem::path& certificate = {},
                           const std::filesystem::path& key = {});

    std::string address() const;
    bool isConnected() const { return !socket_.isNull(); }

    void send(const QJsonObject& operation);
    void sendText(const QString& text);
    void sendBytes(const QByteArray& bytes);
    void publish(const QString& topic, const QJsonObject& message) {
        send({{"op", "publish"}, {"topic", topic}, {"msg", message}});
    }
    void publishCbor(const QString& topic, const QCborMap& message);
    void hangUp();

    /// What it has been sent with that `op`, and that `topic` if one is given.
    std::vector<QJsonObject> heard(const QString& op, const QString& topic = {}) const;

    std::map<QString, QString> topics; ///< With their types.
    std::function<void(const QJsonObject& operation)> onOperation;
    /// It answers each as Nav2 does a call to cancel all goals when it has none left.
    bool answersServices = true;

private:
    QWebSocketServer server_;
    QPointer<QWebSocket> socket_;
    std::vector<QJsonObject> heard_;
};

QJsonObject transformOf(const QString& parent, const QString& child, const Pose2& pose, double z = 0);
QJsonObject odometryOf(const Pose2& pose);

/// A PointCloud2 with a spare field in each point, as real ones have.
QCborMap cloudMessageOf(const std::vector<Offset3>& points, const QString& frame);

/// Runs `work` and Qt's events until `done`. False if that takes absurdly long.
bool pumpUntil(const std::function<bool()>& done, const std::function<void()>& work = {});

/// A corridor round a block, with four rooms on its outside as tasks and a dock in a fifth.
Project ringProject(int robots);
/// The same with panoramas. Its first two rooms are named so that the simulator gives them a damp patch that grows in
/// the month after `time`, and a hot socket that is mended in it. The other two are sound.
Project faultyRing(int robots, double time);

inline constexpr double simulatedMonth = 30 * 86400;

} // namespace thermarover::test
