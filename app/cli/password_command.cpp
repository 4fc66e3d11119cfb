#include "command.hpp"

#include "thermarover/secrets/secrets.hpp"

#include <termios.h>
#include <unistd.h>

#include <iostream>

namespace thermarover::cli {
namespace {

/// A line of standard input. A terminal does not show it.
std::string typedPassword() {
    termios before{};
    const bool isTerminal = tcgetattr(STDIN_FILENO, &before) == 0;
    if (isTerminal) {
        termios quiet = before;
        quiet.c_lflag = (quiet.c_lflag & ~tcflag_t{ECHO}) | tcflag_t{ECHONL};
        tcsetattr(STDIN_FILENO, TCSANOW, &quiet);
        std::fputs("Password: ", stderr);
    }
    std::string line;
    std::getline(std::cin, line);
    if (isTerminal) {
        tcsetattr(STDIN_FILENO, TCSANOW, &before);
    }
    if (line.ends_with('\r')) {
        line.pop_back();
    }
    if (line.empty()) {
        throw InputError("no password was given", "Type it, or pass it on standard input.");
    }
    return line;
}

class PasswordCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "password",
                                          "Store the password of a broker or a mail server for the service, in a file "
                                          "that only you can read. It is read from standard input",
                                          "mqtts://ann@broker");
        command->add_option("ADDRESS", address_, "The address, with the user's name")->required();
        command->add_flag("--forget", forgets_, "Remove the stored password");
        return command;
    }

    Outcome run(Context& /*context*/) override {
        const Address address = Address::parse(address_);
        if (address.user.empty() || address.host.empty()) {
            throw InputError("the address names no user and server", "Write it like mqtts://ann@broker.");
        }
        const std::string key = passwordKeyOf(address);
        storeSecret(key, forgets_ ? "" : typedPassword());
        return {{{"account", key}, {"stored", !forgets_}, {"file", secretsFile().string()}},
                fmt::format("The password of {} is {} {}\n", key, forgets_ ? "no longer in" : "in",
                            secretsFile().string())};
    }

private:
    std::string address_;
    bool forgets_ = false;
};

} // namespace

std::unique_ptr<Command> makePasswordCommand() {
    return std::make_unique<PasswordCommand>();
}

} // namespace thermarover::cli
