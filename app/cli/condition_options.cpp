#include "thermal_options.hpp"

#include "thermarover/inspection_jobs/report_template.hpp"

namespace thermarover::cli {
namespace {

bool isTemperature(const ConditionNumber& condition) {
    return std::string_view(condition.unit).empty();
}

} // namespace

void ConditionArguments::declareAir(CLI::App& command) {
    command.option_defaults()->group("Conditions of the survey");
    for (const ConditionNumber& entry : conditionNumbers()) {
        command
            .add_option(std::string("--") + entry.key, numbers_[entry.key],
                        fmt::format("{}, in {}", entry.title, isTemperature(entry) ? "°C" : entry.unit))
            ->transform(numberFrom(entry.least, entry.most));
    }
    command.add_flag_callback(
        "--exterior", [this] { exterior_ = true; }, "The survey was made from outside");
    command.add_flag_callback(
        "--interior", [this] { exterior_ = false; }, "It was made from inside, as is the default");
}

void ConditionArguments::declareTexts(CLI::App& command) {
    for (const ConditionText& entry : conditionTexts()) {
        command.add_option(std::string("--") + entry.key, texts_[entry.key], entry.hint);
    }
}

void ConditionArguments::apply(SurveyConditions& conditions) const {
    for (const ConditionNumber& entry : conditionNumbers()) {
        setIfGiven(conditions.*entry.member, numbers_.at(entry.key));
    }
    for (const ConditionText& entry : conditionTexts()) {
        if (texts_.contains(entry.key)) {
            setIfGiven(conditions.*entry.member, texts_.at(entry.key));
        }
    }
    setIfGiven(conditions.exterior, exterior_);
}

bool ConditionArguments::areGiven() const {
    const auto isGiven = [](const auto& entry) { return entry.second.has_value(); };
    return std::ranges::any_of(texts_, isGiven) || std::ranges::any_of(numbers_, isGiven) || exterior_.has_value();
}

Warnings ConditionArguments::warningsOfUnits(const Project& project) const {
    Warnings warnings;
    for (const ConditionNumber& entry : conditionNumbers()) {
        if (project.thermalDisplay.fahrenheit && isTemperature(entry) && numbers_.at(entry.key)) {
            warnings.push_back(fmt::format("--{} is taken in °C, though results are shown in °F.", entry.key));
        }
    }
    return warnings;
}

void ParticularArguments::declare(CLI::App& command) {
    command.option_defaults()->group("Particulars of the report");
    for (const ReportText& entry : reportTexts) {
        command.add_option(std::string("--") + entry.key, texts_[entry.key],
                           fmt::format("{}. {}", entry.title, entry.hint));
    }
    command.add_option("--north", north_, "Where north is, in degrees clockwise from the top of the plan")
        ->transform(numberFrom(-360, 360));
    command.add_option("--rule", rule_, "The national rule for the temperature factor (default: din-4108)")
        ->check(CLI::IsMember(nationalRuleNames.all()));
    command.add_option("--logo", logo_, "A picture for the head of the report");
    command.add_option("--template", template_, "Take the lasting particulars and your own wording from this table");
    command.add_option("--save-template", savedTemplate_, "Write such a table, with every text of this report");
}

void ParticularArguments::apply(Project& project, Context& context) const {
    if (!template_.empty()) {
        readReportTemplate(project, template_, context.account);
    }
    for (const ReportText& entry : reportTexts) {
        setIfGiven(project.report.*entry.member, texts_.at(entry.key));
    }
    setIfGiven(project.report.north, north_);
    setIfGiven(project.report.rule, nationalRuleNames.find(rule_));
    if (!logo_.empty()) {
        setReportLogo(project, logo_);
    }
}

void ParticularArguments::writeTemplate(const Project& project) const {
    if (!savedTemplate_.empty()) {
        writeReportTemplate(project, savedTemplate_);
    }
}

} // namespace thermarover::cli
