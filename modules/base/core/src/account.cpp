#include "thermarover/core/account.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace thermarover {
namespace {

void addOnce(std::vector<std::string>& sentences, const std::string& sentence) {
    if (std::ranges::find(sentences, sentence) == sentences.end()) {
        sentences.push_back(sentence);
    }
}

std::string valuesOf(const Choice& choice) {
    std::vector<std::string> values;
    values.reserve(choice.options.size());
    for (const Choice::Option& option : choice.options) {
        values.push_back(inQuotes(option.value));
    }
    return listed(values, values.size());
}

std::string lettersAndDigitsOf(std::string_view word) {
    constexpr std::size_t longestCompared = 64;
    std::string letters = lowerCase(word.substr(0, longestCompared));
    std::erase_if(letters, [](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; });
    return letters;
}

std::size_t levenshteinDistance(const std::string& a, const std::string& b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t at = 1; at <= b.size(); ++at) {
            const std::size_t replaced = diagonal + (letter == b[at - 1] ? 0 : 1);
            diagonal = row[at];
            row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

void Account::begin(const std::filesystem::path& file) {
    const auto known = std::ranges::find(files_, file, &FileAccount::file);
    current_ = known - files_.begin();
    if (known == files_.end()) {
        files_.push_back({.file = file});
    }
}

FileAccount& Account::current() {
    if (files_.empty()) {
        begin({});
    }
    return files_[current_];
}

void Account::used(const std::string& sentence) {
    addOnce(current().used, sentence);
}

void Account::leftOut(const std::string& sentence) {
    passedOver(sentence);
    warn(sentence);
}

void Account::guessed(const std::string& sentence) {
    assumed(sentence);
    warn(sentence);
}

void Account::passedOver(const std::string& sentence) {
    addOnce(current().leftOut, sentence);
}

void Account::assumed(const std::string& sentence) {
    addOnce(current().guessed, sentence);
}

void Account::warn(const std::string& sentence) {
    addOnce(current().warnings, sentence);
}

void Account::warn(const Warnings& sentences) {
    for (const std::string& sentence : sentences) {
        warn(sentence);
    }
}

void Account::add(const Account& other) {
    asked_.insert(other.asked_.begin(), other.asked_.end());
    for (const FileAccount& added : other.files_) {
        if (!added.file.empty()) {
            begin(added.file);
        }
        std::ranges::for_each(added.used, [this](const std::string& sentence) { used(sentence); });
        std::ranges::for_each(added.leftOut, [this](const std::string& sentence) { passedOver(sentence); });
        std::ranges::for_each(added.guessed, [this](const std::string& sentence) { assumed(sentence); });
        FileAccount& own = current();
        own.choices.insert(own.choices.end(), added.choices.begin(), added.choices.end());
        if (!added.headings.empty()) {
            own.headings = added.headings;
            own.columns = added.columns;
            own.firstRows = added.firstRows;
        }
        warn(added.warnings);
    }
}

std::string Account::choose(Choice choice) {
    asked_.insert(choice.key);
    std::vector<Choice>& choices = current().choices;
    std::erase_if(choices, [&](const Choice& earlier) { return earlier.key == choice.key; });
    Choice& offered = choices.emplace_back(std::move(choice));
    const auto answer = answers_.find(offered.key);
    if (answer == answers_.end()) {
        return offered.value;
    }
    const auto option = std::ranges::find_if(offered.options, [&](const Choice::Option& each) {
        return foldedCase(each.value) == foldedCase(answer->second);
    });
    if (option != offered.options.end()) {
        offered.value = option->value;
    } else if (offered.takesText) {
        offered.value = answer->second;
    } else {
        throw InputError({current().file}, fmt::format("{} is no choice for {}", inQuotes(answer->second), offered.key),
                         fmt::format("Choose among {}.", valuesOf(offered)));
    }
    return offered.value;
}

std::string Account::ask(Choice choice, const std::string& cause) {
    if (guessesAllowed_ && !choice.value.empty() && !hasAnswer(choice.key)) {
        const auto option = std::ranges::find(choice.options, choice.value, &Choice::Option::value);
        const bool hasLabel = option != choice.options.end() && !option->label.empty();
        guessed(fmt::format("{}. It is read as: {}.", capitalised(cause), hasLabel ? option->label : choice.value));
        return choose(std::move(choice));
    }
    choice.value.clear();
    std::string answer = choose(choice);
    if (answer.empty()) {
        throw Question({{current().file}, cause, "Say which is meant."}, std::move(choice));
    }
    return answer;
}

std::optional<std::string> Account::headingFor(std::size_t column, const std::string& heading) {
    for (const std::string& name : {std::to_string(column + 1), heading}) {
        for (const auto& [key, answer] : answers_) {
            if (foldedCase(key) == foldedCase(choice_key::column(name))) {
                asked_.insert(key);
                return answer;
            }
        }
    }
    return std::nullopt;
}

void Account::showTable(std::vector<std::string> headings, std::vector<std::vector<std::string>> rows,
                        const std::vector<std::string>& meanings, const std::vector<std::string>& possibleMeanings) {
    FileAccount& own = current();
    own.columns.clear();
    for (std::size_t column = 0; column < headings.size(); ++column) {
        Choice choice{.key = choice_key::column(std::to_string(column + 1)),
                      .label = headings[column],
                      .options = {{ignoredColumn}},
                      .value = meanings.at(column)};
        for (const std::string& meaning : possibleMeanings) {
            choice.options.push_back({meaning});
        }
        if (std::ranges::find(choice.options, choice.value, &Choice::Option::value) == choice.options.end()) {
            choice.options.push_back({choice.value});
        }
        own.columns.push_back(std::move(choice));
    }
    rows.resize(std::min(rows.size(), previewRows));
    own.headings = std::move(headings);
    own.firstRows = std::move(rows);
}

Warnings Account::warnings() const {
    Warnings sentences;
    for (const FileAccount& each : files_) {
        for (const std::string& sentence : each.warnings) {
            if (files_.size() > 1 && !each.file.empty()) {
                sentences.push_back(fmt::format("{}: {}", each.file.filename().string(), sentence));
            } else {
                sentences.push_back(sentence);
            }
        }
    }
    return sentences;
}

std::vector<std::string> Account::unusedAnswers() const {
    std::vector<std::string> keys;
    for (const auto& [key, answer] : answers_) {
        if (!asked_.contains(key)) {
            keys.push_back(key);
        }
    }
    return keys;
}

std::optional<std::string> nearestWord(std::string_view word, const std::vector<std::string>& known) {
    constexpr std::size_t shortestPart = 4; // Shorter words, such as "id", are part of too many others.
    const std::string letters = lettersAndDigitsOf(word);
    std::optional<std::string> nearest;
    std::size_t least = std::string::npos;
    for (const std::string& candidate : known) {
        const std::string other = lettersAndDigitsOf(candidate);
        const std::size_t distance = levenshteinDistance(letters, other);
        const bool isMisspelt = 5 * distance <= 2 * std::min(letters.size(), other.size());
        const bool isPart = std::min(letters.size(), other.size()) >= shortestPart &&
                            (letters.find(other) != std::string::npos || other.find(letters) != std::string::npos);
        if ((isMisspelt || isPart) && distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

} // namespace thermarover
