#include "thermarover/inspection_jobs/report_template.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/csv_tables/spreadsheet.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/report/thermal_sheets.hpp"

#include <QBuffer>
#include <QImage>
#include <set>

namespace thermarover {
namespace {

/// The rows of particulars are told from the report's texts by their brackets.
std::string rowOfParticular(std::string_view key) {
    return "[" + std::string(key) + "]";
}

std::set<char> placeholdersIn(std::string_view text) {
    std::set<char> digits;
    for (std::size_t at = 0; at + 1 < text.size(); ++at) {
        if (text[at] == '%' && text[at + 1] >= '1' && text[at + 1] <= '9') {
            digits.insert(text[at + 1]);
        }
    }
    return digits;
}

/// Returns whether the row is that of a particular.
bool takeParticular(Project& project, const std::string& row, const std::string& value,
                    const std::filesystem::path& file) {
    for (const ReportText& entry : reportTexts) {
        if (row == rowOfParticular(entry.key)) {
            project.report.*entry.member = value;
            return true;
        }
    }
    if (row == rowOfParticular("logo")) {
        setReportLogo(project, file.parent_path() / value);
        return true;
    }
    if (row != rowOfParticular("rule")) {
        return false;
    }
    if (!nationalRuleNames.find(lowerCase(value))) {
        throw InputError({file}, "there is no rule " + inQuotes(value),
                         "Use one of " + listed(nationalRuleNames.all()) + ".");
    }
    project.report.rule = *nationalRuleNames.find(lowerCase(value));
    return true;
}

} // namespace

void setReportLogo(Project& project, const std::filesystem::path& picture) {
    constexpr QSize largest(900, 300);
    QImage logo = QImage::fromData(QByteArray::fromStdString(readBytes(picture)));
    if (logo.isNull()) {
        throw InputError({picture}, "this is not a picture", "Choose a PNG or a JPEG.");
    }
    if (logo.size().boundedTo(largest) != logo.size()) {
        logo = logo.scaled(largest, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    }
    QBuffer png;
    logo.save(&png, "PNG");
    project.report.logo = png.data().toBase64().toStdString();
}

void writeReportTemplate(const Project& project, const std::filesystem::path& file) {
    const ReportSettings& report = project.report;
    Spreadsheet table({"Text", "Yours"});
    for (const ReportText& entry : reportTexts) {
        if (!entry.isOfOneJob) {
            table.addRow({rowOfParticular(entry.key), report.*entry.member});
        }
    }
    table.addRow({rowOfParticular("rule"), nationalRuleNames(report.rule)});
    std::string logo;
    if (!report.logo.empty()) {
        logo = file.stem().string() + " logo.png";
        writeFile(file.parent_path() / logo,
                  QByteArray::fromBase64(QByteArray::fromStdString(report.logo)).toStdString());
    }
    table.addRow({rowOfParticular("logo"), logo});
    std::map<std::string, std::string> unused = report.wording;
    for (const std::string& text : textsOfThermalSheets(project, currentSurveys(project))) {
        table.addRow({text, unused[text]});
        unused.erase(text);
    }
    for (const auto& [text, own] : unused) {
        table.addRow({text, own});
    }
    table.save(file);
}

void readReportTemplate(Project& project, const std::filesystem::path& file, Account& account) {
    const TextTable table(file, {{{"text"}}, {{"yours"}}}, account);
    if (!table.has(0) || !table.has(1)) {
        throw InputError({file}, "a template needs the columns Text and Yours",
                         "Save one from a report, and fill it in.");
    }
    project.report.wording.clear();
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const std::string text = table.text(row, 0);
        const std::string own = table.text(row, 1);
        if (own.empty() || takeParticular(project, text, own, file)) {
            continue;
        }
        if (text.starts_with('[')) {
            account.leftOut("The particular " + inQuotes(text) + " is not known, and is left out.");
        } else if (placeholdersIn(own) != placeholdersIn(text)) {
            throw InputError(table.sourceOf(row), "your text has other placeholders than " + inQuotes(text),
                             "Keep each of %1, %2 and so on, since figures take their places.");
        } else {
            project.report.wording[text] = own;
        }
    }
    account.used("Your wording of " + counted(project.report.wording.size(), "text") + ".");
}

} // namespace thermarover
