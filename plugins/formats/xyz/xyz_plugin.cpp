#include "xyz_plugin.hpp"

#include "xyz_columns.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace thermarover {
namespace xyz {
namespace {

constexpr std::size_t mostPreambleLines = 1000;

bool isComment(std::string_view line) {
    return line.starts_with('#') || line.starts_with("//");
}

bool isEmpty(std::string_view cell) {
    return cell.empty();
}

/// The titles, comments and headings above the first point, and that point's separator.
struct Preamble {
    std::vector<std::string_view> lines;
    char separator = ' ';
};

/// Removes the preamble from the front of `text`.
Preamble takePreamble(std::string_view& text) {
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() <= mostPreambleLines) {
        std::string_view rest = text;
        const std::string_view line = trimmed(takeLine(rest));
        if (const auto separator = separatorOf(line); separator && !isComment(line)) {
            return {std::move(lines), *separator};
        }
        lines.push_back(line);
        text = rest;
    }
    throw InputError("no line has the three numbers of a point", "Export the scan with x, y and z.");
}

bool hasAxes(const std::vector<Column>& columns) {
    return std::ranges::all_of(std::array{"x", "y", "z"},
                               [&](const char* axis) { return std::ranges::count(columns, axis, &Column::name) > 0; });
}

/// A column that the user has chosen takes its meaning away from any other.
std::vector<Column> withChosenColumns(std::vector<Column> columns, Account& account) {
    for (std::size_t index = 0; index < columns.size(); ++index) {
        if (const auto heading = account.headingFor(index, columns[index].heading)) {
            const Column chosen = columnHeaded(*heading);
            for (Column& other : columns) {
                if (other.name == chosen.name) {
                    other.name = "_";
                }
            }
            columns[index].name = chosen.name;
            columns[index].factor = chosen.factor;
        }
    }
    return columns;
}

void showColumns(const std::vector<Column>& columns, std::string_view points, char separator, Account& account) {
    std::vector<std::string> headings;
    std::vector<std::string> meanings;
    for (const Column& column : columns) {
        headings.push_back(column.heading);
        meanings.push_back(column.name == "_" ? ignoredColumn : column.name);
    }
    std::vector<std::vector<std::string>> rows;
    Cells cells;
    while (rows.size() < Account::previewRows && !points.empty()) {
        splitCells(takeLine(points), separator, cells);
        rows.emplace_back(cells.begin(), cells.end());
    }
    account.showTable(headings, rows, meanings,
                      {"x", "y", "z", "temperature", "intensity", "red", "green", "blue", "nx", "ny", "nz"});
}

/// A column in which the first point has a name or a remark is called "_", and is ignored.
std::vector<Column> columnsOf(const std::filesystem::path& file, const Preamble& preamble, std::string_view points,
                              Account& account) {
    Cells first;
    splitCells(points.substr(0, points.find('\n')), preamble.separator, first);
    while (first.back().empty()) {
        first.pop_back();
    }
    std::vector<Column> columns;
    if (auto headings = headingsAmong(preamble.lines, preamble.separator, first.size())) {
        columns = std::move(*headings);
    } else {
        columns = guessedColumns(points, preamble.separator, first.size(), account);
        account.assumed("The file has no headings, so its columns are told by their order and their values.");
    }
    columns = withChosenColumns(std::move(columns), account);
    for (std::size_t column = 0; column < std::min(columns.size(), first.size()); ++column) {
        const bool holdsWords = !first[column].empty() && !numberIn(first[column]);
        if (holdsWords && columns[column].name.size() > 1) {
            columns[column].name = "_";
            account.passedOver(fmt::format("Column {}, which holds words.", column + 1));
        }
    }
    showColumns(columns, points, preamble.separator, account);
    if (hasAxes(columns)) {
        return columns;
    }
    if (columns.size() == 3 &&
        std::ranges::none_of(columns, [](const Column& each) { return each.name.size() == 1; })) {
        account.guessed("The headings are not known, so the three columns are taken for x, y and z.");
        return {{"x"}, {"y"}, {"z"}};
    }
    std::vector<std::string> headings;
    for (const Column& column : columns) {
        headings.push_back(inQuotes(column.heading));
    }
    const std::string cause = "the headings " + listed(headings) + " do not say which columns are x, y and z";
    throw Question({{file}, cause, "Say which is which."},
                   {.key = choice_key::column("HEADING"), .options = {{"x"}, {"y"}, {"z"}}});
}

InputError badLine(std::size_t line, const std::string& cause) {
    return {{{}, fmt::format("line {}", line)}, cause, "Correct the line, or export the scan again."};
}

void readRow(const Cells& cells, const std::vector<Column>& columns, std::size_t line, std::vector<double>& row) {
    const auto used =
        static_cast<std::size_t>(std::find_if_not(cells.rbegin(), cells.rend(), isEmpty).base() - cells.begin());
    const bool lacksNumber = cells.size() < columns.size() && columns[cells.size()].name != "_";
    if (used > columns.size() || lacksNumber) {
        throw badLine(line, fmt::format("it has {} where {} are expected", counted(used, "value"), columns.size()));
    }
    for (std::size_t column = 0; column < std::min(cells.size(), columns.size()); ++column) {
        if (cells[column].empty() || columns[column].name == "_") {
            row[column] = std::numeric_limits<double>::quiet_NaN();
        } else if (const auto value = numberIn(cells[column])) {
            row[column] = *value * columns[column].factor;
        } else {
            throw badLine(line, inQuotes(cells[column]) + " is not a number");
        }
    }
}

} // namespace
} // namespace xyz

PointCloud XyzPlugin::readAccountedCloud(const std::filesystem::path& file, Account& account,
                                         const Progress& progress) const {
    using namespace xyz;
    progress.report(0, "Reading points");
    const std::string whole = readText(file);
    std::string_view text = whole;
    const Preamble preamble = takePreamble(text);
    const std::vector<Column> columns = columnsOf(file, preamble, text, account);

    std::vector<std::string> names;
    for (const Column& column : columns) {
        names.push_back(column.name);
    }
    const std::size_t lineEnds = std::count(text.begin(), text.end(), '\n');
    const std::size_t capacity = text.size() / (2 * columns.size());
    CloudBuilder builder(names, std::min(lineEnds, capacity) + 1);

    const auto size = static_cast<double>(text.size());
    Cells cells;
    std::vector<double> row(columns.size());
    for (std::size_t number = preamble.lines.size() + 1; !text.empty(); ++number) {
        if (number % 65536 == 0) {
            progress.report(1 - static_cast<double>(text.size()) / size);
        }
        const std::string_view line = takeLine(text);
        splitCells(line, preamble.separator, cells);
        if (!isComment(trimmed(line)) && !std::all_of(cells.begin(), cells.end(), isEmpty)) {
            readRow(cells, columns, number, row);
            builder.addRow(row);
        }
    }
    return std::move(builder).finish();
}

} // namespace thermarover
