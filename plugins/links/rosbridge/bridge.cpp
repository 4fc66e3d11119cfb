#include "bridge.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/ros/integers.hpp"

#include <QCborMap>
#include <QJsonDocument>
#include <QNetworkProxy>
#include <utility>

namespace thermarover::ros {
namespace {

constexpr int defaultPort = 9090;
constexpr qsizetype largestMessage = 128 << 20; // Bytes.
/// Bytes counted for each fragment besides its data, so that empty fragments reach the limit too.
constexpr qsizetype fragmentOverhead = 100;
constexpr int pingIntervalMs = 250;
constexpr int reconnectAfterMs = 1000;
/// A connection that is silent for longer is dropped.
constexpr int silenceTimeoutMs = 8000;

} // namespace

Bridge::Bridge(const Address& address, QObject* parent) : QObject(parent), heartbeatTimer_(new QTimer(this)) {
    if (address.host.empty()) {
        throw InputError("the link's address names no robot", "Write it like ws://robot:9090.");
    }
    url_ = QString::fromStdString(
        Address{address.scheme, {}, address.host, address.portOr(defaultPort), address.path}.text());
    if (address.scheme == "wss") {
        tls_ = QSslConfiguration::defaultConfiguration();
    }
    if (const auto file = address.option("ca")) {
        const auto certificates = QSslCertificate::fromData(QByteArray::fromStdString(readBytes(*file)));
        if (certificates.empty() || address.scheme != "wss") {
            throw InputError({*file}, "this cannot be used to check the robot's certificate",
                             "Give a PEM file, and an address that begins with wss.");
        }
        tls_.setCaCertificates(certificates);
    }
    connect(heartbeatTimer_, &QTimer::timeout, this, &Bridge::heartbeat);
}

Bridge::~Bridge() {
    if (socket_ != nullptr) {
        socket_->disconnect(this);
        socket_->close();
    }
}

void Bridge::open() {
    heartbeatTimer_->start(pingIntervalMs);
    quiet_.start();
    clock_.start();
    pings_.clear();
    lastRoundTrip_ = 0;
    socket_ = new QWebSocket(QString(), QWebSocketProtocol::VersionLatest, this);
    socket_->setProxy(QNetworkProxy::NoProxy);
    socket_->setMaxAllowedIncomingMessageSize(largestMessage);
    if (url_.scheme() == "wss") {
        socket_->setSslConfiguration(tls_);
    }
    connect(socket_, &QWebSocket::connected, this, [this] {
        up_ = true;
        Q_EMIT connected();
    });
    // Queued, because the socket learns the reason after its state has changed.
    connect(
        socket_, &QWebSocket::stateChanged, this,
        [this, socket = socket_](QAbstractSocket::SocketState state) {
            if (state == QAbstractSocket::UnconnectedState && socket == socket_) {
                drop(up_ ? "the connection was closed" : socket_->errorString());
            }
        },
        Qt::QueuedConnection);
    connect(socket_, &QWebSocket::pong, this, [this](quint64, const QByteArray& payload) { takePong(payload); });
    connect(socket_, &QWebSocket::textMessageReceived, this, &Bridge::takeText);
    connect(socket_, &QWebSocket::binaryMessageReceived, this, [this](const QByteArray& bytes) {
        quiet_.start();
        QCborParserError error;
        const QCborValue operation = QCborValue::fromCbor(bytes, &error);
        if (error.error == QCborError::NoError && operation.isMap()) {
            Q_EMIT received(operation);
        } else {
            Q_EMIT unreadable("a message that is not CBOR");
        }
    });
    socket_->open(url_);
}

void Bridge::send(const QJsonObject& operation) {
    if (up_) {
        socket_->sendTextMessage(QJsonDocument(operation).toJson(QJsonDocument::Compact));
        socket_->flush();
    }
}

/// A robot that drives out of radio range closes nothing, so only its silence shows it.
void Bridge::heartbeat() {
    if (socket_ == nullptr) {
        if (clock_.hasExpired(reconnectAfterMs)) {
            open();
        }
    } else if (quiet_.hasExpired(silenceTimeoutMs)) {
        drop("there is no answer");
    } else if (up_) {
        constexpr std::size_t mostUnanswered = 1000;
        if (pings_.size() < mostUnanswered) {
            pings_.push_back(clock_.elapsed());
            socket_->ping(QByteArray::number(pings_.back()));
        }
    }
}

void Bridge::takePong(const QByteArray& payload) {
    quiet_.start();
    // A server may answer only the last of several pings.
    const qint64 sent = payload.toLongLong();
    while (!pings_.empty() && pings_.front() <= sent) {
        lastRoundTrip_ = clock_.elapsed() - pings_.front();
        pings_.pop_front();
    }
}

double Bridge::delay() const {
    qint64 milliseconds = lastRoundTrip_;
    if (!pings_.empty()) {
        milliseconds = std::max(milliseconds, clock_.elapsed() - pings_.front());
    }
    return static_cast<double>(milliseconds) / 1000;
}

void Bridge::drop(const QString& reason) {
    up_ = false;
    socket_->disconnect(this);
    socket_->abort();
    std::exchange(socket_, nullptr)->deleteLater();
    fragments_.clear();
    Q_EMIT lost(reason);
}

void Bridge::takeText(const QString& text) {
    quiet_.start();
    const QJsonDocument document = QJsonDocument::fromJson(text.toUtf8());
    const QCborValue operation = QCborMap::fromJsonObject(document.object());
    if (!document.isObject()) {
        Q_EMIT unreadable("a message that is not JSON");
    } else if (operation["op"].toString() == "fragment") {
        takeFragment(operation);
    } else {
        Q_EMIT received(operation);
    }
}

void Bridge::takeFragment(const QCborValue& fragment) {
    if (const QString id = fragment["id"].toVariant().toString();
        id != std::exchange(fragmentsOf_, id) && !fragments_.empty()) {
        fragments_.clear();
        Q_EMIT unreadable("a message with missing fragments");
    }
    const QString data = fragment["data"].toString();
    if (fragments_.empty()) {
        fragmentSize_ = 0;
    }
    fragmentSize_ += data.size() + fragmentOverhead;
    fragments_[ros::integerOf(fragment["num"])] = data;
    if (fragmentSize_ > largestMessage) {
        fragments_.clear();
        Q_EMIT unreadable("a message of over 128 MB");
    } else if (std::ssize(fragments_) >= ros::integerOf(fragment["total"])) {
        QString whole;
        for (const auto& part : std::exchange(fragments_, {})) {
            whole += part.second;
        }
        const QJsonDocument document = QJsonDocument::fromJson(whole.toUtf8());
        if (document.isObject()) {
            Q_EMIT received(QCborMap::fromJsonObject(document.object()));
        } else {
            Q_EMIT unreadable("fragments that are not JSON");
        }
    }
}

} // namespace thermarover::ros
