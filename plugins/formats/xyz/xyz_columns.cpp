#include "xyz_columns.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace thermarover::xyz {
namespace {

std::string_view unquoted(std::string_view cell) {
    if (cell.size() > 1 && cell.front() == '"') {
        return trimmed(cell.substr(1, cell.size() - 2));
    }
    return cell;
}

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
    if (axis != axes.end() && units.contains(unit)) {
        return {axis->second, units.at(unit)};
    }
    if (heading.empty()) {
        return {"_"};
    }
    return {std::string(heading)};
}

} // namespace

void splitCells(std::string_view line, char separator, Cells& cells) {
    cells.clear();
    const auto separates = [&](char letter) { return letter == separator || (separator == ' ' && letter == '\t'); };
    bool quoted = false;
    for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
        const bool atEnd = at == line.size();
        if (!atEnd && line[at] == '"') {
            quoted = !quoted;
        }
        if (atEnd || (!quoted && separates(line[at]))) {
            const std::string_view cell = trimmed(line.substr(start, at - start));
            if (separator != ' ' || !cell.empty()) {
                cells.push_back(unquoted(cell));
            }
            start = at + 1;
        }
    }
}

std::optional<double> numberIn(std::string_view cell) {
    if (const auto number = parseNumber(cell)) {
        return number;
    }
    return parseTypedNumber(cell);
}

std::optional<char> separatorOf(std::string_view line) {
    Cells cells;
    for (const char separator : {';', '|', '\t', ' ', ','}) {
        splitCells(line, separator, cells);
        const bool reallyCommas =
            separator != ',' &&
            std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return cell.ends_with(','); });
        if (!reallyCommas && std::count_if(cells.begin(), cells.end(), numberIn) >= 3) {
            return separator;
        }
    }
    return std::nullopt;
}

std::optional<std::vector<Column>> headingsAmong(const std::vector<std::string_view>& lines, char separator) {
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

std::vector<Column> guessedColumns(std::string_view text, char separator, std::size_t count) {
    constexpr int sampleLines = 200;
    std::vector<bool> holdsBytes(count, true);
    Cells cells;
    for (int row = 0; row < sampleLines && !text.empty(); ++row) {
        splitCells(takeLine(text), separator, cells);
        for (std::size_t column = 0; column < std::min(count, cells.size()); ++column) {
            const double value = numberIn(cells[column]).value_or(0);
            const bool whole = cells[column].find_first_of(".,") == std::string::npos;
            if (!(whole && value >= 0 && value <= 255)) {
                holdsBytes[column] = false;
            }
        }
    }
    const auto colourAt = [&](std::size_t first) {
        return first + 3 <= count && holdsBytes[first] && holdsBytes[first + 1] && holdsBytes[first + 2];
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

} // namespace thermarover::xyz
