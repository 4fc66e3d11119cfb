#include "facilities.hpp"

#include "bridge.hpp"

#include "thermarover/rmf_facilities/rmf_facilities.hpp"

#include <QJsonDocument>
#include <QThread>

namespace thermarover::ros {
namespace {

class BridgedFacilities : public RmfFacilities {
public:
    explicit BridgedFacilities(const Address& address) : bridge_(new Bridge(address)) {
        constexpr int flushIntervalMs = 100;
        // RMF's supervisors take the adapters' requests, and share the devices out among the fleets.
        if (address.choice("supervisor", {"yes", "no"}) == "yes") {
            requestPrefix_ = "/adapter_";
        }
        auto* timer = new QTimer(bridge_);
        timer->callOnTimeout(bridge_, [this] { sendRequests(); });
        QObject::connect(bridge_, &Bridge::connected, bridge_, [this, timer] {
            announce("lift", "rmf_lift_msgs/msg/Lift");
            announce("door", "rmf_door_msgs/msg/Door");
            timer->start(flushIntervalMs);
        });
        QObject::connect(bridge_, &Bridge::received, bridge_, [this](const QCborValue& operation) { take(operation); });
        bridge_->moveToThread(&thread_);
        QObject::connect(&thread_, &QThread::started, bridge_, &Bridge::open);
        QObject::connect(&thread_, &QThread::finished, bridge_, &QObject::deleteLater);
        thread_.start();
    }

    ~BridgedFacilities() override {
        const auto finish = [this] {
            sendRequests();
            thread_.quit();
        };
        QMetaObject::invokeMethod(bridge_, finish, Qt::QueuedConnection);
        thread_.wait();
    }

private:
    void announce(const QString& device, const QString& type) {
        bridge_->send(
            {{"op", "advertise"}, {"topic", requestPrefix_ + device + "_requests"}, {"type", type + "Request"}});
        bridge_->send({{"op", "subscribe"}, {"topic", "/" + device + "_states"}, {"type", type + "State"}});
    }

    void take(const QCborValue& operation) {
        const QString topic = operation["topic"].toString();
        if (topic == "/lift_states" || topic == "/door_states") {
            const QByteArray json = QJsonDocument(operation["msg"].toJsonValue().toObject()).toJson();
            hear(topic == "/lift_states" ? Passage::Kind::Lift : Passage::Kind::Door, json.toStdString());
        }
    }

    void sendRequests() {
        flush([this](Passage::Kind kind, const std::string& json) {
            bridge_->send(
                {{"op", "publish"},
                 {"topic", requestPrefix_ + (kind == Passage::Kind::Lift ? "lift_requests" : "door_requests")},
                 {"msg", QJsonDocument::fromJson(QByteArray::fromStdString(json)).object()}});
        });
    }

    QString requestPrefix_ = "/";
    QThread thread_;
    Bridge* bridge_;
};

} // namespace

std::unique_ptr<Facilities> facilitiesAt(const Address& address) {
    address.requireOptionsAmong({"ca", "supervisor"});
    address.choice("supervisor", {"yes", "no"});
    return std::make_unique<BridgedFacilities>(address);
}

} // namespace thermarover::ros
