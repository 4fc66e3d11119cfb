#pragma once

#include "command.hpp"

namespace thermarover::cli {

/// The options by which a user settles how tables, scans and thermograms are read. Each is named as its choice is.
class ReadingOptions {
public:
    /// Adds those that the command does not have of its own.
    void declare(CLI::App& command);
    Account::Answers answers() const;

private:
    std::vector<std::string> columns_;
    std::map<std::string, std::string> values_;
};

/// The message of a question, with the option that answers it.
std::string messageOf(const Question& question);
Json toJson(const Choice& choice);

/// For each file: what was used, left out and guessed, and what could be chosen. Empty if no file was accounted for.
Json toJson(const Account& account);

/// Those of the account, and one for each option that no file had any use for.
Warnings warningsOf(const Account& account, bool finished);

} // namespace thermarover::cli
