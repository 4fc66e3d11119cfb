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

/// A column in which the first point has a name or a remark is called "_", and is ignored.
std::vector<Column> columnsOf(const Preamble& preamble, std::string_view points) {
    Cells first;
    splitCells(points.substr(0, points.find('\n')), preamble.separator, first);
    while (first.back().empty()) {
        first.pop_back();
    }
    std::vector<Column> columns;
    if (auto headings = headingsAmong(preamble.lines, preamble.separator)) {
        columns = std::move(*headings);
    } else {
        columns = guessedColumns(points, preamble.separator, first.size());
    }
    for (std::size_t column = 0; column < std::min(columns.size(), first.size()); ++column) {
        const bool holdsWords = !first[column].empty() && !numberIn(first[column]);
        if (holdsWords && columns[column].name.size() > 1) {
            columns[column].name = "_";
        }
    }
    return columns;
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

PointCloud XyzPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    using namespace xyz;
    progress.report(0, "Reading points");
    const std::string whole = readText(file);
    std::string_view text = whole;
    const Preamble preamble = takePreamble(text);
    const std::vector<Column> columns = columnsOf(preamble, text);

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
