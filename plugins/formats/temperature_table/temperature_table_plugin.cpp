#include "temperature_table_plugin.hpp"

#include "stated_unit.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

using Cells = std::vector<std::string_view>;
using Row = std::vector<float>;

/// No list of points has as many columns, and no thermal camera fewer.
constexpr std::size_t leastImageColumns = 24;
/// The separator is told from this many lines at the file's start.
constexpr int layoutSampleLines = 60;
/// A table without a unit is refused if most values are above the first, since they may be kelvin or counts.
/// Above the second they may be degrees Fahrenheit, which is a question.
constexpr double highestPlausibleCelsius = 240;
constexpr double highestUsualCelsius = 45;

std::string_view unquoted(std::string_view cell) {
    if (cell.size() > 1 && cell.front() == '"') {
        return cell.substr(1, cell.size() - 2);
    }
    return cell;
}

Cells cellsOf(std::string_view line, char separator) {
    Cells cells;
    bool quoted = false;
    for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
        const bool atEnd = at == line.size();
        if (!atEnd && line[at] == '"') {
            quoted = !quoted;
        }
        if (atEnd || (!quoted && line[at] == separator)) {
            const std::string_view cell = trimmed(line.substr(start, at - start));
            if (separator != ' ' || !cell.empty()) {
                cells.push_back(unquoted(cell));
            }
            start = at + 1;
        }
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return cells;
}

std::optional<double> temperatureIn(std::string_view cell) {
    if (const auto number = parseNumber(cell)) {
        return number;
    }
    return parseTypedNumber(cell);
}

struct Layout {
    char separator = ',';
    std::size_t numbers = 0; ///< In the fullest row.
};

/// The comma comes last, since it may be the decimal mark.
Layout layoutOf(std::string_view text) {
    Layout best;
    for (int row = 0; row < layoutSampleLines && !text.empty(); ++row) {
        const std::string_view line = takeLine(text);
        for (const char separator : {';', '\t', '|', ' ', ','}) {
            const Cells cells = cellsOf(line, separator);
            const auto numbers = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), temperatureIn));
            if (numbers >= 2 && numbers + 1 >= cells.size() && !cells.front().ends_with(',')) {
                if (numbers > best.numbers) {
                    best = {separator, numbers};
                }
                break;
            }
        }
    }
    return best;
}

bool startsWithNumber(std::string_view lines, const Layout& layout) {
    const Cells cells = cellsOf(takeLine(lines), layout.separator);
    return !cells.empty() && temperatureIn(cells.front());
}

/// Whether the values are the numbers of rows or columns, such as 1, 2, 3 and so on.
bool countsUp(std::span<const float> values) {
    return values.size() > 8 && values.front() <= 2 &&
           std::adjacent_find(values.begin(), values.end(), [](float a, float b) { return b != a + 1; }) ==
               values.end();
}

/// A line that starts with a word, such as "Frame 2", starts a frame. The lines above the first are its heading.
struct Table {
    explicit Table(std::string_view text) {
        const Layout layout = layoutOf(text);
        if (layout.numbers < 2) {
            throw InputError("this is not a table of temperatures",
                             "Export the image with a line for each of its rows.");
        }
        for (std::size_t number = 1; !text.empty(); ++number) {
            const std::string_view line = takeLine(text);
            const Cells cells = cellsOf(line, layout.separator);
            const auto numbers = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), temperatureIn));
            if (frames.empty() && 2 * numbers <= layout.numbers) {
                heading += std::string(line) + "\n";
            } else if (numbers > 0 && !trimmed(line).starts_with("# ")) {
                if (frames.empty()) {
                    labelled = !startsWithNumber(line, layout) && !startsWithNumber(text, layout);
                }
                addRow(cells, number);
            }
        }
    }

    void addRow(const Cells& cells, std::size_t line) {
        if (frames.empty() || (labelled && lowerCase(cells.front()).starts_with("frame"))) {
            frames.emplace_back();
        }
        Row& row = frames.back().emplace_back();
        auto cell = cells.begin();
        if (labelled) {
            ++cell;
        }
        for (; cell != cells.end(); ++cell) {
            if (cell->empty()) {
                row.push_back(std::numeric_limits<float>::quiet_NaN());
                continue;
            }
            const auto value = temperatureIn(*cell);
            if (!value) {
                throw InputError({{}, fmt::format("line {}", line)}, inQuotes(*cell) + " is not a temperature",
                                 "Correct it, or export the image again.");
            }
            row.push_back(static_cast<float>(*value));
        }
        if (const std::size_t width = frames.front().front().size(); row.size() != width) {
            throw InputError({{}, fmt::format("line {}", line)},
                             fmt::format("it has {} where the first row has {}", counted(row.size(), "value"), width),
                             "Export the image again.");
        }
    }

    std::string heading;
    bool labelled = false; ///< Whether the first column holds labels instead of temperatures.
    std::vector<std::vector<Row>> frames;
};

/// Without the numbers of the columns and rows, which some programs write.
Grid<float> gridOf(std::span<const Row> rows) {
    if (rows.size() > 1 && countsUp(std::span(rows.front()).subspan(1))) {
        rows = rows.subspan(1);
    }
    Row firsts;
    std::transform(rows.begin(), rows.end(), std::back_inserter(firsts), [](const Row& row) { return row.front(); });
    const bool rowsAreNumbered = rows.front().size() > 1 && countsUp(firsts);
    const int skipped = rowsAreNumbered ? 1 : 0;
    requireThermogramSize(rows.front().size(), rows.size());
    Grid<float> grid(static_cast<int>(rows.front().size()) - skipped, static_cast<int>(rows.size()));
    for (int row = 0; row < grid.height(); ++row) {
        std::copy(rows[row].begin() + skipped, rows[row].end(), &grid(0, row));
    }
    return grid;
}

TemperatureScale scaleOf(const std::string& heading, const Grid<float>& values, Account& account) {
    const ValueRange usual = rangeOf(values.values(), 0.25);
    const std::string mostly = fmt::format("the values are mostly from {:.5g} to {:.5g}", usual.low, usual.high);
    std::set<std::string> stated = unitsStatedIn(heading);
    constexpr double coldestKelvin = 170; // No thermal camera measures below it.
    if (usual.high < coldestKelvin) {
        stated.erase("kelvin");
    }
    if (stated.size() == 1) {
        account.used(fmt::format("The unit that its title gives, which is {}.", *stated.begin()));
        return chosenTemperatureScale(account, *stated.begin());
    }
    if (stated.size() > 1) {
        return chosenTemperatureScale(account, "", "its title gives more than one unit of temperature");
    }
    if (usual.low > highestPlausibleCelsius && !account.hasAnswer(choice_key::temperatureUnit)) {
        throw ScaleInDoubt(
            {mostly + ", which leaves their unit in doubt", "Give the kelvin of one count, or the unit."}, usual);
    }
    if (usual.low > highestUsualCelsius) {
        return chosenTemperatureScale(account, "celsius", "the table names no unit, and " + mostly);
    }
    account.assumed("The table names no unit, so it is taken to be in degrees Celsius.");
    return chosenTemperatureScale(account, "celsius");
}

/// Whether a line of whole numbers between commas is really one of numbers with decimal commas: "18,25,18,36".
bool hasDecimalCommasBetweenCommas(std::string_view line) {
    const Cells cells = cellsOf(line, ',');
    const auto isWhole = [](std::string_view cell) {
        return !cell.empty() && cell.size() < 6 && cell.find_first_not_of("-0123456789") == std::string::npos &&
               parseNumber(cell);
    };
    if (cells.size() < 2 * leastImageColumns || cells.size() % 2 != 0 || !std::ranges::all_of(cells, isWhole)) {
        return false;
    }
    // In a picture, a pixel is more like its neighbour than like the next but one.
    double toNeighbour = 0;
    double toNextButOne = 0;
    for (std::size_t cell = 0; cell + 2 < cells.size(); cell += 2) {
        toNeighbour += std::abs(*parseNumber(cells[cell]) - *parseNumber(cells[cell + 1]));
        toNextButOne += std::abs(*parseNumber(cells[cell]) - *parseNumber(cells[cell + 2]));
    }
    return toNeighbour > 4 * toNextButOne + static_cast<double>(cells.size());
}

/// Makes a point of every other comma, if the table has decimal commas between commas.
std::string withClearSeparators(std::string text, Account& account) {
    const std::vector<std::string_view> lines = splitAt(text, '\n');
    if (2 * std::ranges::count_if(lines, hasDecimalCommasBetweenCommas) < std::ssize(lines) - layoutSampleLines / 4 ||
        std::ranges::none_of(lines, hasDecimalCommasBetweenCommas)) {
        return text;
    }
    bool isDecimal = true;
    for (char& letter : text) {
        if (letter == ',' && isDecimal) {
            letter = '.';
            isDecimal = false;
        } else if (letter == ',' || letter == '\n') {
            isDecimal = true;
        }
    }
    account.guessed("Its commas are taken to mark decimals and to separate values in turn.");
    return text;
}

} // namespace

bool TemperatureTablePlugin::recognises(const std::filesystem::path& file) const {
    std::string start = readBytes(file, 1U << 17U);
    // Enough for digits and separators in any encoding.
    std::erase_if(start, [](unsigned char letter) { return letter == 0 || letter > 127; });
    std::replace(start.begin(), start.end(), '\r', '\n');
    return layoutOf(start).numbers >= leastImageColumns;
}

CameraImage TemperatureTablePlugin::readAccountedThermogram(const std::filesystem::path& file,
                                                            const ThermogramOptions& options, Account& account) const {
    const Table table(withClearSeparators(readText(file), account));
    requireFrame(options, static_cast<int>(table.frames.size()));
    const Grid<float> values = gridOf(table.frames[options.frame - 1]);
    std::optional<TemperatureScale> scale = options.scale;
    if (!scale) {
        scale = scaleOf(table.heading, values, account);
    }
    const auto celsiusOf = [&](float value) {
        if (!std::isfinite(value)) {
            return std::numeric_limits<float>::quiet_NaN();
        }
        return static_cast<float>(scale->factor * value + scale->offset);
    };
    return {.values = values.map(celsiusOf), .frames = static_cast<int>(table.frames.size())};
}

} // namespace thermarover
