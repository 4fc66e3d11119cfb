#include "channels.hpp"
#include "transfer.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <QUrl>

namespace thermarover::notifications {

void post(const Notice& notice, const std::string& url, const Progress& progress) {
    Json json = toJson(notice);
    // Slack shows the member "text", and would take a room called "<!everyone>" for a call to everyone.
    if (QUrl(QString::fromStdString(url)).host().endsWith(".slack.com")) {
        QString text = QString::fromStdString(json["text"].get<std::string>());
        json = {{"text", text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").toStdString()},
                {"mrkdwn", false}};
    }
    const std::string body = textOf(json);
    Transfer transfer(url, "http,https");
    transfer.setList(CURLOPT_HTTPHEADER,
                     {"Content-Type: application/json; charset=utf-8", "Expect:", "Idempotency-Key: " + notice.id});
    transfer.set(CURLOPT_USERAGENT, "Thermarover");
    transfer.set(CURLOPT_POSTFIELDS, body.c_str());
    transfer.set(CURLOPT_POSTFIELDSIZE, static_cast<long>(body.size()));
    if (const long status = transfer.perform(progress); status / 100 != 2) {
        throw NoSolution(fmt::format("the server answers with status {}", status), "Check the webhook's address.");
    }
}

} // namespace thermarover::notifications
