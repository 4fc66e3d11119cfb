#include "support/stand_ins/stand_in_page.hpp"

#include <nlohmann/json.hpp>

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QThread>

namespace thermarover::test {

StandInPage::StandInPage(const std::string& link, const std::string& name)
    : socket(QUrl(QString::fromStdString(link)).adjusted(QUrl::RemovePath).toString()) {
    QObject::connect(&socket, &QWebSocket::binaryMessageReceived, &socket, [this](const QByteArray& bytes) {
        const Packet packet = Packet::read({bytes.data(), static_cast<std::size_t>(bytes.size())}, bytes.size());
        if (receive) {
            receive(packet);
        } else {
            heads_.emplace_back(bytes.data() + 4, packet.body.data());
        }
    });
    socket.open(QUrl(QString::fromStdString("ws" + link.substr(4) + name)));
    while (socket.state() != QAbstractSocket::ConnectedState && socket.state() != QAbstractSocket::UnconnectedState) {
        QCoreApplication::processEvents();
    }
}

StandInPage::~StandInPage() {
    socket.disconnect();
}

void StandInPage::send(const Json& head, std::string_view body) {
    socket.sendBinaryMessage(QByteArray::fromStdString(packetOf(head, body)));
}

Json StandInPage::next(const std::string& type) {
    const QDeadlineTimer patience(120'000);
    while (!patience.hasExpired()) {
        while (!heads_.empty()) {
            Json head = Json::parse(heads_.front());
            heads_.pop_front();
            if (head["type"] == type || head["type"] == "refusal") {
                return head;
            }
        }
        if (socket.state() == QAbstractSocket::UnconnectedState) {
            break;
        }
        QCoreApplication::processEvents();
        QThread::msleep(1);
    }
    return {};
}

} // namespace thermarover::test
