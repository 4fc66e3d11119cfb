#include "command.hpp"

#include "thermarover/notifications/notice.hpp"

#include <iostream>

namespace thermarover::cli {
namespace {

class NotifyCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "notify", "List and change who the service tells of its rounds, by webhook, e-mail or MQTT",
            "office --add Caretaker --to "
            "\"smtp://robots@mail.example.org?from=robots@example.org&to=care@example.org\" --test Caretaker");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        CLI::Option* add = command->add_option("--add", added_,
                                               "Add or replace the recipient of this name. A password is taken from "
                                               "THERMAROVER_PASSWORD, and is stored outside the project");
        CLI::Option* to =
            command
                ->add_option("--to", address_,
                             "Its address: https://…, smtp://… or mqtt://…, or - to read it from standard input")
                ->needs(add);
        add->needs(to);
        command
            ->add_flag("--problems-only", problemsOnly_,
                       "It is not told of a round that was complete and found nothing new")
            ->needs(add);
        command->add_option("--remove", removed_, "Remove the recipient of this name");
        command->add_option("--test", tested_, "Send the recipient of this name a test now");
        return command;
    }

    Outcome run(Context& context) override {
        const bool changes = !added_.empty() || !removed_.empty();
        if (changes) {
            context.lockForSaving(folder_);
        }
        Project project = context.open(folder_);
        if (!removed_.empty()) {
            std::erase(project.recipients, Recipient(recipientCalled(project, removed_)));
        }
        if (address_ == "-") {
            std::getline(std::cin, address_);
        }
        if (!added_.empty()) {
            const char* password = std::getenv("THERMAROVER_PASSWORD");
            putRecipient(project, added_, address_, password != nullptr ? password : "", problemsOnly_);
        }
        if (changes) {
            context.save(project, folder_);
        }
        Outcome outcome{{{"recipients", Json::array()}}};
        for (const Recipient& each : project.recipients) {
            outcome.json["recipients"].push_back(
                {{"name", each.name}, {"address", each.address}, {"problems_only", each.problemsOnly}});
            outcome.summary += fmt::format("{} is told of {}, at {}\n", each.name,
                                           each.problemsOnly ? "problems and findings" : "every round", each.address);
        }
        if (project.recipients.empty()) {
            outcome.summary = "Nobody is told of the rounds.\n";
        }
        if (!tested_.empty()) {
            deliver(testNotice(project), recipientCalled(project, tested_), context.progress);
            outcome.summary += "The server has taken the test.\n";
        }
        return outcome;
    }

private:
    std::string folder_;
    std::string added_;
    std::string address_;
    bool problemsOnly_ = false;
    std::string removed_;
    std::string tested_;
};

} // namespace

std::unique_ptr<Command> makeNotifyCommand() {
    return std::make_unique<NotifyCommand>();
}

} // namespace thermarover::cli
