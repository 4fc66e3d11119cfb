#include "xyz_columns.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>

namespace thermarover::xyz {
namespace {

std::string_view unquoted(std::string_view cell) {
    if (cell.size() > 1 && cell.front() == '"') {
        return trimmed(cell.substr(1, cell.size() - 2));
    }
    return cell;
}

/// The runs of letters and of digits in a heading, in lower case.
std::vector<std::string> wordsOfHeading(std::string_view heading) {
    std::vector<std::string> words;
    int previousKind = 0;
    for (const char letter : lowerCase(heading)) {
        const auto byte = static_cast<unsigned char>(letter);
        const int kind = std::isdigit(byte) != 0 ? 1 : 2 * static_cast<int>(std::isalpha(byte) != 0 || byte > 127);
        if (kind != 0 && kind != previousKind) {
            words.emplace_back();
        }
        if (kind != 0) {
            words.back() += letter;
        }
        previousKind = kind;
    }
    return words;
}

/// What the first lines of a file show of one column.
struct ColumnSample {
    std::vector<double> values; ///< NaN for what is no number.
    bool hasDecimals = false;

    bool isWithin(double least, double most) const {
        return std::ranges::all_of(values, [&](double value) { return value >= least && value <= most; });
    }
    bool holdsNames() const {
        return std::ranges::all_of(values, [](double value) { return std::isnan(value); });
    }
    bool holdsRunningNumbers() const {
        const auto doesNotRise = [](double before, double after) { return !(after > before); };
        return !hasDecimals && values.size() > 1 && std::ranges::adjacent_find(values, doesNotRise) == values.end();
    }
};

std::vector<ColumnSample> samplesOf(std::string_view text, char separator, std::size_t count) {
    constexpr int sampleLines = 200;
    std::vector<ColumnSample> samples(count);
    Cells cells;
    for (int row = 0; row < sampleLines && !text.empty(); ++row) {
        splitCells(takeLine(text), separator, cells);
        for (std::size_t column = 0; column < count && cells.size() >= count; ++column) {
            samples[column].values.push_back(numberIn(cells[column]).value_or(NAN));
            if (cells[column].find_first_of(".,") != std::string::npos) {
                samples[column].hasDecimals = true;
            }
        }
    }
    return samples;
}

bool holdsColours(std::span<const ColumnSample> three, double brightest) {
    return three.size() == 3 && std::ranges::all_of(three, [&](const ColumnSample& channel) {
               return channel.isWithin(0, brightest) && (brightest == 1 || !channel.hasDecimals);
           });
}

/// Programs write a normal of zero where they found none.
bool holdsNormals(std::span<const ColumnSample> three) {
    constexpr double tolerance = 0.02;
    if (three.size() != 3) {
        return false;
    }
    for (std::size_t row = 0; row < three[0].values.size(); ++row) {
        const double length = std::hypot(three[0].values[row], three[1].values[row], three[2].values[row]);
        if (length != 0 && std::abs(length - 1) > tolerance) {
            return false;
        }
    }
    return true;
}

} // namespace

Column columnHeaded(std::string_view heading) {
    static const std::map<std::string, std::string> axes{
        {"x", "x"},          {"y", "y"},        {"z", "z"},    {"easting", "x"}, {"northing", "y"},
        {"east", "x"},       {"north", "y"},    {"elev", "z"}, {"height", "z"},  {"elevation", "z"},
        {"rechtswert", "x"}, {"hochwert", "y"}, {"höhe", "z"}};
    static const std::map<std::string, double> units{{"m", 1},       {"cm", 0.01},  {"mm", 0.001}, {"ft", 0.3048},
                                                     {"in", 0.0254}, {"metres", 1}, {"meters", 1}, {"feet", 0.3048}};
    static const std::set<std::string> fillers{"coordinate", "coord",    "koordinate", "point",
                                               "points",     "position", "pos",        "xyz"};
    Column column{heading.empty() || heading == ignoredColumn ? "_" : std::string(heading), 1, std::string(heading)};
    std::vector<std::string> words = wordsOfHeading(heading);
    const bool hasFiller = std::erase_if(words, [](const std::string& word) { return fillers.contains(word); }) > 0;
    double factor = 1;
    if (const auto unit = std::ranges::find_if(words, [](const auto& word) { return units.contains(word); });
        unit != words.end()) {
        factor = units.at(*unit);
        words.erase(unit);
    } else if (words.size() > 1 && axes.contains(words.front()) && heading.find_first_of("([") != std::string::npos) {
        throw InputError("the unit of " + inQuotes(heading) + " is not known", "Use m, cm, mm, ft or in.");
    }
    if (words.size() != 1) {
        return column;
    }
    // ParaView numbers the axes: "Points:0".
    const bool isNumbered = hasFiller && heading.find(':') != std::string::npos && words[0].size() == 1 &&
                            words[0] >= "0" && words[0] <= "2";
    if (isNumbered) {
        return {std::string(1, "xyz"[words[0][0] - '0']), factor, column.heading};
    }
    if (axes.contains(words.front())) {
        return {axes.at(words.front()), factor, column.heading};
    }
    return column;
}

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

std::optional<std::vector<Column>> headingsAmong(const std::vector<std::string_view>& lines, char separator,
                                                 std::size_t count) {
    std::optional<std::vector<Column>> unknown;
    Cells cells;
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
        splitCells(line->substr(std::min(line->size(), line->find_first_not_of("#/ "))), separator, cells);
        std::vector<Column> columns;
        for (const std::string_view cell : cells) {
            // Between blanks a unit is a word of its own.
            if (separator == ' ' && !columns.empty() && (cell.starts_with('(') || cell.starts_with('['))) {
                columns.back() = columnHeaded(columns.back().heading + " " + std::string(cell));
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
        // Between blanks, any title could have that many words.
        if (line == lines.rbegin() && columns.size() == count && separator != ' ') {
            unknown = columns;
        }
    }
    return unknown;
}

std::vector<Column> guessedColumns(std::string_view text, char separator, std::size_t count, Account& account) {
    const std::vector<ColumnSample> samples = samplesOf(text, separator, count);
    std::vector<Column> columns;
    const auto nextThree = [&](std::size_t skipped = 0) {
        const std::size_t first = std::min(count, columns.size() + skipped);
        return std::span(samples).subspan(first, std::min<std::size_t>(3, count - first));
    };
    // Whole numbers may also be coordinates, unless those that follow have decimals.
    const auto isLabel = [&](const ColumnSample& sample) {
        return sample.holdsNames() ||
               (sample.holdsRunningNumbers() && std::ranges::any_of(nextThree(1), &ColumnSample::hasDecimals));
    };
    while (columns.size() + 3 < count && isLabel(samples[columns.size()])) {
        columns.push_back({"_"});
    }
    if (!columns.empty()) {
        account.guessed(fmt::format("Column {} is taken for x, since those before it hold running numbers or names.",
                                    columns.size() + 1));
    }
    columns.insert(columns.end(), {{"x"}, {"y"}, {"z"}});
    const std::size_t rest = count - std::min(count, columns.size());
    if (rest == 1 || ((rest == 4 || rest == 7) && holdsColours(nextThree(1), 255))) {
        columns.push_back({"intensity"});
    }
    for (int triple = 0; triple < 2; ++triple) {
        const auto has = [&](const char* name) { return std::ranges::count(columns, name, &Column::name) > 0; };
        const bool areBytes = holdsColours(nextThree(), 255) && !holdsColours(nextThree(), 1);
        if (!has("nx") && !areBytes && holdsNormals(nextThree())) {
            columns.insert(columns.end(), {{"nx"}, {"ny"}, {"nz"}});
        } else if (!has("red") && (areBytes || holdsColours(nextThree(), 1))) {
            columns.insert(columns.end(), {{"red"}, {"green"}, {"blue"}});
        }
    }
    while (columns.size() < count) {
        columns.push_back({fmt::format("column_{}", columns.size() + 1)});
    }
    return columns;
}

} // namespace thermarover::xyz
