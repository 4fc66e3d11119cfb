#include "thermarover/notifications/outbox.hpp"

#include "channels.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/link/link.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

// In seconds.
constexpr double firstWait = 5;
constexpr double longestWait = 900;
constexpr double givenUpAfter = 3 * 86400;

struct Letter {
    Notice notice;
    std::string recipient; ///< Its name, so that a notice still goes out after the address has been corrected.
    double posted = 0;
};

Letter letterIn(const std::filesystem::path& file) {
    const JsonValue json = JsonValue::read(file);
    Letter letter{{json["id"].text(), json["unix_time"].number(0, 1e11), json["kind"].text(), json["problem"].boolean(),
                   json["project"].text(), json["title"].text(), json["details"].text(), json["attachment"].text()},
                  json["recipient"].text(),
                  json["posted"].number()};
    if (const auto jobs = json.find("jobs")) {
        letter.notice.jobs = notifications::textOf(jobs->json());
    }
    return letter;
}

} // namespace

void Outbox::post(const Notice& notice, const std::vector<Recipient>& recipients) const {
    for (std::size_t number = 0; number < recipients.size(); ++number) {
        const Recipient& recipient = recipients[number];
        if (recipient.problemsOnly && !notice.isProblem) {
            continue;
        }
        Json json = notifications::toJson(notice);
        json.update({{"unix_time", notice.time},
                     {"attachment", notice.attachment.filename().string()},
                     {"recipient", recipient.name},
                     {"posted", unixTime()}});
        createFolder(folder_);
        writeFile(folder_ / fmt::format("{:014.3f} {} {}.json", notice.time, notice.id, number),
                  notifications::textOf(json));
    }
}

std::vector<std::filesystem::path> Outbox::files() const {
    std::vector<std::filesystem::path> all;
    std::error_code none;
    for (const auto& entry : std::filesystem::directory_iterator(folder_, none)) {
        if (entry.path().extension() == ".json") {
            all.push_back(entry.path());
        }
    }
    std::ranges::sort(all);
    return all;
}

std::size_t Outbox::size() const {
    return files().size();
}

Warnings Outbox::deliverDue(const std::vector<Recipient>& recipients, double now, const Progress& progress) {
    Warnings news;
    for (const std::filesystem::path& file : files()) {
        Letter letter;
        try {
            letter = letterIn(file);
        } catch (const InputError& error) {
            news.push_back(fmt::format("A notice is dropped: {}", error.what()));
        }
        const auto recipient = std::ranges::find(recipients, letter.recipient, &Recipient::name);
        if (recipient != recipients.end() && now - letter.posted > givenUpAfter) {
            news.push_back(fmt::format("{} was never told: {}.", recipient->name, letter.notice.title));
        } else if (recipient != recipients.end()) {
            Failure& failure = failures_[recipient->id];
            if (now < failure.nextTry) {
                continue;
            }
            try {
                if (!letter.notice.attachment.empty()) {
                    letter.notice.attachment = attachments_ / letter.notice.attachment.filename();
                }
                deliver(letter.notice, *recipient, progress);
                failure = {};
            } catch (const NoSolution& error) {
                if (failure.cause != error.what()) {
                    news.push_back(fmt::format("{} has not been told yet, and will be tried again: {}", recipient->name,
                                               error.what()));
                }
                const double wait = std::clamp(2 * failure.wait, firstWait, longestWait);
                failure = {wait, now + wait, error.what()};
                continue;
            }
        }
        std::filesystem::remove(file);
    }
    return news;
}

} // namespace thermarover
