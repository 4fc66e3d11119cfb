#pragma once

#include "thermarover/core/error.hpp"

#include <map>
#include <optional>
#include <set>

/// How every reader accounts for its input, and learns what the user has settled about it (docs/formats.md).
namespace thermarover {

/// Something about a file that the user can settle, such as a column's meaning, a unit or a time zone.
struct Choice {
    struct Option {
        std::string value;
        std::string label; ///< Empty if the value says it well enough.
    };

    std::string key; ///< One of `choice_key`, which are also the names of the command line's options.
    std::string label;
    std::vector<Option> options;
    std::string value;      ///< The one in force. Empty while it is an open question.
    bool takesText = false; ///< The options are only suggestions.
};

namespace choice_key {
inline constexpr const char* worksheet = "worksheet";
inline constexpr const char* timeZone = "time-zone";
inline constexpr const char* dateOrder = "dates";
inline constexpr const char* lengthUnit = "length-unit";
inline constexpr const char* temperatureUnit = "temperature-unit";
inline constexpr const char* noReturns = "no-returns";
inline constexpr const char* columnPrefix = "column:";
/// The key of a column, by its heading or by its number from 1. Its answer is the heading to read it under.
inline std::string column(std::string_view heading) {
    return columnPrefix + std::string(heading);
}
} // namespace choice_key

/// The answer for a column that is not to be read.
inline constexpr const char* ignoredColumn = "ignore";

/// The file can be read in several ways that give different results, and nothing in it says which is right.
class Question : public InputError {
public:
    Question(InputError error, Choice choice) : InputError(std::move(error)), choice_(std::move(choice)) {}

    const Choice& choice() const { return choice_; }

private:
    Choice choice_;
};

/// What became of one file. Each entry is a sentence.
struct FileAccount {
    std::filesystem::path file;
    std::vector<std::string> used;
    std::vector<std::string> leftOut;
    std::vector<std::string> guessed;
    std::vector<std::string> warnings; ///< Those of the entries that matter most, and what else the user should know.
    std::vector<Choice> choices;

    /// Of a table: its headings, the meaning of each, and its first rows.
    std::vector<std::string> headings;
    std::vector<Choice> columns;
    std::vector<std::vector<std::string>> firstRows;
};

/// Goes with one import, of one file or several. The user's answers go in, and the readers' accounts come out.
class Account {
public:
    /// By the keys of the choices.
    using Answers = std::map<std::string, std::string>;

    Account() = default;
    explicit Account(Answers answers) : answers_(std::move(answers)) {}

    /// What follows is about `file`.
    void begin(const std::filesystem::path& file);

    void used(const std::string& sentence);
    /// These two are also warnings.
    void leftOut(const std::string& sentence);
    void guessed(const std::string& sentence);
    /// Left out without a warning, because nothing is lost: the file itself hides it, or it has no bearing.
    void passedOver(const std::string& sentence);
    /// Guessed without a warning, because it is what such files nearly always mean.
    void assumed(const std::string& sentence);
    /// Something else that the user should know.
    void warn(const std::string& sentence);
    void warn(const Warnings& sentences);
    /// Takes over what another reader has accounted for.
    void add(const Account& other);

    /// Offers a choice. Returns the user's answer, or else `choice.value`.
    /// Throws InputError for an answer that is not one of the options.
    std::string choose(Choice choice);
    /// The same for a choice that has no safe guess: without an answer it throws a Question that gives `cause`.
    /// Where guesses are allowed and `choice.value` is one, it warns instead.
    std::string ask(Choice choice, const std::string& cause);
    /// For a file that is only looked at, so that a wrong guess does not last.
    void allowGuesses(bool allowed) { guessesAllowed_ = allowed; }
    bool hasAnswer(const std::string& key) const { return answers_.contains(key); }

    /// The heading that the user wants a column to be read under. `column` counts from 0.
    std::optional<std::string> headingFor(std::size_t column, const std::string& heading);
    /// Shows a table's start, with what each column was read as and what else it could be.
    void showTable(std::vector<std::string> headings, std::vector<std::vector<std::string>> rows,
                   const std::vector<std::string>& meanings, const std::vector<std::string>& possibleMeanings);

    const std::vector<FileAccount>& files() const { return files_; }
    /// Where there are several files, each warning names its own.
    Warnings warnings() const;
    const Answers& answers() const { return answers_; }
    /// The keys of the answers that no reader has asked for.
    std::vector<std::string> unusedAnswers() const;

    static constexpr std::size_t previewRows = 8;

private:
    FileAccount& current();

    Answers answers_;
    bool guessesAllowed_ = false;
    std::set<std::string> asked_;
    std::vector<FileAccount> files_;
    std::size_t current_ = 0;
};

/// The known word that `word` most likely stands for, if any is close.
std::optional<std::string> nearestWord(std::string_view word, const std::vector<std::string>& known);

} // namespace thermarover
