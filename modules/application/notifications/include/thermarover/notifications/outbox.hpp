#pragma once

#include "thermarover/notifications/notice.hpp"

namespace thermarover {

/// Notices that have not been delivered yet, as files in a folder, so that neither a server that is down nor a crash
/// loses one. Each recipient gets its notices in order.
class Outbox {
public:
    /// Only files in the folder `attachments` can be attached.
    Outbox(std::filesystem::path folder, std::filesystem::path attachments)
        : folder_(std::move(folder)), attachments_(std::move(attachments)) {}

    /// For those of the recipients that want it. Any thread may call this.
    void post(const Notice& notice, const std::vector<Recipient>& recipients) const;
    std::size_t size() const;

    /// Tries each recipient whose turn it is, with ever longer waits after failures, and gives a notice up after three
    /// days. Returns a sentence for each failure that is new. `now` is a Unix time.
    Warnings deliverDue(const std::vector<Recipient>& recipients, double now, const Progress& progress = {});

private:
    struct Failure {
        double wait = 0;
        double nextTry = 0;
        std::string cause;
    };

    std::vector<std::filesystem::path> files() const;

    std::filesystem::path folder_;
    std::filesystem::path attachments_;
    std::map<std::string, Failure> failures_; ///< By the recipient's id.
};

} // namespace thermarover
