#pragma once

#include "thermarover/serving/admission.hpp"

#include <QObject>
#include <deque>

class QThreadPool;
class QWebSocket;

namespace thermarover::serving {

/// One page's socket. Its conversation runs in the pool, a turn at a time, so that no viewer holds up another.
/// It deletes itself when the socket has closed. Its parent must outlive the pool's work.
class Viewer : public QObject {
public:
    Viewer(QWebSocket* socket, std::unique_ptr<Conversation> conversation, std::size_t largestMessage,
           QThreadPool& pool, QObject* parent);
    ~Viewer() override;

    void show(const Shared& shared);

private:
    void receive(const QByteArray& message);
    void pingOrClose();
    void takeTurn();
    void send(const Packets& packets);

    QWebSocket* socket_;
    std::shared_ptr<Conversation> conversation_;
    QThreadPool& pool_;
    RateLimit messages_{60, 200};
    RateLimit bytes_;
    std::deque<QByteArray> waiting_;
    Shared shared_;
    bool changed_ = false;
    bool busy_ = false;
    bool answered_ = true; ///< Whether the page has shown a sign of life since the last ping.
    std::stop_source stop_;
};

} // namespace thermarover::serving
