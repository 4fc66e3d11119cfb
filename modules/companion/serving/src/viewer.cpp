#include "viewer.hpp"

#include "thermarover/core/clock.hpp"

#include <nlohmann/json.hpp>

#include <QPointer>
#include <QThreadPool>
#include <QTimer>
#include <QWebSocket>

namespace thermarover::serving {
namespace {

/// A page that gets further ahead or behind than this is disconnected.
constexpr std::size_t mostWaitingMessages = 32;
constexpr qint64 mostUnsentBytes = 128 << 20;
constexpr double mostBytesPerSecond = 8e6;
constexpr std::chrono::seconds pingInterval{20};
/// With more bytes than this still to send, a ping may be stuck behind them.
constexpr qint64 backlogBytes = 1000;

Packets turnOf(Conversation& conversation, const Shared& shared, const std::optional<QByteArray>& request,
               const Progress& progress) {
    Packets packets;
    const auto take = [&](Packets more) { std::ranges::move(more, std::back_inserter(packets)); };
    std::string asked;
    try {
        take(conversation.follow(shared));
        if (request) {
            const Packet packet = Packet::read({request->data(), static_cast<std::size_t>(request->size())});
            asked = packet.type();
            take(conversation.answer(packet, progress));
            take(conversation.follow(shared));
        }
    } catch (const std::exception& error) {
        packets.push_back(packetOf({{"type", "refusal"}, {"of", asked}, {"text", capitalised(error.what())}}));
    }
    return packets;
}

} // namespace

Viewer::Viewer(QWebSocket* socket, std::unique_ptr<Conversation> conversation, std::size_t largestMessage,
               QThreadPool& pool, QObject* parent)
    : QObject(parent),
      socket_(socket),
      conversation_(std::move(conversation)),
      pool_(pool),
      bytes_(mostBytesPerSecond, mostBytesPerSecond + 2 * static_cast<double>(largestMessage)) {
    socket->setParent(this);
    socket->setMaxAllowedIncomingFrameSize(largestMessage);
    socket->setMaxAllowedIncomingMessageSize(largestMessage);
    connect(socket, &QWebSocket::disconnected, this, &QObject::deleteLater);
    connect(socket, &QWebSocket::binaryMessageReceived, this, &Viewer::receive);
    connect(socket, &QWebSocket::textMessageReceived, this,
            [socket] { socket->close(QWebSocketProtocol::CloseCodeDatatypeNotSupported); });

    // A phone that has left the network closes nothing, and would keep its place for good.
    auto* pings = new QTimer(this);
    connect(socket, &QWebSocket::pong, this, [this] { answered_ = true; });
    connect(socket, &QWebSocket::bytesWritten, this, [this] {
        if (socket_->bytesToWrite() > backlogBytes) {
            answered_ = true;
        }
    });
    connect(pings, &QTimer::timeout, this, &Viewer::pingOrClose);
    pings->start(pingInterval);
}

void Viewer::pingOrClose() {
    if (!answered_) {
        deleteLater();
        return;
    }
    answered_ = false;
    socket_->ping();
}

Viewer::~Viewer() {
    stop_.request_stop();
    socket_->disconnect(this);
}

void Viewer::show(const Shared& shared) {
    shared_ = shared;
    changed_ = true;
    takeTurn();
}

void Viewer::receive(const QByteArray& message) {
    const double now = steadySeconds();
    if (!messages_.allows(now) || !bytes_.allows(now, static_cast<double>(message.size())) ||
        waiting_.size() >= mostWaitingMessages) {
        waiting_.clear();
        socket_->close(QWebSocketProtocol::CloseCodePolicyViolated, "Too many messages");
    } else if (socket_->state() == QAbstractSocket::ConnectedState) {
        waiting_.push_back(message);
        takeTurn();
    }
}

void Viewer::takeTurn() {
    if (busy_ || (waiting_.empty() && !changed_)) {
        return;
    }
    std::optional<QByteArray> request;
    if (!waiting_.empty()) {
        request = waiting_.front();
        waiting_.pop_front();
    }
    busy_ = true;
    changed_ = false;
    pool_.start([viewer = QPointer(this), home = parent(), conversation = conversation_, shared = shared_, request,
                 progress = Progress({}, stop_.get_token())] {
        const DataInUse inUse;
        QMetaObject::invokeMethod(home, [viewer, packets = turnOf(*conversation, shared, request, progress)] {
            if (viewer) {
                viewer->send(packets);
            }
        });
    });
}

void Viewer::send(const Packets& packets) {
    if (socket_->bytesToWrite() > mostUnsentBytes) {
        deleteLater();
        return;
    }
    for (const std::string& packet : packets) {
        socket_->sendBinaryMessage(QByteArray::fromRawData(packet.data(), std::ssize(packet)));
    }
    busy_ = false;
    takeTurn();
}

} // namespace thermarover::serving
