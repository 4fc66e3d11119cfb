#pragma once

#include "thermarover/project/project.hpp"

/// Telling people and other systems what has happened, by webhook, e-mail and MQTT (docs/service.md).
namespace thermarover {

struct Notice {
    std::string id; ///< A notice may come twice, and then has the same id. It has only letters, digits and hyphens.
    double time = 0;
    std::string kind; ///< Such as "round-finished".
    bool isProblem = false;
    std::string project;
    std::string title;
    std::string text;
    std::filesystem::path attachment; ///< A PDF that goes with an e-mail, or empty.
    std::string jobs;                 ///< A JSON list for other programs, or empty.
};

/// Adds a recipient, or replaces the one of that name. A webhook's address and the password go to the user's secrets.
/// An empty password leaves the stored one as it is. Throws InputError, which repeats neither.
void putRecipient(Project& project, const std::string& name, const std::string& address, const std::string& password,
                  bool problemsOnly);
/// Throws InputError if there is none of that name.
const Recipient& recipientCalled(const Project& project, std::string_view name);

/// Sends it now, and waits for up to half a minute until the server has taken it. Otherwise it throws NoSolution with
/// the cause, which repeats no secret.
void deliver(const Notice& notice, const Recipient& recipient, const Progress& progress = {});

/// One that only shows that the way works.
Notice testNotice(const Project& project);

} // namespace thermarover
