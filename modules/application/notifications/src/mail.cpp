#include "channels.hpp"
#include "transfer.hpp"

#include "thermarover/core/files.hpp"

#include <fmt/format.h>

#include <QDateTime>
#include <QRegularExpression>

namespace thermarover::notifications {
namespace {

constexpr int submissionPort = 587;
constexpr int implicitTlsPort = 465;
constexpr int relayPort = 25;

std::vector<std::string> mailboxesIn(const Address& address, const char* option) {
    static const QRegularExpression mailbox(R"(\A[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]+@[A-Za-z0-9.-]+\z)");
    const std::string given = address.option(option).value_or("");
    std::vector<std::string> all;
    for (const std::string_view each : splitAt(given, ',')) {
        if (!mailbox.match(QString::fromStdString(all.emplace_back(each))).hasMatch()) {
            throw InputError(fmt::format("{} is not an e-mail address to write {}", inQuotes(each), option),
                             "Write it like smtp://USER@server?from=robots@example.org&to=me@example.org.");
        }
    }
    return all;
}

/// As encoded words of RFC 2047, so that no character of it can end the header or begin another.
std::string subjectLineOf(const std::string& title) {
    constexpr qsizetype bytesPerWord = 36;
    constexpr qsizetype longestSubject = 200; // Characters.
    static const QRegularExpression controls(R"([\p{Cc}\p{Zl}\p{Zp}]+)");
    const QByteArray text = QString::fromStdString(title).replace(controls, " ").left(longestSubject).toUtf8();
    std::vector<std::string> words;
    for (qsizetype from = 0; from < text.size();) {
        qsizetype until = std::min(from + bytesPerWord, text.size());
        // A character must not be split between two words.
        while (until < text.size() && (text[until] & 0xC0) == 0x80) {
            ++until;
        }
        words.push_back("=?UTF-8?B?" + text.mid(from, until - from).toBase64().toStdString() + "?=");
        from = until;
    }
    return fmt::format("Subject: {}", fmt::join(words, "\r\n "));
}

void addPart(curl_mime* message, const std::string& bytes, const char* type, const char* fileName) {
    curl_mimepart* part = curl_mime_addpart(message);
    curl_mime_data(part, bytes.data(), bytes.size());
    curl_mime_type(part, type);
    curl_mime_filename(part, fileName);
    curl_mime_encoder(part, "base64");
}

} // namespace

void requireMailAddress(const Address& address) {
    address.requireOptionsAmong({"from", "to", "tls", "ca"});
    if (address.host.empty() || mailboxesIn(address, "from").size() != 1 || mailboxesIn(address, "to").empty()) {
        throw InputError("an e-mail needs a server and one sender",
                         "Write it like smtp://USER@server?from=robots@example.org&to=me@example.org.");
    }
    if (address.choice("tls", {"yes", "no"}) == "no" && !address.user.empty()) {
        throw InputError("a password is never sent without encryption", "Leave out tls=no, or the user.");
    }
}

void mail(const Notice& notice, const Address& address, const std::string& password, const Progress& progress) {
    requireMailAddress(address);
    const bool encrypts = address.choice("tls", {"yes", "no"}) == "yes";
    int port = encrypts ? submissionPort : relayPort;
    if (address.scheme == "smtps") {
        port = implicitTlsPort;
    }
    Transfer transfer(Address{address.scheme, {}, address.host, address.portOr(port)}.text(), "smtp,smtps");
    if (encrypts) {
        transfer.set(CURLOPT_USE_SSL, long{CURLUSESSL_ALL});
    }
    if (const auto authority = address.option("ca")) {
        transfer.set(CURLOPT_CAINFO, authority->c_str());
    }
    if (!address.user.empty()) {
        transfer.set(CURLOPT_USERNAME, address.user.c_str());
        transfer.set(CURLOPT_PASSWORD, password.c_str());
    }
    const std::string from = mailboxesIn(address, "from").front();
    const std::vector<std::string> to = mailboxesIn(address, "to");
    transfer.set(CURLOPT_MAIL_FROM, from.c_str());
    transfer.setList(CURLOPT_MAIL_RCPT, to);
    const QDateTime date = QDateTime::fromSecsSinceEpoch(static_cast<qint64>(notice.time), Qt::UTC);
    transfer.setList(CURLOPT_HTTPHEADER,
                     {"Date: " + date.toString(Qt::RFC2822Date).toStdString(), "From: " + from,
                      fmt::format("To: {}", fmt::join(to, ",\r\n ")),
                      fmt::format("Message-ID: <{}{}>", notice.id, from.substr(from.find('@'))),
                      "Auto-Submitted: auto-generated", subjectLineOf(notice.project + ": " + notice.title)});
    const std::unique_ptr<curl_mime, void (*)(curl_mime*)> message(curl_mime_init(transfer.handle()), curl_mime_free);
    addPart(message.get(),
            QString::fromStdString(notice.title + "\n\n" + notice.text).replace('\n', "\r\n").toStdString(),
            "text/plain; charset=utf-8", nullptr);
    if (std::error_code ignored; std::filesystem::is_regular_file(notice.attachment, ignored)) {
        addPart(message.get(), readBytes(notice.attachment), "application/pdf", "summary.pdf");
    }
    transfer.set(CURLOPT_MIMEPOST, message.get());
    transfer.perform(progress);
}

} // namespace thermarover::notifications
