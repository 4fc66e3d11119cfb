#pragma once

#include "thermarover/serving/admission.hpp"

#include <QSslConfiguration>
#include <QTcpServer>
#include <QTimer>

namespace thermarover::serving {

/// Accepts connections, and lets through those whose first request is admitted. QHttpServer would store a body of any
/// size and accept any WebSocket before it lets us look, so it only gets requests that have passed, one to a
/// connection.
class Listener : public QTcpServer {
public:
    using SocketTaker = std::function<void(QTcpSocket*)>;

    Listener(Tokens tokens, std::optional<QSslConfiguration> tls, SocketTaker takeWebSocket);
    ~Listener() override;

protected:
    void incomingConnection(qintptr descriptor) override;

private:
    /// The connections from one IP address.
    struct Caller {
        RateLimit connections{20, 200};
        int waiting = 0;
        double lastCall = 0;
    };

    QTcpSocket* makeSocket();
    bool hasRoomFor(const QString& address);
    void examine(QTcpSocket* socket, QTimer* watch, bool tooMany);

    Tokens tokens_;
    std::optional<QSslConfiguration> tls_;
    SocketTaker takeWebSocket_;
    std::map<QString, Caller> callers_;
    int waiting_ = 0;
};

} // namespace thermarover::serving
