#include "support/stand_ins/stand_in_servers.hpp"

#include <QRegularExpression>
#include <QSslSocket>

namespace thermarover::test {

StandInWebhook::StandInWebhook() {
    listen(QHostAddress::LocalHost);
    connect(this, &QTcpServer::newConnection, this, [this] {
        QTcpSocket* socket = nextPendingConnection();
        connect(socket, &QTcpSocket::readyRead, this, [this, socket, bytes = QByteArray()]() mutable {
            bytes += socket->readAll();
            const qsizetype end = bytes.indexOf("\r\n\r\n");
            const int length = QRegularExpression("Content-Length: (\\d+)").match(bytes.left(end)).captured(1).toInt();
            if (end < 0 || bytes.size() < end + 4 + length) {
                return;
            }
            ++requests;
            if (status < 300) {
                taken.emplace_back(bytes.left(end).toStdString(), bytes.mid(end + 4).toStdString());
            }
            socket->write(
                QString("HTTP/1.1 %1 Said\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").arg(status).toUtf8());
            socket->disconnectFromHost();
        });
    });
}

StandInMailServer::StandInMailServer(std::filesystem::path certificate) : certificate_(std::move(certificate)) {
    listen(QHostAddress::LocalHost);
}

void StandInMailServer::incomingConnection(qintptr descriptor) {
    auto* socket = new QSslSocket(this);
    socket->setSocketDescriptor(descriptor);
    connect(socket, &QSslSocket::readyRead, this, [this, socket] {
        while (socket->canReadLine()) {
            const QByteArray line = socket->readLine();
            const bool isUpgrade = expecting_ == Expecting::Command && line == "STARTTLS\r\n";
            socket->write(answerTo(line, socket->isEncrypted()));
            if (isUpgrade) {
                socket->flush();
                socket->setPeerVerifyMode(QSslSocket::VerifyNone);
                socket->setLocalCertificate(QString::fromStdString(certificate_.string() + ".pem"));
                socket->setPrivateKey(QString::fromStdString(certificate_.string() + ".key"));
                socket->startServerEncryption();
            }
        }
    });
    socket->write("220 ready\r\n");
}

QByteArray StandInMailServer::answerTo(const QByteArray& line, bool isEncrypted) {
    if (expecting_ == Expecting::Message && line != ".\r\n") {
        message_ += line.toStdString();
        return {};
    }
    const Expecting expected = std::exchange(expecting_, Expecting::Command);
    if (expected == Expecting::Message) {
        messages.push_back(std::exchange(message_, {}));
        return "250 taken\r\n";
    }
    if (expected == Expecting::Password) {
        password = QByteArray::fromBase64(line).split('\0').last().toStdString();
        return "235 welcome\r\n";
    }
    said += line.toStdString();
    if (line.startsWith("EHLO")) {
        const bool offersTls = !certificate_.empty() && !isEncrypted;
        return offersTls ? "250-hello\r\n250 STARTTLS\r\n" : "250-hello\r\n250 AUTH PLAIN\r\n";
    }
    if (line.startsWith("AUTH")) {
        expecting_ = Expecting::Password;
        return "334 \r\n";
    }
    if (line.startsWith("DATA")) {
        expecting_ = Expecting::Message;
        return "354 go on\r\n";
    }
    return line.startsWith("STARTTLS") ? "220 go on\r\n" : "250 ok\r\n";
}

} // namespace thermarover::test
