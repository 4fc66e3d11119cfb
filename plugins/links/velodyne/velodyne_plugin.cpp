#include "velodyne_plugin.hpp"

#include "packet_file.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/link/inbox.hpp"
#include "thermarover/velodyne/decoder.hpp"

#include <fmt/format.h>

#include <QNetworkDatagram>
#include <QThread>
#include <QUdpSocket>

namespace thermarover {
namespace {

constexpr int defaultDataPort = 2368;
constexpr int receiveBufferBytes = 1 << 22;
/// This many packets are decoded when a capture is opened, so that another model of lidar is refused at once.
constexpr std::size_t probedPackets = 10;

Message messageOf(const std::string& robot, double time, VelodyneDecoder::Sweep sweep) {
    return {robot, time, message::Cloud{std::make_shared<const PointCloud>(std::move(sweep.points)), {}, sweep.stamp}};
}

class PacketCapture : public Capture {
public:
    explicit PacketCapture(const LinkRequest& request) : path_(request.address.path), robot_(request.robot) {
        request.address.requireOptionsAmong({});
        PacketFile file(path_);
        std::size_t foreign = 0;
        while (const auto datagram = file.next()) {
            if (!isVelodynePacket(datagram->payload)) {
                continue;
            }
            if (facts_.entries == 0) {
                sender_ = datagram->sender;
                facts_.first = datagram->time;
            }
            if (datagram->sender != sender_) {
                ++foreign;
                continue;
            }
            facts_.last = std::max(facts_.last, datagram->time);
            if (++facts_.entries <= probedPackets) {
                blamingFile(path_, [&] { return decoder_.take(datagram->payload, datagram->time); });
            }
        }
        blamingFile(path_, [&] { return decoder_.flush(); });
        if (facts_.entries == 0) {
            if (file.isSnapped()) {
                throw InputError({path_}, "only the start of each packet was captured",
                                 "Capture again with tcpdump -s 0.");
            }
            throw InputError({path_}, "it holds no data packets of a Velodyne lidar",
                             "Of another maker's lidar, record the driver's PointCloud2 topic.");
        }
        if (file.isCut()) {
            facts_.warnings.emplace_back("The capture ends in the middle of a packet. All before that is read.");
        }
        if (foreign > 0) {
            facts_.warnings.push_back(
                fmt::format("{} of other lidars than the first are left out.", counted(foreign, "packet")));
        }
        facts_.format = "Velodyne VLP-16 packets";
        facts_.hasClouds = true;
        restart(-infinity);
    }

    const CaptureFacts& facts() const override { return facts_; }

    std::optional<double> read(Messages& messages) override {
        if (!file_) {
            return std::nullopt;
        }
        auto datagram = file_->next();
        while (datagram && (datagram->sender != sender_ || datagram->time < from_)) {
            datagram = file_->next();
        }
        double time = facts_.last;
        std::vector<VelodyneDecoder::Sweep> sweeps;
        if (datagram) {
            time = std::min(datagram->time, facts_.last);
            sweeps = decoder_.take(datagram->payload, time);
        } else {
            sweeps = decoder_.flush();
            file_.reset();
        }
        for (auto& sweep : sweeps) {
            messages.push_back(messageOf(robot_, time, std::move(sweep)));
        }
        return time;
    }

    void skipTo(double time) override { restart(time); }

private:
    void restart(double time) {
        from_ = time;
        decoder_.flush();
        file_.emplace(path_);
    }

    std::filesystem::path path_;
    std::string robot_;
    CaptureFacts facts_;
    std::uint64_t sender_ = 0;
    double from_ = 0;
    std::optional<PacketFile> file_;
    VelodyneDecoder decoder_;
};

/// Listens in a thread of its own, since the system holds only a few sweeps' packets.
class UdpLink : public Link {
public:
    explicit UdpLink(const LinkRequest& request) : robot_(request.robot), socket_(new QUdpSocket) {
        std::unique_ptr<QUdpSocket> owner(socket_);
        const Address& address = request.address;
        address.requireOptionsAmong({});
        QHostAddress host(QString::fromStdString(address.host));
        if (address.host == "localhost") {
            host = QHostAddress::LocalHost;
        }
        const int port = address.portOr(defaultDataPort);
        if (host.isNull() || !socket_->bind(host, port)) {
            std::string reason = "that is no IP address";
            if (!host.isNull()) {
                reason = socket_->errorString().toStdString();
            }
            throw InputError(
                fmt::format("this computer cannot listen at {}, port {}: {}", address.host, port, reason),
                "Give one of its own addresses, or 0.0.0.0 for all, and close other programs that listen.");
        }
        socket_->setSocketOption(QAbstractSocket::ReceiveBufferSizeSocketOption, receiveBufferBytes);
        inbox_.put({robot_, unixTime(), message::Connection{true}});
        QObject::connect(socket_, &QUdpSocket::readyRead, socket_, [this] { drain(); });
        QObject::connect(&thread_, &QThread::finished, socket_, &QObject::deleteLater);
        owner.release()->moveToThread(&thread_);
        thread_.start();
    }

    ~UdpLink() override {
        thread_.quit();
        thread_.wait();
    }

    LinkTraits traits() const override { return {.robots = {robot_}, .hasEverySweep = true, .takesOrders = false}; }
    Messages receive(double /*now*/) override { return inbox_.take(); }
    bool send(const std::string& /*robot*/, const Order& /*order*/) override { return false; }

private:
    void drain() {
        while (socket_->hasPendingDatagrams()) {
            const QNetworkDatagram datagram = socket_->receiveDatagram();
            const std::string packet = datagram.data().toStdString();
            if (sender_.isNull() && isVelodynePacket(packet)) {
                sender_ = datagram.senderAddress();
            }
            if (refused_ || datagram.senderAddress() != sender_) {
                continue;
            }
            try {
                for (auto& sweep : decoder_.take(packet, unixTime())) {
                    inbox_.put(messageOf(robot_, unixTime(), std::move(sweep)));
                }
            } catch (const InputError& error) {
                refused_ = true;
                inbox_.put({robot_, unixTime(), message::Connection{false, error.cause()}});
            }
        }
    }

    std::string robot_;
    QThread thread_;
    QUdpSocket* socket_;
    QHostAddress sender_; ///< Of the first lidar that is heard.
    VelodyneDecoder decoder_;
    bool refused_ = false;
    Inbox inbox_;
};

} // namespace

std::unique_ptr<Link> VelodynePlugin::open(const LinkRequest& request) const {
    if (request.address.scheme == "udp") {
        return std::make_unique<UdpLink>(request);
    }
    return playedBack(openCapture(request), request.robot);
}

std::unique_ptr<Capture> VelodynePlugin::openCapture(const LinkRequest& request) const {
    return std::make_unique<PacketCapture>(request);
}

} // namespace thermarover
