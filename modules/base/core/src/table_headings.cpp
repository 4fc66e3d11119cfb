#include "table_headings.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace thermarover {
namespace csv {
namespace {

constexpr std::array<Unit, 10> lengthUnits{{{"m"},
                                            {"cm", 0.01},
                                            {"mm", 0.001},
                                            {"km", 1000},
                                            {"ft", 0.3048},
                                            {"in", 0.0254},
                                            {"metres", 1, false},
                                            {"meters", 1, false},
                                            {"feet", 0.3048, false},
                                            {"inches", 0.0254, false}}};
constexpr std::array<Unit, 7> timeUnits{{{"s"},
                                         {"min", 60},
                                         {"h", 3600},
                                         {"sec", 1, false},
                                         {"seconds", 1, false},
                                         {"minutes", 60, false},
                                         {"hours", 3600, false}}};
constexpr std::array<Unit, 7> speedUnits{{{"m/s"},
                                          {"m/min", 1 / 60.0},
                                          {"km/h", 1 / 3.6},
                                          {"ft/s", 0.3048},
                                          {"mph", 0.44704},
                                          {"mps", 1, false},
                                          {"kmh", 1 / 3.6, false}}};

std::string nameIn(std::string_view text) {
    std::string name(text);
    std::erase_if(name, [](char letter) { return (letter & 0x80) == 0 && std::isalnum(letter) == 0; });
    return name;
}

/// Reads "width_mm", "speed_m_s" and "width in mm". Nothing unless the heading ends in a unit of this kind.
std::optional<Heading> headingEndingInUnit(std::string_view cell, TableColumn::Kind kind) {
    const auto spaced = [](std::string text) {
        std::ranges::replace_if(
            text, [](char letter) { return letter == '_' || letter == '/' || letter == ','; }, ' ');
        return text;
    };
    const std::string words = spaced(lowerCase(cell));
    for (const char* before : {" in ", " "}) {
        for (const Unit& unit : unitsOf(kind)) {
            if (const std::string ending = before + spaced(std::string(unit.name)); words.ends_with(ending)) {
                return Heading{nameIn(words.substr(0, words.size() - ending.size())), std::string(unit.name)};
            }
        }
    }
    return std::nullopt;
}

/// Such as "width (mm)".
std::string meaningOf(const TableColumn& column, std::string_view unit) {
    if (unitsOf(column.kind).empty()) {
        return column.headings.front();
    }
    return fmt::format("{} ({})", column.headings.front(), unit.empty() ? unitsOf(column.kind).front().name : unit);
}

std::vector<std::string> possibleMeaningsOf(const std::vector<TableColumn>& columns) {
    std::vector<std::string> meanings;
    for (const TableColumn& column : columns) {
        if (column.kind == TableColumn::Kind::Other) {
            meanings.push_back(column.headings.front());
        }
        for (const Unit& unit : unitsOf(column.kind)) {
            if (unit.isOffered) {
                meanings.push_back(meaningOf(column, unit.name));
            }
        }
    }
    return meanings;
}

} // namespace

std::span<const Unit> unitsOf(TableColumn::Kind kind) {
    switch (kind) {
    case TableColumn::Kind::Length:
        return lengthUnits;
    case TableColumn::Kind::Time:
        return timeUnits;
    case TableColumn::Kind::Speed:
        return speedUnits;
    default:
        return {};
    }
}

Heading parseHeading(std::string_view cell, TableColumn::Kind kind) {
    std::string lower = lowerCase(cell);
    // East Asian keyboards type wide brackets.
    for (const auto& [wide, narrow] :
         {std::pair<std::string_view, const char*>("（", "("), {"）", ")"}, {"［", "["}, {"］", "]"}}) {
        if (const auto at = lower.find(wide); at != std::string::npos) {
            lower.replace(at, wide.size(), narrow);
        }
    }
    const auto bracket = lower.find_first_of("([");
    if (bracket == std::string::npos) {
        return headingEndingInUnit(lower, kind).value_or(Heading{nameIn(lower)});
    }
    const std::string rest = lower.substr(bracket + 1);
    return {nameIn(lower.substr(0, bracket)), std::string(trimmed(rest.substr(0, rest.find_first_of(")]"))))};
}

std::optional<std::size_t> positionOf(const TableColumn& column, const std::vector<std::string>& cells) {
    std::vector<std::string> names;
    names.reserve(cells.size());
    for (const std::string& cell : cells) {
        names.push_back(parseHeading(cell, column.kind).name);
    }
    for (const std::string& heading : column.headings) {
        if (const auto found = std::ranges::find(names, nameIn(heading)); found != names.end()) {
            return found - names.begin();
        }
    }
    return std::nullopt;
}

} // namespace csv

void TextTable::findOwnColumns(const std::vector<TableColumn>& columns, const std::vector<std::string>& headings,
                               const std::vector<std::string>& readAs) {
    const auto own = std::ranges::find(columns, TableColumn::Kind::Own, &TableColumn::kind);
    if (own == columns.end()) {
        return;
    }
    positions_[own - columns.begin()].reset();
    for (std::size_t cell = 0; cell < headings.size(); ++cell) {
        if (std::ranges::count(positions_, cell) == 0 && readAs[cell] != ignoredColumn && !headings[cell].empty()) {
            ownHeadings_[cell] = headings[cell];
        }
    }
}

void TextTable::accountForColumns(const std::vector<TableColumn>& columns, const std::vector<std::string>& headings,
                                  const std::vector<std::string>& readAs, Account& account) const {
    std::vector<std::string> meanings(headings.size(), ignoredColumn);
    std::vector<bool> isKnown(headings.size());
    std::vector<std::string> used;
    std::vector<std::string> absent;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        const bool isWanted = columns[column].kind != TableColumn::Kind::Known;
        if (has(column) && *positions_[column] < headings.size()) {
            isKnown[*positions_[column]] = true;
            if (isWanted) {
                meanings[*positions_[column]] = csv::meaningOf(columns[column], units_[column]);
                used.push_back(meanings[*positions_[column]]);
            }
        } else if (columns[column].kind == TableColumn::Kind::Own) {
            for (const auto& [cell, heading] : ownHeadings_) {
                meanings[cell] = columns[column].headings.front();
                used.push_back("your own " + inQuotes(heading));
            }
        } else if (isWanted) {
            absent.push_back(columns[column].headings.front());
        }
    }
    account.used(fmt::format("{} with {}.", counted(rowCount(), "row"), listed(used, used.size())));
    for (std::size_t cell = 0; cell < headings.size(); ++cell) {
        const auto isFilled = [&](const Row& row) { return cell < row.cells.size() && !row.cells[cell].empty(); };
        if (meanings[cell] != ignoredColumn || std::ranges::none_of(rows_, isFilled)) {
            continue;
        }
        const std::string name = headings[cell].empty() ? std::to_string(cell + 1) : inQuotes(headings[cell]);
        if (isKnown[cell] || readAs[cell] == ignoredColumn) {
            account.passedOver(fmt::format("The column {} is not needed.", name));
            continue;
        }
        std::string sentence = fmt::format("The column {} is not known, and is left out.", name);
        if (const auto nearest = nearestWord(csv::parseHeading(readAs[cell]).name, absent)) {
            sentence += fmt::format(" The nearest known one is {}.", inQuotes(*nearest));
        }
        account.leftOut(sentence);
    }
    account.showTable(headings, firstRows(), meanings, csv::possibleMeaningsOf(columns));
}

} // namespace thermarover
