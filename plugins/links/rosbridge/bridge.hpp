#pragma once

#include "thermarover/link/address.hpp"

#include <QCborValue>
#include <QElapsedTimer>
#include <QJsonObject>
#include <QTimer>
#include <QWebSocket>
#include <deque>

namespace thermarover::ros {

/// The socket to a rosbridge server. It reconnects, joins fragments, and gives JSON and CBOR in one form.
class Bridge : public QObject {
    Q_OBJECT

public:
    /// Throws InputError for a wrong address or certificate file.
    explicit Bridge(const Address& address, QObject* parent = nullptr);
    ~Bridge() override;

    void open();

    /// Dropped while it is down.
    void send(const QJsonObject& operation);

    /// Seconds that a ping takes now. It waits behind whatever else the bridge has to send.
    double delay() const;

Q_SIGNALS:
    void connected();
    void lost(const QString& reason);
    void received(const QCborValue& operation);
    void unreadable(const QString& what);

private:
    void heartbeat();
    void takePong(const QByteArray& payload);
    void drop(const QString& reason);
    void takeText(const QString& text);
    void takeFragment(const QCborValue& fragment);

    QUrl url_;
    QSslConfiguration tls_;
    QWebSocket* socket_ = nullptr;
    QTimer* heartbeatTimer_;
    QElapsedTimer quiet_;
    QElapsedTimer clock_;
    std::deque<qint64> pings_; ///< When those were sent that have not been answered, in milliseconds.
    qint64 lastRoundTrip_ = 0;
    bool up_ = false;
    QString fragmentsOf_;
    std::map<qint64, QString> fragments_;
    qsizetype fragmentSize_ = 0;
};

} // namespace thermarover::ros
