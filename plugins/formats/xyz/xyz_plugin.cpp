#include "xyz_plugin.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/records.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

using Cells = std::vector<std::string_view>;
constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A blank for `separator` stands for any run of white space.
void splitCells(std::string_view line, char separator, Cells& cells) {
    cells.clear();
    const auto parts = [&](char letter) { return letter == separator || (separator == ' ' && letter == '\t'); };
    bool quoted = false;
    for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
        quoted = at < line.size() && quoted != (line[at] == '"');
        if (at == line.size() || (!quoted && parts(line[at]))) {
            std::string_view cell = trimmed(line.substr(start, at - start));
            if (separator != ' ' || !cell.empty()) {
                cells.push_back(cell.size() > 1 && cell.front() == '"' ? trimmed(cell.substr(1, cell.size() - 2))
                                                                       : cell);
            }
            start = at + 1;
        }
    }
}

std::optional<double> numberIn(std::string_view cell) {
    const auto number = parseNumber(cell);
    return number ? number : parseTypedNumber(cell);
}

bool isComment(std::string_view line) {
    return line.starts_with('#') || line.starts_with("//");
}

/// The first under which the line has three numbers. The comma comes last, since it may be the decimal mark.
std::optional<char> separatorOf(std::string_view line) {
    Cells cells;
    for (const char separator : {';', '|', '\t', ' ', ','}) {
        splitCells(line, separator, cells);
        const bool listed = separator != ',' && std::any_of(cells.begin(), cells.end(),
                                                            [](std::string_view cell) { return cell.ends_with(','); });
        if (!listed && std::count_if(cells.begin(), cells.end(), numberIn) >= 3) {
            return separator;
        }
    }
    return std::nullopt;
}

struct Column {
    std::string name;
    double factor = 1;
};

Column columnHeaded(std::string_view heading) {
    static const std::map<std::string, std::string> axes{
        {"x", "x"},     {"y", "y"},         {"z", "z"},      {"easting", "x"},  {"northing", "y"}, {"east", "x"},
        {"north", "y"}, {"elevation", "z"}, {"height", "z"}, {"points:0", "x"}, {"points:1", "y"}, {"points:2", "z"}};
    static const std::map<std::string, double> units{{"", 1},       {"m", 1},       {"cm", 0.01},
                                                     {"mm", 0.001}, {"ft", 0.3048}, {"in", 0.0254}};
    const std::string lower = lowerCase(heading);
    const auto end = lower.find_first_of("([_ ");
    const auto axis = axes.find(lower.substr(0, end));
    std::string unit = lower.substr(std::min(end, lower.size()));
    const bool bracketed = unit.find_first_of("([") != std::string::npos;
    std::erase_if(unit, [](char letter) { return std::string_view("()[]_ ").find(letter) != std::string_view::npos; });
    if (axis != axes.end() && bracketed && !units.contains(unit)) {
        throw InputError("the unit of " + inQuotes(heading) + " is not known", "Use m, cm, mm, ft or in.");
    }
    return axis != axes.end() && units.contains(unit) ? Column{axis->second, units.at(unit)}
                                                      : Column{heading.empty() ? "_" : std::string(heading)};
}

/// The headings are the last line above the points that names the three axes.
std::optional<std::vector<Column>> headingsAmong(const Cells& lines, char separator) {
    Cells cells;
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
        splitCells(line->substr(std::min(line->size(), line->find_first_not_of("#/ "))), separator, cells);
        std::vector<Column> columns;
        for (const std::string_view cell : cells) {
            // Between blanks a unit is a word of its own.
            if (separator == ' ' && !columns.empty() && (cell.starts_with('(') || cell.starts_with('['))) {
                columns.back() = columnHeaded(columns.back().name + " " + std::string(cell));
            } else {
                columns.push_back(columnHeaded(cell));
            }
        }
        const auto has = [&](const char* axis) {
            return std::any_of(columns.begin(), columns.end(),
                               [&](const Column& column) { return column.name == axis; });
        };
        if (has("x") && has("y")) {
            return columns;
        }
    }
    return std::nullopt;
}

/// After x, y and z: three columns of bytes are a colour, and three others a normal.
std::vector<Column> guessedColumns(std::string_view text, char separator, std::size_t count) {
    std::vector<char> bytes(count, 1);
    Cells cells;
    for (int row = 0; row < 200 && !text.empty(); ++row) {
        splitCells(takeLine(text), separator, cells);
        for (std::size_t column = 0; column < std::min(count, cells.size()); ++column) {
            const double value = numberIn(cells[column]).value_or(0);
            bytes[column] = bytes[column] != 0 && value >= 0 && value <= 255 &&
                                    cells[column].find_first_of(".,") == std::string::npos
                                ? 1
                                : 0;
        }
    }
    const auto colourAt = [&](std::size_t first) {
        return first + 3 <= count && bytes[first] + bytes[first + 1] + bytes[first + 2] == 3;
    };
    std::vector<Column> columns{{"x"}, {"y"}, {"z"}};
    if (count == 4 || (count == 7 && colourAt(4))) {
        columns.push_back({"intensity"});
    }
    if (colourAt(columns.size())) {
        columns.insert(columns.end(), {{"red"}, {"green"}, {"blue"}});
    }
    if (count == columns.size() + 3) {
        columns.insert(columns.end(), {{"nx"}, {"ny"}, {"nz"}});
    }
    while (columns.size() < count) {
        columns.push_back({fmt::format("column_{}", columns.size() + 1)});
    }
    return columns;
}

} // namespace

PointCloud XyzPlugin::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    progress.report(0, "Reading points");
    const std::string whole = readText(file);
    std::string_view text = whole;
    Cells above;
    std::optional<char> separator;
    for (std::string_view rest = text; !separator; text = separator ? text : rest) {
        if (rest.empty() || above.size() > 1000) {
            throw InputError("no line has the three numbers of a point", "Export the scan with x, y and z.");
        }
        const std::string_view line = trimmed(takeLine(rest));
        separator = isComment(line) ? std::nullopt : separatorOf(line);
        above.insert(above.end(), separator ? 0 : 1, line);
    }
    Cells cells;
    splitCells(text.substr(0, text.find('\n')), *separator, cells);
    while (cells.back().empty()) {
        cells.pop_back();
    }
    const auto headings = headingsAmong(above, *separator);
    const std::vector<Column> columns = headings ? *headings : guessedColumns(text, *separator, cells.size());
    std::vector<std::string> names;
    for (const Column& column : columns) {
        // A column of names or remarks.
        const bool words =
            names.size() < cells.size() && !cells[names.size()].empty() && !numberIn(cells[names.size()]);
        names.push_back(words && column.name.size() > 1 ? "_" : column.name);
    }
    CloudBuilder builder(
        names, std::min<std::size_t>(std::count(text.begin(), text.end(), '\n'), text.size() / (2 * names.size())) + 1);
    std::vector<double> row(columns.size());
    const auto isEmpty = [](std::string_view cell) { return cell.empty(); };
    for (std::size_t number = above.size() + 1, all = text.size(); !text.empty(); ++number) {
        if (number % 65536 == 0) {
            progress.report(1 - static_cast<double>(text.size()) / static_cast<double>(all));
        }
        const auto fail = [&](const std::string& cause) {
            throw InputError({{}, fmt::format("line {}", number)}, cause,
                             "Correct the line, or export the scan again.");
        };
        const std::string_view line = takeLine(text);
        splitCells(line, *separator, cells);
        if (isComment(trimmed(line)) || std::all_of(cells.begin(), cells.end(), isEmpty)) {
            continue;
        }
        const auto used =
            static_cast<std::size_t>(std::find_if_not(cells.rbegin(), cells.rend(), isEmpty).base() - cells.begin());
        if (used > names.size() || (cells.size() < names.size() && names[cells.size()] != "_")) {
            fail(fmt::format("it has {} where {} are expected", counted(used, "value"), names.size()));
        }
        for (std::size_t column = 0; column < std::min(cells.size(), names.size()); ++column) {
            const auto value = cells[column].empty() || names[column] == "_" ? missing : numberIn(cells[column]);
            if (!value) {
                fail(inQuotes(cells[column]) + " is not a number");
            }
            row[column] = *value * columns[column].factor;
        }
        builder.addRow(row);
    }
    return std::move(builder).finish();
}

} // namespace thermarover
