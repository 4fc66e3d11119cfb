#pragma once

#include <QTcpServer>
#include <filesystem>

namespace thermarover::test {

/// Takes HTTP requests on loopback.
class StandInWebhook : public QTcpServer {
public:
    StandInWebhook();

    std::string origin() const { return "http://127.0.0.1:" + std::to_string(serverPort()); }

    int status = 204;
    int requests = 0;
    std::vector<std::pair<std::string, std::string>> taken; ///< The head and the body of each that it has not refused.
};

/// Takes mail on loopback. With a certificate it offers STARTTLS, and after that AUTH PLAIN.
class StandInMailServer : public QTcpServer {
public:
    /// NAME.pem and NAME.key.
    explicit StandInMailServer(std::filesystem::path certificate = {});

    std::string said;     ///< All commands, without the messages.
    std::string password; ///< As it was last given.
    std::vector<std::string> messages;

protected:
    void incomingConnection(qintptr descriptor) override;

private:
    QByteArray answerTo(const QByteArray& line, bool isEncrypted);

    std::filesystem::path certificate_;
    enum class Expecting { Command, Password, Message } expecting_ = Expecting::Command;
    std::string message_;
};

} // namespace thermarover::test
