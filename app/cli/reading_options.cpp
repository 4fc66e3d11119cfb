#include "reading_options.hpp"

#include <fmt/ranges.h>

namespace thermarover::cli {
namespace {

/// Such as "--dates " or "--column 2=".
std::string optionFor(const std::string& key) {
    if (key.starts_with(choice_key::columnPrefix)) {
        return fmt::format("--column {}=", key.substr(std::string_view(choice_key::columnPrefix).size()));
    }
    return fmt::format("--{} ", key);
}

} // namespace

void ReadingOptions::declare(CLI::App& command) {
    const char* group = "Reading tables, scans and thermograms";
    command
        .add_option("--column", columns_,
                    "Read a column under another heading, as HEADING=MEANING or NUMBER=MEANING, such as "
                    "\"Probe 1=temperature (°F)\", 2=x or Notes=ignore")
        ->allow_extra_args(false)
        ->group(group);
    using namespace choice_key;
    for (const auto& [key, help] : std::initializer_list<std::pair<const char*, const char*>>{
             {worksheet, "The sheet of a workbook"},
             {timeZone, "The zone of times that have none, such as Europe/Berlin or UTC+1 (default: this computer's)"},
             {dateOrder, "The order of dates that can be read in several ways: dmy, mdy or ymd"},
             {lengthUnit, "The unit of a scan's coordinates: m, cm, mm, ft or in"},
             {temperatureUnit, "The unit of temperatures that name none: celsius, fahrenheit or kelvin"},
             {noReturns,
              "Whether to drop or keep a scan's points at the scanner's greatest range, or without a confirmed one"}}) {
        if (const std::string name = fmt::format("--{}", key); command.get_option_no_throw(name) == nullptr) {
            command.add_option(name, values_[key], help)->group(group);
        }
    }
}

Account::Answers ReadingOptions::answers() const {
    Account::Answers answers = values_;
    std::erase_if(answers, [](const auto& answer) { return answer.second.empty(); });
    for (const std::string& column : columns_) {
        const auto [heading, meaning] = pairArgument(column, '=', "HEADING=MEANING");
        answers[choice_key::column(trimmed(heading))] = trimmed(meaning);
    }
    return answers;
}

std::string messageOf(const Question& question) {
    std::vector<std::string> values;
    for (const Choice::Option& option : question.choice().options) {
        values.push_back(option.value);
    }
    if (question.choice().takesText) {
        values = {"NAME"};
    }
    const std::string remedy =
        fmt::format("Say which with {}{}.", optionFor(question.choice().key), fmt::join(values, "|"));
    return InputError(question.source(), question.cause(), remedy).what();
}

Json toJson(const Choice& choice) {
    return {{"key", choice.key},
            {"label", choice.label},
            {"value", choice.value},
            {"options", jsonList(choice.options, [](const Choice::Option& option) { return option.value; })}};
}

Json toJson(const Account& account) {
    Json files = Json::array();
    for (const FileAccount& each : account.files()) {
        if (each.file.empty()) {
            continue;
        }
        const auto columnToJson = [](const Choice& column) {
            return Json{{"heading", column.label}, {"read_as", column.value}};
        };
        files.push_back({{"file", each.file.string()},
                         {"used", each.used},
                         {"left_out", each.leftOut},
                         {"guessed", each.guessed},
                         {"warnings", each.warnings},
                         {"columns", jsonList(each.columns, columnToJson)},
                         {"choices", jsonList(each.choices, [](const Choice& choice) { return toJson(choice); })}});
    }
    return files;
}

Warnings warningsOf(const Account& account, bool finished) {
    Warnings warnings = account.warnings();
    if (finished) {
        for (const std::string& key : account.unusedAnswers()) {
            warnings.push_back(fmt::format("{}{} does not apply to anything that was read.", optionFor(key),
                                           account.answers().at(key)));
        }
    }
    return warnings;
}

} // namespace thermarover::cli
