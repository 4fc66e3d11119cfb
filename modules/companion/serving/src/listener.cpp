#include "listener.hpp"

#include "thermarover/core/clock.hpp"

#include <fmt/format.h>

#include <QSslSocket>
#include <QTimer>

namespace thermarover::serving {
namespace {

/// Limits on the connections that are open and have not become WebSockets: in all, and from one address.
constexpr int mostWaiting = 400;
constexpr int mostWaitingOfOne = 60;
/// A connection is closed if it takes longer to send its request, or to fetch its file.
constexpr std::chrono::seconds timeToAsk{10};
constexpr std::chrono::seconds timeToFetch{60};
/// Seconds without a connection after which an address is forgotten. Its rate limit has recovered by then.
constexpr double callerMemory = 10;

void refuse(QTcpSocket& socket, const Admission& refusal) {
    socket.write(
        QByteArray::fromStdString(fmt::format("HTTP/1.1 {} Refused\r\nContent-Type: text/plain; "
                                              "charset=utf-8\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{}",
                                              refusal.status, refusal.reason.size(), refusal.reason)));
}

} // namespace

Listener::Listener(Tokens tokens, std::optional<QSslConfiguration> tls, SocketTaker takeWebSocket)
    : tokens_(std::move(tokens)), tls_(std::move(tls)), takeWebSocket_(std::move(takeWebSocket)) {}

Listener::~Listener() {
    // Deleting a socket updates the counters, so the sockets must go before the members do.
    qDeleteAll(findChildren<QTcpSocket*>(Qt::FindDirectChildrenOnly));
}

QTcpSocket* Listener::makeSocket() {
    if (tls_) {
        return new QSslSocket(this);
    }
    return new QTcpSocket(this);
}

void Listener::incomingConnection(qintptr descriptor) {
    QTcpSocket* socket = makeSocket();
    if (!socket->setSocketDescriptor(descriptor) || !hasRoomFor(socket->peerAddress().toString())) {
        delete socket;
        return;
    }
    socket->setReadBufferSize(2 * longestRequestHead);
    socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);

    // The timer lives until the socket is closed or has become a WebSocket.
    auto* watch = new QTimer(socket);
    Caller& caller = callers_[socket->peerAddress().toString()];
    ++caller.waiting;
    ++waiting_;
    connect(watch, &QObject::destroyed, this, [this, &caller] {
        --caller.waiting;
        --waiting_;
    });
    connect(watch, &QTimer::timeout, socket, &QObject::deleteLater);
    connect(socket, &QTcpSocket::disconnected, watch, [socket] { socket->deleteLater(); });
    caller.lastCall = steadySeconds();
    connect(socket, &QTcpSocket::readyRead, watch,
            [this, socket, watch, tooMany = !caller.connections.allows(caller.lastCall)] {
                examine(socket, watch, tooMany);
            });
    watch->start(timeToAsk);
    if (auto* secure = qobject_cast<QSslSocket*>(socket)) {
        secure->setSslConfiguration(*tls_);
        secure->startServerEncryption();
    }
}

bool Listener::hasRoomFor(const QString& address) {
    std::erase_if(callers_, [now = steadySeconds()](const auto& caller) {
        return caller.second.waiting == 0 && now > caller.second.lastCall + callerMemory;
    });
    return waiting_ < mostWaiting && callers_[address].waiting < mostWaitingOfOne;
}

void Listener::examine(QTcpSocket* socket, QTimer* watch, bool tooMany) {
    const QByteArray received = socket->peek(socket->bytesAvailable());
    std::optional<Admission> admission;
    if (tooMany) {
        admission = Admission{429, "There are too many requests. Wait a moment."};
    } else {
        admission = admit({received.data(), static_cast<std::size_t>(received.size())}, tokens_, tls_.has_value());
    }
    if (!admission) {
        return;
    }
    disconnect(socket, &QTcpSocket::readyRead, watch, nullptr);
    if (admission->status != 200) {
        refuse(*socket, *admission);
    } else if (admission->resource->kind == Resource::Kind::File) {
        watch->start(timeToFetch);
        addPendingConnection(socket);
        Q_EMIT socket->readyRead();
        disconnect(socket, &QTcpSocket::readyRead, nullptr, nullptr);
    } else {
        delete watch;
        socket->setReadBufferSize(1 << 20);
        takeWebSocket_(socket);
        return;
    }
    socket->disconnectFromHost();
}

} // namespace thermarover::serving
