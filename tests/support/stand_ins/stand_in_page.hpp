#pragma once

#include "thermarover/companion/packet.hpp"

#include <QWebSocket>
#include <deque>
#include <functional>

namespace thermarover::test {

/// Speaks to a server as the companion page does.
class StandInPage {
public:
    /// `link` is a visitor's or an inspector's, and `name` that of the socket.
    StandInPage(const std::string& link, const std::string& name);
    ~StandInPage();

    void send(const Json& head, std::string_view body = {});
    /// The head of the next packet of that type, or of a refusal. Null if the socket closes or none comes.
    Json next(const std::string& type);

    /// If set, it gets all packets instead.
    std::function<void(const Packet&)> receive;
    QWebSocket socket;

private:
    std::deque<std::string> heads_;
};

} // namespace thermarover::test
