#pragma once

#include "listener.hpp"

#include <QHttpServer>
#include <QThreadPool>
#include <QWebSocketServer>

namespace thermarover::serving {

class Viewer;

/// Serves the page's files and its WebSockets to the connections that the Listener admits. It lives in the server's
/// thread.
class Service : public QObject {
public:
    /// Throws InputError if the page's files are not installed.
    Service(const Tokens& tokens, const std::optional<QSslConfiguration>& tls, Shared shared, std::atomic<int>& pages);
    ~Service() override;

    /// Returns the port. Throws InputError.
    int listen(const QHostAddress& address, std::optional<int> port, int preferredPort);
    void show(Shared shared);

private:
    void welcome(QWebSocket* socket);

    Tokens tokens_;
    Shared shared_;
    std::atomic<int>& pages_;
    QHttpServer files_;
    QWebSocketServer sockets_;
    Listener* listener_;
    QThreadPool pool_;
    std::map<Viewer*, Role> viewers_;
};

} // namespace thermarover::serving
