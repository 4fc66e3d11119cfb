#include "channels.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/secrets/secrets.hpp"

#include <nlohmann/json.hpp>

#include <QUrl>

namespace thermarover {
namespace notifications {
namespace {

bool isWebhook(const std::string& address) {
    return lowerCase(address).starts_with("http://") || lowerCase(address).starts_with("https://");
}

/// The host is part of the key, so what the project shows is where notices go.
std::string webhookKeyOf(const Recipient& recipient) {
    return "webhook " + recipient.id + " " + recipient.address;
}

} // namespace

Json toJson(const Notice& notice) {
    Json json{{"id", notice.id},           {"time", isoTime(notice.time)},
              {"kind", notice.kind},       {"problem", notice.isProblem},
              {"project", notice.project}, {"title", notice.title},
              {"details", notice.text},    {"text", notice.project + ": " + notice.title + "\n" + notice.text}};
    if (!notice.jobs.empty()) {
        json["jobs"] = Json::parse(notice.jobs);
    }
    return json;
}

std::string textOf(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace notifications

void putRecipient(Project& project, const std::string& name, const std::string& address, const std::string& password,
                  bool problemsOnly) {
    using namespace notifications;
    const std::string whole(trimmed(address));
    Recipient recipient{std::string(trimmed(name)), whole, problemsOnly, newAssetId()};
    if (recipient.name.empty()) {
        throw InputError("a recipient needs a name", "Give it one, such as Caretaker.");
    }
    if (isWebhook(whole)) {
        const QUrl url(QString::fromStdString(whole), QUrl::StrictMode);
        if (!url.isValid() || url.host().isEmpty()) {
            throw InputError("the webhook's address cannot be read", "Paste all of it, from https on.");
        }
        recipient.address =
            url.toString(QUrl::RemoveUserInfo | QUrl::RemovePath | QUrl::RemoveQuery | QUrl::RemoveFragment)
                .toStdString();
        storeSecret(webhookKeyOf(recipient), url.toEncoded().toStdString());
    } else {
        const Address server = Address::parse(whole);
        if (server.scheme == "smtp" || server.scheme == "smtps") {
            requireMailAddress(server);
        } else if (server.scheme == "mqtt" || server.scheme == "mqtts") {
            topicOf(server);
        } else {
            throw InputError("notices cannot be sent to this kind of address",
                             "Begin it with https, smtp, smtps, mqtt or mqtts.");
        }
        if (!password.empty() && !server.user.empty()) {
            storeSecret(passwordKeyOf(server), password);
        }
    }
    std::erase_if(project.recipients,
                  [&](const Recipient& other) { return foldedCase(other.name) == foldedCase(recipient.name); });
    project.recipients.push_back(recipient);
}

const Recipient& recipientCalled(const Project& project, std::string_view name) {
    const auto found = std::ranges::find_if(
        project.recipients, [&](const Recipient& each) { return foldedCase(each.name) == foldedCase(trimmed(name)); });
    if (found == project.recipients.end()) {
        throw InputError("there is no recipient " + inQuotes(name), "Give its name as the list has it.");
    }
    return *found;
}

void deliver(const Notice& notice, const Recipient& recipient, const Progress& progress) {
    using namespace notifications;
    try {
        if (isWebhook(recipient.address)) {
            const auto url = storedSecret(webhookKeyOf(recipient));
            if (!url) {
                throw NoSolution("its whole address is not stored for this user",
                                 "Add the recipient again on this computer.");
            }
            post(notice, *url, progress);
            return;
        }
        const Address server = Address::parse(recipient.address);
        const std::string password = storedPassword(server).value_or("");
        if (server.scheme.starts_with("smtp")) {
            mail(notice, server, password, progress);
        } else {
            publish(notice, server, password, progress);
        }
    } catch (const InputError& error) {
        throw NoSolution(error.cause(), error.remedy());
    }
}

Notice testNotice(const Project& project) {
    return {"test-" + newAssetId(),
            unixTime(),
            "test",
            false,
            project.name,
            "This is a test",
            "Notices of the rounds will come this way."};
}

} // namespace thermarover
